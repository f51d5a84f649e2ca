// What onStartCommand does with the null intent of a sticky restart.
import type { Event } from '../interpreter/events';
import { isCaught } from '../interpreter/events';
import { constant, Doubt, doubtOf } from '../interpreter/values';
import { oncePer } from './lookup';
import type { AppService } from './service';

export interface NullIntentUse {
  /** The first use that throws. */
  crash?: Event;
  /** Some use hangs on a test that may itself be a null check, or in code that could not be read. */
  isUnsure: boolean;
}

export const nullIntentUse = oncePer((service: AppService): NullIntentUse => {
  const nothing = constant(null, Doubt.Input);
  // Service's own onStartCommand hands the intent to the older onStart.
  const outcome =
    service.interpret('onStartCommand', nothing) ??
    (service.behavesAs === 'Service' ? service.interpret('onStart', nothing, 2) : undefined);
  const uses = (outcome?.events ?? []).filter(
    (event) =>
      event.kind === 'dereference' && doubtOf(event.receiver) & Doubt.Input && !isCaught(event, 'NullPointerException'),
  );
  const crash = uses.find(({ doubt }) => !(doubt & (Doubt.Input | Doubt.Damaged | Doubt.Recovering)));
  return { crash, isUnsure: !crash && (uses.length > 0 || outcome?.incomplete === true) };
});
