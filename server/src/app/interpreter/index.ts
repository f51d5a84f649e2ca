// Reads a function as if running it, with what is known of its arguments, following the calls into the app's own
// code. Each statement is read once, whatever loops it is in. Nothing of the app is executed.
import { CONSTRUCTOR } from '../../parsing/names';
import type { Code } from '../code';
import type { FunctionDecl } from '../code/model';
import { enter, typed } from './enter';
import type { Outcome } from './events';
import { Interpreter, type InterpreterOptions } from './interpreter';
import { nodeValue } from './nodes';
import { Doubt, newInstance, unknown, type Instance } from './values';

export function interpret(code: Code, decl: FunctionDecl, options: InterpreterOptions = {}): Outcome {
  const interpreter = new Interpreter(code, nodeValue, options);
  const self = options.self ?? (decl.owner && newInstance(decl.owner, false, decl.owner));
  const args = decl.params.map((_, index) => options.args?.[index] ?? unknown(Doubt.Parameter));
  try {
    interpreter.self = self;
    if (self?.exact && !self.scope && !self.constructed && decl.name !== CONSTRUCTOR)
      constructSilently(interpreter, self);
    const result = enter(interpreter, decl, {
      self,
      args,
      receiver: decl.receiver ? typed(unknown(Doubt.Parameter), decl.receiver, decl) : undefined,
    });
    interpreter.runPostponed(0);
    return {
      events: interpreter.events,
      result,
      returns: interpreter.returns,
      entered: interpreter.entered,
      incomplete: interpreter.incomplete,
    };
  } catch (error) {
    // The code, with all that it calls, nests deeper than the stack.
    if (!(error instanceof RangeError)) throw error;
    return {
      events: interpreter.events,
      result: unknown(),
      returns: [],
      entered: interpreter.entered,
      incomplete: true,
    };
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
