// unbindService for a connection that is not bound.
import { unique } from '../../base/memo';
import type { Localized } from '../../base/text';
import type { ScenarioStep } from '../../simulator/scenario';
import { isSameSpot, textOf, type ClassDecl } from '../code/model';
import { interpretInTurn } from '../interpreter';
import { isCaught, type Event, type Tracker } from '../interpreter/events';
import { assignmentOf } from '../interpreter/fields';
import { Doubt, newInstance, withoutNull } from '../interpreter/values';
import { callsAmong, connectionOf, type ServiceCall } from '../services/calls';
import type { Survey } from '../services/survey';
import { isSound, liveCalls, type Mistake, type Rule } from './rule';

const OPENING = [
  'onAttach',
  'onCreate',
  'onCreateView',
  'onViewCreated',
  'onActivityCreated',
  'onStart',
  'onPostCreate',
];
const IN_FRONT = ['onResume', 'onPostResume', 'onPause'];
/** A screen that is opened, covered, left, returned to and closed. */
const LIFE = [
  ...OPENING,
  ...IN_FRONT,
  ...IN_FRONT,
  'onStop',
  'onRestart',
  'onStart',
  ...IN_FRONT,
  'onStop',
  'onDestroyView',
  'onDestroy',
  'onDetach',
];
const LAST_CALLBACK = /^on(Destroy|Detach)/;

export const notRegistered: Rule = {
  summary: {
    en: 'unbindService is called for a connection that may not be bound.',
    zh: '对可能并未绑定的连接调用了 unbindService。',
  },
  *check(survey) {
    const unbinds = liveCalls(survey).filter(({ kind }) => kind === 'unbindService');
    const screens = unique(unbinds.flatMap(({ caller }) => caller ?? [])).filter((decl) => isScreen(survey, decl));
    for (const screen of screens) yield inLifeOf(survey, screen);
    for (const unbind of unbinds) yield behindStaleFlag(survey, unbind, unbinds);
  },
};

function isScreen({ app: { code } }: Survey, decl: ClassDecl): boolean {
  const isLeaf = !decl.abstract && code.subclasses(decl).length === 0;
  return (
    isLeaf && decl.file.damage === undefined && /(Activity|Fragment)(Compat)?$/.test(code.lineage(decl).base ?? '')
  );
}

/** What tells a call's connection from others, if it can only be one object. */
function connectionKey(call: ServiceCall): object | undefined {
  const [only, more] = withoutNull(connectionOf(call));
  return !more && only?.kind === 'instance' ? only.origin : undefined;
}

const throwsOut = (event: Event): boolean => isSound(event) && !isCaught(event, 'IllegalArgumentException');

/** Follows the one connection of an activity or a fragment through its callbacks. */
function inLifeOf(survey: Survey, screen: ClassDecl): Mistake | undefined {
  const { app } = survey;
  const callOf = (event: Event): ServiceCall | undefined => callsAmong(app, [event], screen)[0];
  const tracker: Tracker = {
    firstStage: 'neverBound',
    after(stage, event) {
      const kind = callOf(event)?.kind;
      const mayBind = kind === 'bindService' || (kind === undefined && /bind|connect/i.test(event.name));
      if (mayBind) return 'bound';
      return kind === 'unbindService' && !(event.doubt & Doubt.Deferred) ? 'released' : stage;
    },
  };
  const turns = LIFE.flatMap((name) => app.code.methods(screen, name).find(({ body }) => body) ?? []).map((code) => ({
    code,
  }));
  const outcomes = interpretInTurn(app, turns, { self: newInstance(screen, true, screen), isFresh: true, tracker });
  const calls = callsAmong(
    app,
    outcomes.flatMap(({ events }) => events),
    screen,
  ).filter(({ kind }) => kind.includes('bind'));
  const bind = calls.find(({ kind }) => kind === 'bindService');
  const keys = unique(calls.map(connectionKey));
  if (!bind || keys.length > 1 || !keys[0] || outcomes.some(({ incomplete }) => incomplete)) return undefined;

  for (const { kind, event } of calls) {
    if (kind !== 'unbindService' || event.doubt !== 0 || !throwsOut(event)) continue;
    // A screen that finishes in onCreate gets onDestroy and nothing else.
    const mayHaveFinished =
      !LAST_CALLBACK.test(event.stack[0]!.code.name) && /\bfinish\(/.test(textOf(bind.event.stack[0]!.code));
    const isReleased = event.paths.every(({ stage }) => stage === 'released');
    const mayBeUnbound = event.paths.some(({ stage, doubt }) => stage === 'neverBound' && !(doubt & Doubt.State));
    if (isReleased && !bindsElsewhere(survey, screen, calls)) return secondUnbind(survey, bind, event);
    if (mayBeUnbound && !mayHaveFinished && !bind.event.guards.some((test) => /\bnull\b/.test(test)))
      return withoutBind(survey, bind, event);
  }
  return undefined;
}

/** A callback that the life above leaves out may bind again. */
function bindsElsewhere(survey: Survey, screen: ClassDecl, seen: ServiceCall[]): boolean {
  return survey.calls.some(
    ({ kind, caller, event }) =>
      kind === 'bindService' && caller === screen && !seen.some((call) => isSameSpot(call.event.spot, event.spot)),
  );
}

function secondUnbind(survey: Survey, bind: ServiceCall, unbind: Event): Mistake {
  const [binder, unbinder] = [bind.event, unbind].map(({ stack }) => stack[0]!.code.name);
  return mistake(survey, bind, unbind, 'twice', {
    en: `The connection is bound in ${binder}, and ${unbinder} can run when it has been unbound already, so this unbindService throws IllegalArgumentException (Service not registered). Bind and unbind in matching callbacks.`,
    zh: `此连接在 ${binder} 中绑定，而 ${unbinder} 可能在它已经解绑之后运行，这次 unbindService 就会抛出 IllegalArgumentException（Service not registered）。请在成对的生命周期回调中绑定和解绑。`,
  });
}

function withoutBind(survey: Survey, bind: ServiceCall, unbind: Event): Mistake {
  return mistake(survey, bind, unbind, 'once', {
    en: 'The connection is not bound on every path that leads here, and then this unbindService throws IllegalArgumentException (Service not registered). Keep a flag, and unbind only if it is set.',
    zh: '并非每条通向这里的路径都绑定过此连接，未绑定时这次 unbindService 会抛出 IllegalArgumentException（Service not registered）。请用一个标志记录是否已绑定，仅在已绑定时解绑。',
  });
}

/** An unbind that trusts a flag, while another unbind of the connection leaves that flag set. */
function behindStaleFlag(survey: Survey, guarded: ServiceCall, unbinds: ServiceCall[]): Mistake | undefined {
  const { event, caller } = guarded;
  const [test, more] = event.guards;
  const flag = /^\(?\s*(?:this\.)?(\w+)\s*\)?$/.exec(test ?? '')?.[1];
  const key = connectionKey(guarded);
  if (!flag || more || !key || !caller || !survey.app.code.fields(caller).has(flag) || !throwsOut(event))
    return undefined;

  const leavesFlagSet = (other: ServiceCall): boolean => {
    const { code } = other.event.stack.at(-1)!;
    const around = [code, ...survey.callersOf(code)].map(textOf);
    const isLast = LAST_CALLBACK.test(code.name) || other.event.guards.some((each) => each.includes(`!${flag}`));
    const bindsAgain = /(?<!un)bind\w*\(/.test(
      textOf(code).slice(other.event.spot.at - code.start + 'unbindService('.length),
    );
    return !isLast && !bindsAgain && !around.some((text) => assignmentOf(flag).test(text));
  };
  const isSameConnection = (other: ServiceCall): boolean =>
    other.caller === caller && (connectionKey(other) === key || namesSameField(other, guarded));
  const careless = unbinds.find(
    (other) => !isSameSpot(other.event.spot, event.spot) && isSameConnection(other) && leavesFlagSet(other),
  );
  const bind = survey.calls.find((call) => call.kind === 'bindService' && isSameConnection(call));
  if (!careless || !bind) return undefined;
  const found = mistake(survey, bind, event, 'twice', {
    en: `Another unbindService leaves ${flag} set, and unbinding does not call onServiceDisconnected. After it, this one throws IllegalArgumentException (Service not registered). Clear ${flag} at every unbind.`,
    zh: `另一处 unbindService 没有清除 ${flag}，而主动解绑不会触发 onServiceDisconnected。在那之后，这次调用会抛出 IllegalArgumentException（Service not registered）。请在每次解绑时清除 ${flag}。`,
  });
  return {
    ...found,
    related: [[careless.event.spot, { en: `This leaves ${flag} set.`, zh: `此处没有清除 ${flag}。` }]],
  };
}

/** Inside a connection's own initialiser, the field that will hold it has no value to compare. */
function namesSameField(...unbinds: [ServiceCall, ServiceCall]): boolean {
  const [first, second] = unbinds.map(
    ({ event: { spot } }) => /^unbindService\((\w+)\)/.exec(spot.file.text.slice(spot.at, spot.at + 100))?.[1],
  );
  const { caller } = unbinds[0];
  return first === second && caller?.fields.some(({ name }) => name === first) === true;
}

function mistake(
  survey: Survey,
  bind: ServiceCall,
  unbind: Event,
  times: 'once' | 'twice',
  message: Localized,
): Mistake {
  const before: ScenarioStep[] = times === 'twice' ? [{ do: 'bindService' }, { do: 'unbindService' }] : [];
  return {
    severity: 'warning',
    spot: unbind.spot,
    message,
    related: [[bind.event.spot, { en: 'The connection is bound here.', zh: '连接在此绑定。' }]],
    demo: {
      service: survey.servicesOf(bind)[0],
      call: bind,
      steps: [...before, { do: 'unbindService', uncaught: true }],
      shows: /IllegalArgumentException/,
    },
  };
}
