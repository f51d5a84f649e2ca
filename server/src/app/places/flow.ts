// Puts the user's own code at both ends of a flow that was traced through the framework.
import type { Language, Localized } from '../../base/text';
import type { Flow, FlowName, Gap, Step } from '../../protocol/flows';
import { placeOf, symbolOf, type FunctionDecl } from '../code/model';
import type { Event } from '../interpreter/events';
import type { Frame } from '../interpreter/frame';
import type { ServiceCall } from '../services/calls';
import { connectionCallback } from '../services/connections';
import type { AppService } from '../services/service';
import type { Survey } from '../services/survey';

export const FLOW_OF_CALL: Partial<Record<ServiceCall['kind'], FlowName>> = {
  startService: 'start',
  startForegroundService: 'foreground',
  bindService: 'bind',
  stopService: 'stop',
  unbindService: 'unbind',
};

export interface FlowParts {
  call: ServiceCall;
  service: AppService | undefined;
  framework: Flow;
  /** The `intent-service` flow, for a service that is one. */
  worker?: Flow;
}

type NewStep = Omit<Step, 'id' | 'parent'>;

const onOneLine = (source: string): string => source.replace(/\s+/g, ' ');

export function flowThroughApp(survey: Survey, parts: FlowParts, language: Language): Flow {
  const { call, service, framework, worker } = parts;
  const steps: Step[] = [];
  const gaps: Gap[] = [];
  const add = (step: NewStep, parent: number | null): number => steps.push({ ...step, id: steps.length, parent }) - 1;
  const addCode = (code: FunctionDecl, parent: number | null, how: Partial<NewStep>): number => {
    const thread = steps[parent ?? -1]?.thread ?? 'caller';
    return add(
      { via: 'call', process: 'app', thread, conditions: [], ...how, symbol: symbolOf(code), ...placeOf(code) },
      parent,
    );
  };
  const addFrames = (frames: Frame[], parent: number | null): number | null =>
    frames.reduce(
      (above, { code, site, conditions }) =>
        addCode(code, above, {
          via: above === null ? 'entry' : 'call',
          site: site && placeOf(site),
          conditions: conditions.map(onOneLine),
        }),
      parent,
    );

  const stop = deadEnd(survey, parts);
  const [promotion] = service
    ? ['onCreate', 'onStartCommand'].flatMap((name) =>
        service.callsOf(/^startForeground$/, service.interpret(name)?.events ?? []),
      )
    : [];
  const promotionLeg = framework.steps.filter(({ parent, resumed }) => parent === null && !resumed)[1];
  /** The new id of each root at which the framework's flow resumes. */
  const resumedIds = new Map<number, number>();

  function copy(flow: Flow, step: Step, parent: number | null, from?: Event): void {
    const hop: NewStep = from
      ? {
          ...step,
          via: 'call',
          site: placeOf(from.spot),
          conditions: from.conditions.map(onOneLine),
          thread: steps[parent!]!.thread,
        }
      : step;
    if (stop?.isBefore(step)) return void gaps.push({ after: parent, reason: stop.reason[language] });
    const name = step.symbol.replace(/^.*#/, '');
    const own = /^android\.app\.(Intent)?Service#on/.test(step.symbol)
      ? service?.callback(name)
      : name === 'onServiceConnected'
        ? connectionCallback(survey.app, call, name)
        : undefined;
    const isLeaf = !flow.steps.some((each) => each.parent === step.id);
    if (own && isLeaf) return enterApp(own, addCode(own, parent, { ...hop, via: 'dispatch', alternatives: undefined }));
    const entry = worker?.steps[0];
    if (entry && step.symbol === 'android.app.Service#onStartCommand')
      return copy(worker, { ...entry, via: 'dispatch', site: step.site }, parent);

    const id = add(hop.thread === 'caller' ? { ...hop, thread: steps[parent ?? -1]?.thread ?? 'caller' } : hop, parent);
    if (step.resumed) resumedIds.set(step.id, id);
    for (const gap of flow.gaps.filter(({ after }) => after === step.id)) {
      // A call that is bound to fail does not cross the gap.
      gaps.push(stop && gap.serverWork ? { after: id, reason: stop.reason[language] } : { ...gap, after: id });
    }
    for (const child of flow.steps.filter((each) => each.parent === step.id)) copy(flow, child, id);
  }

  /** Goes on from a callback to what it inherits, and to its startForeground. */
  function enterApp(code: FunctionDecl, id: number): void {
    const outcome = service?.callback(code.name) === code ? service.interpret(code.name) : undefined;
    const promotes = promotion?.stack[0]!.code === code && promotionLeg !== undefined;
    const reached = new Map([[code, id]]);
    const reach = ({ stack }: Pick<Event, 'stack'>): number =>
      stack.reduce(
        (above, frame) =>
          reached.get(frame.code) ?? reached.set(frame.code, addFrames([frame], above)!).get(frame.code)!,
        id,
      );
    for (const stack of outcome?.entered.values() ?? [])
      if (stack.every((frame) => frame.code.name === code.name)) reach({ stack });
    if (promotes) copy(framework, promotionLeg, reach(promotion), promotion);
    const inherited = outcome?.events.find(({ name }) => name === 'onStartCommand');
    if (inherited && worker?.steps[0]) copy(worker, worker.steps[0], reach(inherited), inherited);
  }

  const caller = addFrames(call.event.stack, null);
  gaps.push(...framework.gaps.filter(({ after }) => after === null).map((gap) => ({ ...gap, after: caller })));
  if (framework.steps[0]) copy(framework, framework.steps[0], caller, call.event);
  if (!stop) for (const root of framework.steps.filter(({ resumed }) => resumed)) copy(framework, root, null);
  for (const gap of gaps) if (gap.resumesAt !== undefined) gap.resumesAt = resumedIds.get(gap.resumesAt);
  return {
    ...framework,
    name: undefined,
    title: service ? `${call.kind} → ${service.name}` : call.kind,
    ...inRunningOrder(steps, gaps),
    warnings: [...framework.warnings, ...caveats(parts, stop !== undefined).map((text) => text[language])],
  };
}

/** Numbers the steps so that each comes right after its parent's earlier children. */
function inRunningOrder(steps: Step[], gaps: Gap[]): Pick<Flow, 'steps' | 'gaps'> {
  const below = (id: number | null): Step[] =>
    steps.filter(({ parent }) => parent === id).flatMap((step) => [step, ...below(step.id)]);
  const ordered = below(null);
  const renumbered = (id: number | null): number | null => (id === null ? null : ordered.indexOf(steps[id]!));
  return {
    steps: ordered.map((step, id) => ({ ...step, id, parent: renumbered(step.parent) })),
    gaps: gaps.map((gap) => ({
      ...gap,
      after: renumbered(gap.after),
      resumesAt: renumbered(gap.resumesAt ?? null) ?? undefined,
    })),
  };
}

/** Where a call that is bound to fail gets no further. */
function deadEnd(
  { app }: Survey,
  { call, service }: FlowParts,
): { isBefore: (step: Step) => boolean; reason: Localized } | undefined {
  if (
    call.targets.length > 0 &&
    call.targets.every(({ kind }) => kind === 'implicit') &&
    (app.targetSdk?.value ?? 21) >= 21
  ) {
    return {
      isBefore: ({ via }) => via === 'binder',
      reason: {
        en: 'The Intent is implicit, so IllegalArgumentException is thrown here.',
        zh: '该 Intent 是隐式的，这里会抛出 IllegalArgumentException。',
      },
    };
  }
  if (!service?.decl || service.component || app.isLibrary || app.problems.length > 0) return undefined;
  return {
    isBefore: ({ symbol, process }) =>
      /#(bring(Up|Down)|\w+Inner)/.test(symbol) || (process === 'app' && symbol.includes('#schedule')),
    reason: {
      en: `${service.name} is not in the manifest, so the system finds no service.`,
      zh: `${service.name} 不在清单中，系统找不到该服务。`,
    },
  };
}

function caveats({ call, service }: FlowParts, endsEarly: boolean): Localized[] {
  if (endsEarly || call.kind === 'unbindService') return [];
  if (!service?.decl) {
    const name = service?.className ?? call.targets.find((target) => target.kind === 'otherApp')?.name;
    return [
      name
        ? {
            en: `The source of ${name} is not here, so the flow ends at the framework's callbacks.`,
            zh: `${name} 的源码不在这里，流程止于框架的回调。`,
          }
        : {
            en: "The code does not show which service this Intent is for, so the flow ends at the framework's callbacks.",
            zh: '从代码中看不出该 Intent 指向哪个服务，流程止于框架的回调。',
          },
    ];
  }
  const process = service.attribute('process')?.value;
  if (!process || call.kind === 'stopService') return [];
  return [
    {
      en: `${service.name} runs in the process ${process}. If that is not running, it is started first, as in the cold-start flow.`,
      zh: `${service.name} 运行在进程 ${process} 中。若该进程尚未运行，会先启动它，见 cold-start 流程。`,
    },
  ];
}
