// One thing is often told twice: by the system and by the app, or in the log and in the events buffer.

/** Who told it, and when. The same voice telling it again is telling of another time. */
export interface Telling {
  voice: string;
  /** Left out when the key alone makes it the same thing, as a pid does for a crash. */
  at?: number;
}

const SAME_MOMENT_MS = 500;
const MAX_COMPARED = 16;

export class Echoes<Item> {
  private readonly told = new Map<string, { item: Item; at?: number; voices: string[] }[]>();

  /** The item that this repeats, if there is one. */
  repeated(key: string, { voice, at }: Telling): Item | undefined {
    const moments = at === undefined ? [undefined] : [at - SAME_MOMENT_MS, at, at + SAME_MOMENT_MS];
    const earlier = moments
      .flatMap((moment) => this.told.get(slotOf(key, moment)) ?? [])
      .find((each) => !each.voices.includes(voice) && Math.abs((each.at ?? 0) - (at ?? 0)) <= SAME_MOMENT_MS);
    earlier?.voices.push(voice);
    return earlier?.item;
  }

  remember(key: string, { voice, at }: Telling, item: Item): void {
    const slot = slotOf(key, at);
    const latest = (this.told.get(slot) ?? []).slice(1 - MAX_COMPARED);
    this.told.set(slot, [...latest, { item, at, voices: [voice] }]);
  }
}

function slotOf(key: string, at: number | undefined): string {
  return at === undefined ? key : `${Math.floor(at / SAME_MOMENT_MS)} ${key}`;
}
