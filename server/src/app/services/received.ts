// An Intent as a callback gets it.
import type { IntentState } from '../interpreter/events';
import { someIntent } from '../interpreter/intents';
import { constant, constantOf, Doubt, unknown, type Value } from '../interpreter/values';

/** Of the Intent that was sent, the action and the extras are taken as known where they are plain values. */
export function receivedIntent(sent?: Partial<IntentState>): Value {
  const intent = someIntent(Doubt.Input);
  if (!sent) return [intent];
  const mayHaveGainedAction = sent.isOpen && constantOf(sent.action) === null;
  const action = mayHaveGainedAction ? intent.action : { value: asReceived(sent.action) };
  const extras = new Map([...(sent.extras ?? [])].map(([key, value]) => [key, { value: asReceived(value) }]));
  return [{ ...intent, action, extras, isOpen: sent.isOpen === true || !sent.extras }];
}

export const intentWithAction = (action: string): Value => receivedIntent({ action: constant(action) });

function asReceived(value: Value | undefined): Value {
  const known = constantOf(value);
  return known === undefined ? unknown(Doubt.Input) : constant(known, Doubt.Sent);
}
