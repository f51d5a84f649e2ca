// When no chain reaches the goal: how far the trail can be followed, and why it ends there.
import TinyQueue from 'tinyqueue';
import type { Departure } from '../bridges/departure';
import type { Graph } from '../bridges/graph';
import { withoutPackage } from '../protocol/flows';
import type { Resolver } from '../resolve/resolver';
import { methodsNamed } from '../resolve/symbols';
import type { MethodDecl } from '../syntax/declarations';
import type { Localized } from '../text';
import type { Work } from '../work';
import { Costs } from './costs';
import type { Leg } from './definitions';
import { chainTo, type Chain, type Frontier, type Label } from './frontier';
import { MAX_SEARCH_EFFORT, type Failure } from './search';
import type { OpenEnd } from './tree';

export interface Trail extends Chain {
  end: Omit<OpenEnd, 'after'>;
}

const MAX_TRAIL_STOPS = 300;
const FILLER_WORDS = new Set(
  'on get set is do to for if as of in locked inner internal impl common context wrapper manager anonymous'.split(' '),
);

const ADD_SERVER: Localized = {
  en: "Add system_server's sources: frameworks/base/services from AOSP, or the sources of SDK 34 or older. In VS Code, run “Get Framework Sources”.",
  zh: '请添加 system_server 的源码：AOSP 的 frameworks/base/services，或 SDK 34 及更早版本的源码。在 VS Code 中可运行“获取框架源码”。',
};

/**
 * Follows the calls whose names share words with the two ends, to the likeliest one that leaves the tree.
 * The words only choose which true chain to show; they never make a hop.
 */
export function* followToGap(graph: Graph, origins: readonly Label[], goal: string, failure: Failure): Work<Trail> {
  const { handlers } = graph;
  const costs = new Costs(graph);
  const [goalWords, entryWords] = [wordsOf(withoutPackage(goal)), wordsOf(origins[0]!.method.name)];
  const awaited = new Set(failure.backward.methods.map(({ name }) => name));
  const queue = new TinyQueue<Label>([...origins], (a, b) => a.cost - b.cost);
  const seen = new Set<MethodDecl | string>();
  let best: { score: number; label: Label; departure?: Departure } | undefined;

  for (let label = queue.pop(); label && seen.size < MAX_TRAIL_STOPS; label = queue.pop()) {
    const { method, what } = label;
    const key = what ? `${method.symbol} ${what.key}` : method;
    if (seen.has(key)) continue;
    seen.add(key);
    const consider = (name: string, bonus: number, departure?: Departure): void => {
      const words = wordsOf(name);
      const score =
        shared(words, goalWords) * 3 + shared(words, entryWords) * 2 - words.length * 0.2 + bonus - label.cost * 0.1;
      if (score > (best?.score ?? 0)) best = { score, label, departure };
    };
    if (isDamaged(method)) consider(method.name, 0);
    for (const departure of graph.departuresFrom(method, (anchor) => handlers.runsFor(anchor, what))) {
      const name =
        departure.channel && departure.via === 'message'
          ? departure.channel
          : 'name' in departure.site
            ? departure.site.name
            : '';
      const isOnTopic = awaited.has(name) || shared(wordsOf(name), [...goalWords, ...entryWords]) > 0;
      if (!isOnTopic && departure.via !== 'post' && !handlers.takesMessage(method)) continue;
      const targets = departure.targets().filter((target) => !graph.resolver.program.isAuxiliary(target.owner));
      const leaving = costs.ofLeaving(departure);
      if (targets.every((target) => target === method) && departure.missing)
        consider(name, (awaited.has(name) ? 10 : 0) + (departure.via === 'binder' ? 1 : 0) - leaving, departure);
      for (const target of targets.slice(0, 1)) {
        queue.push({
          method: target,
          what: handlers.carriedBy(departure, what),
          cost: label.cost + leaving + costs.ofPassing(target),
          link: { label, departure },
        });
      }
    }
    yield;
  }

  const searched = noChain(graph, goal, failure);
  if (!best || failure.cutShort) return { origin: origins[0]!, hops: [], end: searched };
  const { label, departure } = best;
  return {
    ...chainTo(label),
    end: { ...(departure ? leavesTree(departure) : damaged(label.method)), unless: searched },
  };
}

export function absentMethod(resolver: Resolver, entry: Leg['entry']): OpenEnd {
  if (typeof entry !== 'string') {
    const reason = {
      en: `No class here listens for the death of an ${entry.deathOf}.`,
      zh: `这里没有类监听 ${entry.deathOf} 的死亡通知。`,
    };
    return { after: undefined, reason, remedy: ADD_SERVER };
  }
  const [className = '', method] = entry.split('#');
  const name = withoutPackage(className);
  if (!resolver.program.classNamed(className)) return { after: undefined, ...absentClass(name) };
  return {
    after: undefined,
    reason: { en: `${name} has no ${method} in this release.`, zh: `此版本的 ${name} 没有 ${method} 方法。` },
  };
}

function absentClass(name: string): Trail['end'] {
  return {
    reason: { en: `The class ${name} is not in these sources.`, zh: `这些源码中没有 ${name} 类。` },
    remedy: { en: `Add the folder that holds ${name}.java.`, zh: `请添加包含 ${name}.java 的文件夹。` },
  };
}

function leavesTree(departure: Departure): Trail['end'] {
  const { via, missing = '', site, from } = departure;
  if (via === 'call') {
    const method = 'name' in site ? site.name : '';
    const reason = { en: `${missing}#${method} is not in these sources.`, zh: `这些源码中没有 ${missing}#${method}。` };
    return {
      departure,
      reason,
      remedy: {
        en: `Add ${missing}.java, or mend it if it is damaged.`,
        zh: `请添加 ${missing}.java；若文件已损坏，请修复它。`,
      },
    };
  }
  const reason = { en: `No class here implements ${missing}.`, zh: `这里没有类实现 ${missing}。` };
  const remedy = {
    en: `Add the sources of the class that implements ${missing}.`,
    zh: `请添加实现 ${missing} 的类的源码。`,
  };
  return {
    departure,
    reason,
    remedy: via === 'binder' && !from.file.packageName.startsWith('com.android.server') ? ADD_SERVER : remedy,
  };
}

/** A syntax error, or the stub that a decompiler or an SDK jar leaves in place of a body. */
function isDamaged(method: MethodDecl): boolean {
  return (
    method.body.hasErrors ||
    /Method not decompiled|"Stub!"|Couldn't be decompiled|Decompilation failed/.test(method.file.slice(method.span))
  );
}

function damaged({ symbol }: MethodDecl): Trail['end'] {
  const name = withoutPackage(symbol);
  return {
    reason: {
      en: `The body of ${name} has a syntax error or was not decompiled.`,
      zh: `${name} 的方法体有语法错误，或未能反编译。`,
    },
    remedy: { en: 'Mend the method, or use the original source.', zh: '请修复该方法，或改用原始源码。' },
  };
}

function noChain({ resolver }: Graph, goal: string, { cutShort, forward, backward }: Failure): Trail['end'] {
  const name = withoutPackage(goal);
  if (methodsNamed(resolver, goal).length === 0) return absentMethod(resolver, goal);
  const farthest = ({ latest, methods }: Frontier): string =>
    withoutPackage((latest?.method ?? methods[0])?.symbol ?? name);
  const [ahead, behind] = [forward.methods.length, backward.methods.length];
  const extent: Localized = {
    en: `Methods seen: ${ahead} going forward, as far as ${farthest(forward)}; ${behind} going back, as far as ${farthest(backward)}.`,
    zh: `向前查看了 ${ahead} 个方法，最远到 ${farthest(forward)}；向后查看了 ${behind} 个，最远到 ${farthest(backward)}。`,
  };
  if (!cutShort)
    return {
      reason: {
        en: `The search found no chain to ${name}. ${extent.en}`,
        zh: `没有找到通向 ${name} 的调用链。${extent.zh}`,
      },
    };
  return {
    reason: {
      en: `The search for ${name} stopped at its limit of ${MAX_SEARCH_EFFORT} steps. ${extent.en}`,
      zh: `对 ${name} 的搜索达到了 ${MAX_SEARCH_EFFORT} 步的上限。${extent.zh}`,
    },
    remedy: { en: 'Trace to a method in between first.', zh: '请先追踪到两者之间的某个方法。' },
  };
}

function wordsOf(name: string): string[] {
  const words = name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g) ?? [];
  return words.map((word) => word.toLowerCase().replace(/s$/, '')).filter((word) => !FILLER_WORDS.has(word));
}

function shared(words: string[], others: string[]): number {
  return new Set(words.filter((word) => others.includes(word))).size;
}
