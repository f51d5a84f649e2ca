// Whether a chain that nothing contradicts is one to believe, and if not, which hop is to blame.
import type { Chain, Hop } from './frontier';
import type { Guide } from './guide';

export interface Weakness {
  /** Into the chain's hops. */
  readonly index: number;
  /** The hop is doubtful in itself, or is where the chain wanders off. */
  readonly kind: 'doubtful' | 'wanders';
}

/** As much as one receiver among a dozen, with nothing to pick it. */
const WEAK_HOP = 7;
const WEAK_CHAIN = 12;
const MOST_WANDERING = 8;

export function weaknessOf({ hops }: Chain, guide: Guide): Weakness | undefined {
  const doubts = hops.map(doubtOf);
  const worst = Math.max(0, ...doubts);
  if (worst >= WEAK_HOP || totalDoubtOf(hops) >= WEAK_CHAIN) return { index: doubts.indexOf(worst), kind: 'doubtful' };
  const strays = hops.map((hop) => strayingOf(hop, guide));
  const wandering = strays.reduce((sum, each) => sum + each, 0);
  return wandering > MOST_WANDERING ? { index: strays.indexOf(Math.max(...strays)), kind: 'wanders' } : undefined;
}

export function totalDoubtOf(hops: readonly Hop[]): number {
  return hops.reduce((sum, hop) => sum + doubtOf(hop), 0);
}

function doubtOf({ evidence }: Hop): number {
  return evidence?.doubt ?? 0;
}

/** One for leaving behind what the method was given, and one for going where neither end's name leads. */
function strayingOf({ method, departure }: Hop, guide: Guide): number {
  if (guide.track.takes(departure) || method.name === departure.from.name) return 0;
  return Number(guide.subjects.isDroppedAt(departure.inner ?? departure.site)) + Number(guide.isOffTopic(method));
}
