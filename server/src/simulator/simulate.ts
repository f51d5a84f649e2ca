import { perform } from './model/actions';
import { Device } from './model/device';
import { CannotRun } from './model/journal';
import type { Run } from './run';
import type { Scenario } from './scenario';

/** Far past any story that a person would read, and reached within a second or two. */
const MAX_EVENTS = 200_000;

/** Runs a valid scenario. The same scenario always gives the same run. */
export function simulate(scenario: Scenario, maxEvents = MAX_EVENTS): Run {
  const device = new Device(scenario);
  const { api, targetSdk, journal, clock, hooks } = device.world;
  const { events, states, steps } = journal;
  journal.maxEvents = maxEvents;
  journal.noteState();
  try {
    for (const step of scenario.steps) {
      journal.beginStep();
      perform(device, step);
      hooks.afterWork();
      if (step.settle !== false) clock.runUntil(clock.now);
      journal.endStep();
    }
  } catch (error) {
    if (!(error instanceof CannotRun)) throw error;
    steps.pop();
    const step = steps.length;
    const finished = events.filter((event) => event.step < step);
    return { api, targetSdk, events: finished, states, steps, problem: { step, reason: error.reason } };
  }
  return { api, targetSdk, events, states, steps };
}
