// The thread on which apps are checked. It answers what `AppThread` asks.
import { parentPort } from 'node:worker_threads';
import { InputError } from '../base/errors';
import { AppDesk } from '../facade/app';
import { put, type Answer, type Question } from './app-thread';

const desk = new AppDesk();

async function answer(question: Question): Promise<void> {
  const send = (result: Omit<Answer, 'id'>): void => parentPort!.postMessage({ id: question.id, ...result });
  try {
    send({ value: await put(desk, question) });
  } catch (error) {
    // An error's own fields do not cross to another thread.
    send(error instanceof InputError ? { refusal: error.text } : { error });
  }
}

parentPort!.on('message', (question: Question) => void answer(question));
