// Reads a function as if running it, with what is known of its arguments, following the calls into the app's own
// code. Each statement is read once, whatever loops it is in. Nothing of the app is executed.
import { CONSTRUCTOR } from '../../parsing/names';
import type { FunctionDecl } from '../code/model';
import { enter, typed } from './enter';
import type { Outcome } from './events';
import { Interpreter, type InterpreterOptions, type Program } from './interpreter';
import { nodeValue } from './nodes';
import { Doubt, newInstance, unknown, type Instance, type Value } from './values';

/** One call that the system makes. Arguments that are left out are unknown. */
export interface Turn {
  code: FunctionDecl;
  args?: Value[];
}

export function interpret(program: Program, code: FunctionDecl, options: InterpreterOptions = {}): Outcome {
  return interpretInTurn(program, [{ code, args: options.args }], options)[0]!;
}

/** Reads several methods of one object, each with the fields as those before it left them. */
export function interpretInTurn(program: Program, turns: Turn[], options: InterpreterOptions): Outcome[] {
  const interpreter = new Interpreter(program, nodeValue, options);
  const owner = turns[0]?.code.owner;
  interpreter.self = options.self ?? (owner && newInstance(owner, false, owner));
  return turns.map((turn) => {
    const result = resultOf(interpreter, turn);
    const { events, returns, entered, unread, state } = interpreter;
    const outcome = {
      events,
      result,
      returns,
      entered,
      unread,
      incomplete: unread.size > 0,
      paths: state.progress.paths,
    };
    interpreter.nextTurn();
    return outcome;
  });
}

function resultOf(interpreter: Interpreter, { code, args }: Turn): Value {
  const { self } = interpreter;
  try {
    if (self?.exact && !self.scope && !self.constructed && code.name !== CONSTRUCTOR)
      constructSilently(interpreter, self);
    const result = enter(interpreter, code, {
      self,
      args: code.params.map((_, index) => args?.[index] ?? unknown(Doubt.Parameter)),
      receiver: code.receiver ? typed(unknown(Doubt.Parameter), code.receiver, code) : undefined,
    });
    interpreter.runPostponed(0);
    return result;
  } catch (error) {
    // The code, with all that it calls, nests deeper than the stack.
    if (!(error instanceof RangeError)) throw error;
    interpreter.unread.add(code);
    interpreter.returns = [];
    return unknown();
  }
}

/** Learns what an object's only constructor gives its final fields. */
function constructSilently(interpreter: Interpreter, self: Instance): void {
  const [only, more] = self.decl.functions.filter(({ name }) => name === CONSTRUCTOR);
  if (!only || (more && !only.isPrimary)) return;
  self.constructed = new Map();
  interpreter.silently(() => enter(interpreter, only, { self, args: [] }));
  for (const field of self.fields.keys()) if (field.mutable) self.fields.delete(field);
}
