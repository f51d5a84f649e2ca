import type { Localized } from '../../base/text';
import { newerTargetNote } from '../../explain/levels';
import type { Severity } from '../../protocol/app';
import type { Scenario, ScenarioStep, ServiceSettings } from '../../simulator/scenario';
import type { Spot } from '../code/model';
import type { Remedy } from '../fixes/remedy';
import type { Event } from '../interpreter/events';
import { isCaught } from '../interpreter/events';
import { Doubt } from '../interpreter/values';
import type { ServiceCall } from '../services/calls';
import { typesOf } from '../services/foreground';
import type { AppService } from '../services/service';
import type { Survey } from '../services/survey';

export interface Rule {
  summary: Localized;
  /** Says nothing where it is unsure. In long work it yields undefined, to let other requests have their turn. */
  check(survey: Survey): Iterable<Mistake | undefined | void>;
}

export interface Mistake {
  severity: Severity;
  spot: Spot;
  message: Localized;
  related?: [Spot | undefined, Localized][];
  demo?: Demo;
  remedy?: Remedy;
}

/** The shortest run that goes wrong. It takes from the app only the settings that play a part. */
export interface Demo {
  service?: AppService;
  call?: ServiceCall;
  /** The paths of the facts to take, such as `service.process`. The target is always taken. */
  facts?: string[];
  /** Laid over those. */
  settings?: ServiceSettings;
  /** What the run takes for granted, and the faults that rest on it. */
  assumes?: { setting: string; note: Localized; underlies: string[] };
  clients?: Scenario['clients'];
  /** The oldest device on which it goes wrong, and the newest. */
  api?: [number, number?];
  /** In place of the app's, for a mistake that a later target will bring out. */
  targetSdk?: number;
  steps: ScenarioStep[];
  /** What the last step must observe, or the run is not offered. It is matched against the observation's JSON. */
  shows: RegExp;
}

/** Whether the app is known to target this level or a later one. */
export const targets = ({ app }: Survey, level: number): boolean => (app.targetSdk?.value ?? 0) >= level;

/** The manifests are all here, so that what they lack is really missing. */
export const hasWholeManifest = ({ app }: Survey): boolean => !app.isLibrary && app.problems.length === 0;

export const isSound = ({ doubt }: Event): boolean => !(doubt & Doubt.Damaged);

/** The calls that a current device makes, in code without syntax errors. */
export const liveCalls = ({ calls }: Survey): ServiceCall[] =>
  calls.filter(({ isLive, event }) => isLive && isSound(event));

export const errorUnlessCaught = (event: Event, ...exceptions: string[]): Severity =>
  isCaught(event, ...exceptions) ? 'warning' : 'error';

export function declaration(service: AppService): [Spot | undefined, Localized] {
  return [
    service.component?.elements[0]!.spot,
    { en: `${service.name} is declared here.`, zh: `${service.name} 在此声明。` },
  ];
}

export function target({ app }: Survey): [Spot | undefined, Localized] {
  const level = app.targetSdk?.value;
  const known = { en: `The app targets API ${level}.`, zh: `应用的目标版本是 API ${level}。` };
  return [app.targetSdk?.spot, newerTargetNote(level) ?? known];
}

/** The settings for a run in which startForeground itself is allowed, so that the fault to be shown is reached. */
export function promotable(service: AppService, settings: ServiceSettings): Pick<Demo, 'settings'> {
  const declared = typesOf(service.attribute('foregroundServiceType')?.value ?? '');
  return { settings: { foregroundServiceType: declared?.join('|') ?? 'specialUse', ...settings } };
}

/** The app leaves the screen, and the grace that it then has runs out. */
export const GO_IDLE: ScenarioStep[] = [{ do: 'background' }, { do: 'wait', ms: 61_000 }];

/** Before this level, a sticky service whose app has no other process is stopped as soon as it has been restarted. */
export const RESTARTS_STICKY_FROM = 34;
