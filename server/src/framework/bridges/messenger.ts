// The far end of a Messenger: from the Binder object that stands for a handler to the handlers that are given one.
import { lazy, unique } from '../../base/memo';
import { Role } from '../../sources/words';
import type { Resolver } from '../resolve/resolver';
import type { MethodDecl } from '../syntax/declarations';
import { wordPattern, type JavaFile } from '../syntax/file';
import type { Departure } from './departure';
import { HANDLER, MESSENGER, type Handlers } from './handlers';

const MAKES_MESSENGER = wordPattern('Messenger', String.raw`\s*\(`);

export class MessengerBridge {
  constructor(
    private readonly resolver: Resolver,
    private readonly handlers: Handlers,
  ) {}

  departuresFrom(method: MethodDecl): Departure[] {
    return method.owner.outer?.qualifiedName === HANDLER ? this.relays().filter(({ from }) => from === method) : [];
  }

  arrivalsAt(method: MethodDecl): Departure[] {
    return method.file.text.includes('Messenger') ? this.relays() : [];
  }

  /** Where Handler's own Binder object queues the message that it was sent. The message keeps its `what`. */
  private readonly relays = lazy((): Departure[] => {
    const { program, hierarchy } = this.resolver;
    const handler = program.classNamed(HANDLER);
    if (!handler) return [];
    const making = program.withoutCopies(program.snapshot.filesWhere(Role.Call, 'Messenger', 1));
    const base = handler.methodsNamed('handleMessage');
    const targets = lazy(() => [...base, ...making.flatMap(({ path }) => this.receiversIn(program.file(path)))], []);
    const reaches = (method: MethodDecl): boolean =>
      base.includes(method) || this.receiversIn(method.file).includes(method);
    return handler.members
      .flatMap((member) =>
        'methods' in member && hierarchy.extends(member, 'android.os.Binder') ? member.methods : [],
      )
      .flatMap(({ body }) => body.invocations)
      .filter((call) => call.name.startsWith('sendMessage') && this.handlers.passesMessageOn(call))
      .map((site) => ({
        via: 'message',
        from: site.code,
        site,
        channel: 'Messenger',
        breadth: making.length,
        targets,
        reaches,
      }));
  }, []);

  private receiversIn(file: JavaFile): MethodDecl[] {
    const wrapped = file
      .codeMatching(MAKES_MESSENGER)
      .flatMap(({ body }) => body.invocations)
      .flatMap((call) =>
        call.kind === 'new' && this.resolver.typing.classOf(call)?.name === MESSENGER ? call.args : [],
      )
      .filter((arg) => this.handlers.isHandler(arg));
    return unique(wrapped.flatMap(this.handlers.receiversOf));
  }
}
