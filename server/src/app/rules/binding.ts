// Mistakes on the client's side of a binding.
import { unique } from '../../base/memo';
import { simpleName } from '../../parsing/names';
import { codeIn, isSameSpot, textOf, type ClassDecl, type FunctionDecl } from '../code/model';
import { bindStep } from '../derive/scenario';
import { interpret } from '../interpreter';
import { isCutShort, type Event, type Outcome } from '../interpreter/events';
import { relevanceIn } from '../interpreter/relevance';
import { Doubt, newInstance, withoutNull, type Value } from '../interpreter/values';
import { callsAmong, connectionOf, isWithinCode, type ServiceCall } from '../services/calls';
import { binderCast, componentsOf, isInOtherProcess } from '../services/connections';
import type { Survey } from '../services/survey';
import { isSound, liveCalls, type Mistake, type Rule } from './rule';

export const leakedConnection: Rule = {
  summary: {
    en: 'An activity, fragment or service binds and never unbinds.',
    zh: 'Activity、Fragment 或服务绑定之后从不解绑。',
  },
  *check(survey) {
    for (const client of clientsOf(survey)) yield* leaksOf(survey, client);
  },
};

/** The classes that bind, by themselves or through a helper, and whose bindings end with them. */
function clientsOf({ app: { code }, calls }: Survey): ClassDecl[] {
  const outermost = (decl: ClassDecl | undefined): ClassDecl[] => (decl ? [decl, ...outermost(decl.owner)] : []);
  const isClient = (decl: ClassDecl): boolean =>
    /(Activity|Fragment|Service)(Compat)?$/.test(code.lineage(decl).base ?? '');
  const binders = unique(
    calls.filter(({ kind }) => kind === 'bindService').map(({ event }) => event.stack.at(-1)!.code),
  );
  const around = (each: FunctionDecl): ClassDecl[] => outermost(each.owner).filter(isClient).slice(0, 1);
  const direct = binders.flatMap((each) =>
    around(each).length > 0 ? around(each) : code.possibleCallers(each).flatMap(around),
  );
  return unique(direct.flatMap((decl) => [decl, ...code.subclasses(decl)])).filter(
    (decl) => !decl.abstract && code.subclasses(decl).length === 0,
  );
}

function* leaksOf(survey: Survey, client: ClassDecl): Iterable<Mistake | undefined> {
  const { app } = survey;
  const { classes, base = '' } = app.code.lineage(client);
  const bearsOnBinding = (code: FunctionDecl): boolean =>
    /[cC]onn|[uU]nbind/.test(textOf(code)) || relevanceIn(app.code).leadsToServiceCall(code);
  const outcomes: Outcome[] = [];
  for (const code of app.code.ancestry(client).flatMap((decl) => codeIn(decl))) {
    const self = classes.includes(code.owner!) ? newInstance(client, true, client) : undefined;
    if (bearsOnBinding(code)) outcomes.push(interpret(app, code, { self }));
    yield;
  }
  if (outcomes.some(isCutShort) || classes.some(({ file }) => file.damage !== undefined)) return;
  const events = outcomes.flatMap((outcome) => outcome.events);
  const calls = callsAmong(app, events, client);
  const unbinds = calls.filter(({ kind }) => kind === 'unbindService');
  const unseen = survey.calls.filter(
    ({ kind, event }) => kind === 'unbindService' && !unbinds.some((each) => isSameSpot(each.event.spot, event.spot)),
  );

  for (const bind of calls.filter(({ kind, event }) => kind === 'bindService' && isSound(event))) {
    const isOwnContext =
      bind.event.receiver.length > 0 &&
      bind.event.receiver.every((atom) =>
        atom.kind === 'instance' ? classes.includes(atom.decl) : atom.kind === 'context' && atom.of === 'activity',
      );
    const connection = connectionOf(bind);
    if (!isOwnContext || !originsOf(connection)) continue;
    if (unbinds.some((unbind) => mayBeSame(connection, connectionOf(unbind)))) continue;
    if (
      unseen.some((unbind) => mayRelease(survey, unbind, bind, classes)) ||
      events.some((event) => handsOver(event, connection, client))
    )
      continue;

    const { name } = client;
    const [service] = survey.servicesOf(bind);
    const owner = base.includes('Fragment') ? { en: 'its activity', zh: '所在的 Activity ' } : { en: 'it', zh: '它' };
    yield {
      severity: 'warning',
      spot: bind.event.spot,
      message: {
        en: `${name} binds this connection and never unbinds it, so it leaks (ServiceConnectionLeaked) when ${owner.en} is destroyed. Call unbindService in the matching onStop or onDestroy.`,
        zh: `${name} 绑定了此连接却从不解绑，${owner.zh}销毁时连接就会泄漏（ServiceConnectionLeaked）。请在对应的 onStop 或 onDestroy 中调用 unbindService。`,
      },
      related: [
        [
          bind.event.stack.find(({ site }) => site)?.site,
          { en: 'The binding is asked for here.', zh: '在此发起绑定。' },
        ],
      ],
      demo: { service, call: bind, steps: [bindStep(bind), { do: 'finish' }], shows: /leak/ },
    };
  }
}

/** Undefined when some of the objects that a value may be cannot be told from others. */
function originsOf(value: Value): object[] | undefined {
  const origins = withoutNull(value).map((atom) => (atom.kind === 'instance' ? atom.origin : undefined));
  return origins.length > 0 && origins.every((origin) => origin !== undefined) ? origins : undefined;
}

function mayBeSame(bound: Value, unbound: Value): boolean {
  return originsOf(unbound)?.some((origin) => originsOf(bound)!.includes(origin)) ?? true;
}

/** Whether an unbind that the client's own methods do not lead to could still be for this binding. */
function mayRelease({ app: { code } }: Survey, unbind: ServiceCall, bind: ServiceCall, own: ClassDecl[]): boolean {
  const holder = unbind.event.stack.at(-1)!.code;
  const { text, path } = holder.file;
  const isInHelper = bind.event.stack.some((frame) => frame.code.file.path === path);
  if (!isInHelper)
    return own.some(({ name }) => text.includes(name)) && mayBeSame(connectionOf(bind), connectionOf(unbind));
  // The helper's own way out counts if the platform may call it, or any code does.
  const isAnnotated = /@\w+|\boverride\b/.test(text.slice(holder.start, holder.at));
  return isAnnotated || own.some((decl) => isWithinCode(holder, decl)) || code.possibleCallers(holder).length > 0;
}

/** Whether code that was not read gets the connection, and so could unbind it. */
function handsOver({ kind, name, args }: Event, connection: Value, client: ClassDecl): boolean {
  const origins = originsOf(connection)!.filter((origin) => origin !== client || /unbind/i.test(name));
  return (
    kind === 'call' &&
    !/^bind\w*Service/.test(name) &&
    args.flat().some((atom) => atom.kind === 'instance' && origins.includes(atom.origin!))
  );
}

export const localBinderAcrossProcesses: Rule = {
  summary: {
    en: 'A client casts the binder of a service that runs in another process.',
    zh: '客户端强制转换了另一个进程中的服务的 binder。',
  },
  *check(survey) {
    const { app } = survey;
    if (app.problems.length > 0) return;
    for (const call of liveCalls(survey).filter(
      ({ kind, targets }) => kind === 'bindService' && targets.length === 1,
    )) {
      const [service] = survey.servicesOf(call);
      const cast = service && isInOtherProcess(app, call, service) && binderCast(app, call);
      if (!cast) continue;
      const callers = componentsOf(app, call.caller);
      const type = simpleName(cast.name);
      yield {
        severity: callers.length > 0 && !(cast.doubt & Doubt.Conditional) ? 'error' : 'warning',
        spot: cast.spot,
        message: {
          en: `${service.name} runs in another process, so this client gets a BinderProxy and the cast to ${type} throws ClassCastException. Use AIDL or a Messenger, or run both in one process.`,
          zh: `${service.name} 运行在另一个进程中，客户端拿到的是 BinderProxy，强转为 ${type} 会抛出 ClassCastException。请改用 AIDL 或 Messenger，或让两者运行在同一进程。`,
        },
        related: [
          [
            (service.attribute('process') ?? app.manifest.processOf(callers[0]))?.spot,
            { en: 'This puts them in different processes.', zh: '此处使两者位于不同进程。' },
          ],
          [call.spot, { en: 'The client binds here.', zh: '客户端在此绑定。' }],
        ],
        demo: {
          service,
          call,
          facts: ['service.process', 'clients.A.castsBinder'],
          settings: { process: /^:[A-Za-z]\w*$/.exec(service.attribute('process')?.value ?? '')?.[0] ?? ':service' },
          clients: { A: { castsBinder: true } },
          steps: [{ do: 'bindService' }],
          shows: /ClassCastException/,
        },
      };
    }
  },
};
