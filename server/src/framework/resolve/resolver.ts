import type { Calls } from './calls';
import { Defaults } from './defaults';
import { Hierarchy } from './hierarchy';
import { Names } from './names';
import { Overloads } from './overloads';
import type { Program } from './program';
import { Typing } from './typing';
import { Uses } from './uses';
import { Values } from './values';

/** Answers questions about one program, and remembers the answers for as long as that program stands. */
export class Resolver {
  readonly names: Names;
  readonly hierarchy: Hierarchy;
  readonly typing: Typing;
  readonly calls: Calls;
  readonly uses: Uses;
  readonly values: Values;
  readonly defaults: Defaults;

  constructor(readonly program: Program) {
    this.names = new Names(program);
    this.hierarchy = new Hierarchy(program, this.names);
    this.typing = new Typing(this.names, this.hierarchy, new Overloads(this.names, this.hierarchy));
    this.calls = this.typing.calls;
    this.uses = new Uses(program, this.hierarchy);
    this.values = new Values(this.typing, this.uses);
    this.defaults = new Defaults(this.typing, this.values);
  }
}
