// Turns a service into a scenario for the simulator, tied to the app's own code.
import type { Language, Localized } from '../../base/text';
import type { AppRun } from '../../protocol/app';
import type { AppCode } from '../../protocol/playback';
import { HIGHEST_LEVEL, NEWEST_API, OLDEST_API } from '../../simulator/releases';
import {
  BIND_FLAGS,
  SCRIPTED_CALLBACKS,
  type ClientSettings,
  type Scenario,
  type ScenarioStep,
  type ServiceSettings,
} from '../../simulator/scenario';
import { placeOf } from '../code/model';
import { flagsOf } from '../interpreter/values';
import type { App } from '../project/project';
import { flagsArgumentOf, type ServiceCall } from '../services/calls';
import { binderCast, connectionCallback, isInOtherProcess } from '../services/connections';
import { heldPermissions, promotionsOf } from '../services/foreground';
import type { AppService } from '../services/service';
import { intentOf, readStartOf } from '../services/starts';
import type { Survey } from '../services/survey';
import { assumeLeave, assumePromotion } from './assumptions';
import { manifestDoubt, NOTES, readCode, Reader, readManifest } from './facts';
import { placesOfOwnCalls, readScripts } from './script';

const MAX_STARTS_TRIED = 8;
const CALLBACKS = [...SCRIPTED_CALLBACKS, 'onRebind', 'onDestroy'];
const CONNECTION_CALLBACKS = ['onServiceConnected', 'onServiceDisconnected', 'onBindingDied', 'onNullBinding'];

/** The run that a call begins or, with none, the one that the app's own calls suggest. */
export function runOf(survey: Survey, service: AppService, language: Language, from?: ServiceCall): AppRun {
  return derive(survey, service, language, from, true);
}

/** For the run of a finding, which scripts the service itself: only the settings, with nothing assumed. */
export function literalRunOf(survey: Survey, service: AppService, language: Language, from?: ServiceCall): AppRun {
  return derive(survey, service, language, from, false);
}

function derive(
  survey: Survey,
  service: AppService,
  language: Language,
  from: ServiceCall | undefined,
  isWhole: boolean,
): AppRun {
  const { app } = survey;
  const calls = from ? [from, ...survey.callsTo(service)] : survey.callsTo(service);
  const start = from && isStart(from) ? from : usualStart(survey, service, calls.filter(isStart));
  const bind = calls.find(({ kind }) => kind === 'bindService');
  const intent = start && isWhole ? intentOf(start) : undefined;
  const reader = new Reader(service, language);

  const whyNoTarget = app.isLibrary ? NOTES.library : NOTES.noTarget;
  reader.note('targetSdk', app.targetSdk?.spot, targetOf(app) ? undefined : whyNoTarget);
  readManifest(reader);
  const doubt = permissionsDoubt(app);
  reader.note('permissions', app.manifest.parts.find(({ isOverlay }) => !isOverlay)?.root.spot, doubt);
  readCode(reader, intent);
  const scripted = isWhole ? readScripts(reader, intent) : placesOfOwnCalls(service);
  readPassedType(survey, reader);
  if (isWhole) assumePromotion(survey, reader, start);
  const client = bind && readClient(app, reader, bind);

  const scenario: Scenario = {
    version: 1,
    title: service.name,
    ...levelsOf(survey, start?.kind.includes('Foreground') ? 26 : OLDEST_API),
    ...(!doubt && { permissions: heldPermissions(survey) }),
    ...(client && { clients: { A: client } }),
    service: reader.settings,
    steps: stepsOf(
      reader.settings,
      from?.kind === 'bindService' ? undefined : start,
      from && isStart(from) ? undefined : bind,
      service.callback('onStartCommand') !== undefined,
    ),
  };
  if (isWhole) assumeLeave(survey, reader, scenario);
  const unbind =
    bind && survey.calls.find(({ kind, spot }) => kind === 'unbindService' && spot.file === bind.event.spot.file);
  const made = [start, bind, unbind, calls.find(({ kind }) => kind === 'stopService')].flatMap((call) =>
    call ? [[actionOf(call), placeOf(call.spot)]] : [],
  );
  const callbacks = [
    ...CALLBACKS.map((name) => service.callback(name)),
    ...CONNECTION_CALLBACKS.map((name) => bind && connectionCallback(app, bind, name)),
  ].flatMap((code) => (code ? [[code.name, placeOf(code)] as const] : []));
  return {
    scenario,
    app: {
      facts: reader.facts,
      callbacks: Object.fromEntries(callbacks),
      calls: { ...scripted, ...(Object.fromEntries(made) as AppCode['calls']) },
    },
  };
}

const isStart = ({ kind }: ServiceCall): boolean => /^(start|get)/.test(kind);

/** Beside a start that takes the service to the foreground, the others are for older devices, or carry commands. */
function usualStart(survey: Survey, service: AppService, starts: ServiceCall[]): ServiceCall | undefined {
  const foreground = starts.filter(({ kind }) => kind.includes('Foreground'));
  const candidates = (foreground.length > 0 ? foreground : starts).slice(0, MAX_STARTS_TRIED);
  if (candidates.length < 2) return candidates[0];
  return candidates.find((call) => readStartOf(survey, service, call).promotions.length > 0) ?? candidates[0];
}

function permissionsDoubt(app: App): Localized | undefined {
  if (app.unseen.length > 0) return NOTES.unseenModule;
  return manifestDoubt(app) ?? (app.manifest.hasUnknownPermission ? NOTES.variable : undefined);
}

/** The types that startForeground passes, where every call passes the same and they are not the manifest's. */
function readPassedType(survey: Survey, reader: Reader): void {
  const [first, ...others] = promotionsOf(survey, reader.service);
  const passed = first?.types?.join('|');
  if (!first?.declared?.length || !passed || passed === first.declared.join('|')) return;
  if (others.every(({ types }) => types?.join('|') === passed))
    reader.set('startForegroundType', passed, first.event.spot);
}

/** A client that casts the binder is taken to share the service's process, unless it is known not to. */
function readClient(app: App, reader: Reader, bind: ServiceCall): ClientSettings | undefined {
  const cast = binderCast(app, bind);
  if (!cast) return undefined;
  reader.note('clients.A.castsBinder', cast.spot);
  const { process } = reader.settings;
  if (!process || isInOtherProcess(app, bind, reader.service)) return { castsBinder: true };
  reader.note('clients.A.process', bind.spot, NOTES.sameProcess);
  return { castsBinder: true, process };
}

export const actionOf = ({ kind }: ServiceCall): string => kind.replace(/^get/, 'start');

/** A device of the level that the app targets, or the oldest that has what the run needs. */
export function levelsOf({ app }: Survey, atLeast: number): Pick<Scenario, 'api' | 'targetSdk'> {
  const targetSdk = targetOf(app);
  if (!targetSdk) return { api: NEWEST_API };
  return { api: Math.max(targetSdk, atLeast), targetSdk };
}

/** A number such as a preview's 10000 names no level. */
function targetOf({ targetSdk }: App): number | undefined {
  return targetSdk && targetSdk.value <= HIGHEST_LEVEL ? Math.max(1, targetSdk.value) : undefined;
}

function stepsOf(
  settings: ServiceSettings,
  start: ServiceCall | undefined,
  bind: ServiceCall | undefined,
  expectsStarts: boolean,
): ScenarioStep[] {
  const binds = bind !== undefined || (!start && settings.onBind === 'binder');
  const starts = start !== undefined || !binds || (!bind && expectsStarts);
  const steps: ScenarioStep[] = [];
  if (starts) steps.push({ do: start?.kind.includes('Foreground') ? 'startForegroundService' : 'startService' });
  if (binds) steps.push(bindStep(bind), { do: 'unbindService' });
  if (!starts) return steps;
  const promotes = Object.values(settings.calls ?? {}).some((calls) => calls.includes('startForeground'));
  if (steps[0]!.do === 'startForegroundService' && !promotes) return [...steps, { do: 'wait', ms: 45_000 }];
  if (settings.base === 'IntentService') return [...steps, { do: 'wait', ms: 1000 }];
  return settings.calls?.onStartCommand?.some((call) => call.startsWith('stopSelf'))
    ? steps
    : [...steps, { do: 'stopService' }];
}

export function bindStep(bind: ServiceCall | undefined): ScenarioStep {
  const given = bind && flagsOf(flagsArgumentOf(bind));
  const flags = BIND_FLAGS.filter((flag) => given?.includes(flag));
  return !given || given.join() === 'BIND_AUTO_CREATE' ? { do: 'bindService' } : { do: 'bindService', flags };
}
