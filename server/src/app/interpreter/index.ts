// Reads a function as if running it, with what is known of its arguments, following the calls into the app's own
// code. Each statement is read once, whatever loops it is in. Nothing of the app is executed.
import type { Code } from '../code';
import { CONSTRUCTOR, type FunctionDecl } from '../code/model';
import { enter, typed } from './enter';
import type { Outcome } from './events';
import { Run, type RunOptions } from './interpreter';
import { Doubt, newInstance, unknown, type Instance } from './values';

export function runFunction(code: Code, decl: FunctionDecl, options: RunOptions = {}): Outcome {
  const run = new Run(code, options);
  const self = options.self ?? (decl.owner && newInstance(decl.owner, false, decl.owner));
  const args = decl.params.map((_, index) => options.args?.[index] ?? unknown(Doubt.Parameter));
  try {
    run.self = self;
    if (self?.exact && !self.scope && !self.constructed && decl.name !== CONSTRUCTOR) constructSilently(run, self);
    const result = enter(run, decl, {
      self,
      args,
      receiver: decl.receiver ? typed(unknown(Doubt.Parameter), decl.receiver, decl) : undefined,
    });
    run.runPostponed(0);
    return { events: run.events, result, returns: run.returns, entered: run.entered, incomplete: run.incomplete };
  } catch (error) {
    // The code, with all that it calls, nests deeper than the stack.
    if (!(error instanceof RangeError)) throw error;
    return { events: run.events, result: unknown(), returns: [], entered: run.entered, incomplete: true };
  }
}

/** Learns what an object's only constructor gives its final fields. */
function constructSilently(run: Run, self: Instance): void {
  const [only, more] = self.decl.functions.filter(({ name }) => name === CONSTRUCTOR);
  if (!only || (more && !only.isPrimary)) return;
  self.constructed = new Map();
  run.silence++;
  enter(run, only, { self, args: [] });
  run.silence--;
  run.state.leaving = undefined;
  for (const field of self.fields.keys()) if (field.mutable) self.fields.delete(field);
}
