// Turns a service into a scenario for the simulator, tied to the app's own code.
import type { Language } from '../../base/text';
import type { AppRun } from '../../protocol/app';
import type { AppCode } from '../../protocol/playback';
import { HIGHEST_LEVEL, NEWEST_API, OLDEST_API } from '../../simulator/releases';
import {
  BIND_FLAGS,
  SCRIPTED_CALLBACKS,
  type Scenario,
  type ScenarioStep,
  type ServiceSettings,
} from '../../simulator/scenario';
import { placeOf } from '../code/model';
import { flagsOf } from '../interpreter/values';
import { flagsArgumentOf, type ServiceCall } from '../services/calls';
import { binderCast, connectionCallback } from '../services/connections';
import { heldPermissions } from '../services/foreground';
import { receivedIntent } from '../services/received';
import type { AppService } from '../services/service';
import type { Survey } from '../services/survey';
import { NOTES, readCode, Reader, readManifest } from './facts';

const CALLBACKS = [...SCRIPTED_CALLBACKS, 'onRebind', 'onDestroy'];
const CONNECTION_CALLBACKS = ['onServiceConnected', 'onServiceDisconnected', 'onBindingDied', 'onNullBinding'];

/** The run that a call begins or, with none, the one that the app's own calls suggest. */
export function runOf(survey: Survey, service: AppService, language: Language, from?: ServiceCall): AppRun {
  const { app } = survey;
  const calls = from ? [from, ...survey.callsTo(service)] : survey.callsTo(service);
  const isStart = ({ kind }: ServiceCall): boolean => /^(start|get)/.test(kind);
  // A plain start beside a foreground one is often for older devices, or carries a command to stop.
  const start =
    from && isStart(from) ? from : (calls.find(({ kind }) => kind.includes('Foreground')) ?? calls.find(isStart));
  const bind = calls.find(({ kind }) => kind === 'bindService');
  const reader = new Reader(service, language);

  reader.note(
    'targetSdk',
    app.targetSdk?.spot,
    targetOf(app) ? undefined : app.isLibrary ? NOTES.library : NOTES.noTarget,
  );
  readManifest(reader);
  const doubt = app.isLibrary
    ? NOTES.library
    : app.problems.length > 0
      ? NOTES.unreadManifest
      : app.manifest.hasUnknownPermission
        ? NOTES.variable
        : undefined;
  reader.note('permissions', app.manifest.parts.find(({ isOverlay }) => !isOverlay)?.root.spot, doubt);
  const scripted = readCode(
    reader,
    receivedIntent(start?.event.intents.length === 1 ? start.event.intents[0] : undefined),
  );
  const cast = bind && binderCast(app, bind);
  if (cast) reader.note('clients.A.castsBinder', cast.spot);

  const scenario: Scenario = {
    version: 1,
    title: service.name,
    ...levelsOf(survey, start?.kind.includes('Foreground') ? 26 : OLDEST_API),
    ...(!doubt && { permissions: heldPermissions(survey) }),
    ...(cast && { clients: { A: { castsBinder: true } } }),
    service: reader.settings,
    steps: stepsOf(
      reader.settings,
      from?.kind === 'bindService' ? undefined : start,
      from && isStart(from) ? undefined : bind,
      service.callback('onStartCommand') !== undefined,
    ),
  };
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

export const actionOf = ({ kind }: ServiceCall): string => kind.replace(/^get/, 'start');

/** A device of the level that the app targets, or the oldest that has what the run needs. */
export function levelsOf({ app }: Survey, atLeast: number): Pick<Scenario, 'api' | 'targetSdk'> {
  const targetSdk = targetOf(app);
  if (!targetSdk) return { api: NEWEST_API };
  return { api: Math.max(targetSdk, atLeast), targetSdk };
}

/** A number such as a preview's 10000 names no level. */
function targetOf({ targetSdk }: Survey['app']): number | undefined {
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
