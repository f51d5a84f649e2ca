// The run that reproduces a failure: the shortest story that ends in it, with as much from the log as still does.
import { simpleName } from '../../parsing/names';
import type { CrashExplanation } from '../../protocol/device';
import { validate } from '../../simulator/files/validate';
import type { Scenario } from '../../simulator/scenario';
import { simulate } from '../../simulator/simulate';
import type { Finding } from '../findings';
import type { Trace } from '../text/trace';
import { typeIn } from './foreground';

export interface Stated {
  api?: number;
  targetSdk?: number;
}

const MAX_NAME = 200;

export function reproduce(
  { failure, service }: Finding,
  trace: Trace,
  stated: Stated,
): Pick<CrashExplanation, 'scenario' | 'seen'> {
  const plan = failure.run?.(trace);
  if (!plan) return {};
  const name = service && simpleName(service).slice(0, MAX_NAME);
  const planned: Scenario = { version: 1, ...plan, service: { ...plan.service, ...(name && { name }) } };
  const outcome = outcomeOf(planned);
  if (outcome === undefined) return {};

  // A device's level, or an app's target, could turn off the very rule that the run is to show.
  const candidates = [stated, { targetSdk: stated.targetSdk }, { api: stated.api }].map(withoutUnknowns);
  const levels = candidates.find(
    (each) => Object.keys(each).length > 0 && outcomeOf({ ...planned, ...each }) === outcome,
  );
  const scenario = { ...planned, ...levels };
  const type = typeIn(trace);
  const fromLog = {
    ...levels,
    'service.name': name,
    'service.foregroundServiceType': type === scenario.service?.foregroundServiceType ? type : undefined,
    'service.permission': scenario.service?.permission,
    'clients.A.process': scenario.clients?.A?.process,
  };
  const seen = Object.entries(withoutUnknowns(fromLog)).map(([setting, value]) => ({ setting, value: String(value) }));
  return { scenario, seen };
}

/** How a run ends, but for the exception's class, which differs by release. Undefined if it cannot be run. */
function outcomeOf(scenario: Scenario): string | undefined {
  if (validate(scenario).mistakes.length > 0) return undefined;
  const { steps, problem } = simulate(scenario);
  const { faults = [], service = [] } = steps.at(-1) ?? {};
  return problem ? undefined : JSON.stringify([faults.map((fault) => fault.split(' ')[0]), service]);
}

function withoutUnknowns<Values extends object>(values: Values): Partial<Values> {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value)) as Partial<Values>;
}
