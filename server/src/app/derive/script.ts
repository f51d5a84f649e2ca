// Reads the calls that a service makes on itself in each callback, for the simulator to make again.
import { simpleName } from '../../parsing/names';
import type { AppCode } from '../../protocol/playback';
import { SCRIPTED_CALLBACKS, type ScriptedCallback, type ServiceCall as Scripted } from '../../simulator/scenario';
import { placeOf } from '../code/model';
import type { Event } from '../interpreter/events';
import { Doubt, type Value } from '../interpreter/values';
import type { AppService } from '../services/service';
import { NOTES, type Reader } from './facts';

const MAX_SCRIPTED_CALLS = 20;
const OWN_CALLS = /^(startForeground|stopForeground|stopSelf|stopSelfResult)$/;

/** Returns where the service makes each kind of call. */
export function readScripts(reader: Reader, intent: Value | undefined): AppCode['calls'] {
  const { service, settings } = reader;
  const seen: Event[] = [];
  for (const callback of SCRIPTED_CALLBACKS) {
    const events = service.callsOf(OWN_CALLS, eventsOf(service, callback, intent));
    if (events.length === 0) continue;
    const kept = events.filter((event) => isOnUsualPath(event, callback));
    const script = kept.map(scripted).filter((call, index, all) => call !== all[index - 1]);
    settings.calls = { ...settings.calls, [callback]: script.slice(0, MAX_SCRIPTED_CALLS) };
    const doubt = events.some((event) => event.doubt) ? NOTES.conditional : undefined;
    reader.note(`service.calls.${callback}`, (kept[0] ?? events[0]!).spot, doubt);
    seen.push(...kept, ...events);
  }
  const [elsewhere] = service.callsOf(/^startForeground$/);
  if (elsewhere && !seen.some(({ name }) => name.endsWith('startForeground'))) {
    seen.push(elsewhere);
    if (!settings.calls?.onStartCommand) reader.note('service.calls.onStartCommand', elsewhere.spot, NOTES.conditional);
  }
  return placesOf(seen);
}

export const placesOfOwnCalls = (service: AppService): AppCode['calls'] => placesOf(service.callsOf(OWN_CALLS));

/** The first place of each kind of call. */
function placesOf(events: Event[]): AppCode['calls'] {
  const places: AppCode['calls'] = {};
  for (const { name, spot } of events) places[simpleName(name).replace('Result', '') as 'stopSelf'] ??= placeOf(spot);
  return places;
}

/** A callback is read after onCreate, whose fields it finds. */
function eventsOf(service: AppService, callback: ScriptedCallback, intent: Value | undefined): Event[] {
  const newer = callback === 'onTimeout' ? service.turn(callback, intent, 2) : [];
  const [turn] = [...newer, ...service.turn(callback, intent)];
  if (!turn) return [];
  const before = callback === 'onCreate' ? [] : service.turn('onCreate');
  return service.interpretInTurn([...before, turn]).at(-1)!.events;
}

/** Going to the foreground is the usual path and stopping the unusual one, but in onTimeout, which is there to stop. */
function isOnUsualPath({ name, doubt }: Event, callback: ScriptedCallback): boolean {
  if (doubt === 0) return true;
  const isExpected = name.endsWith('startForeground') !== (callback === 'onTimeout');
  return isExpected && !(doubt & Doubt.Recovering);
}

function scripted({ name, args }: Event): Scripted {
  if (!name.includes('stopSelf')) return simpleName(name) as Scripted;
  return args.length > 0 ? 'stopSelf(startId)' : 'stopSelf';
}
