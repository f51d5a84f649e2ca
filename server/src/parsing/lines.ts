/** A position as the protocol counts it: from 0, in UTF-16 units. */
export interface Position {
  line: number;
  character: number;
}

/** Converts between offsets and positions. */
export class Lines {
  private knownStarts: number[] | undefined;

  constructor(private readonly text: string) {}

  private get starts(): number[] {
    if (this.knownStarts) return this.knownStarts;
    const starts = [0];
    for (let at = 0; (at = this.text.indexOf('\n', at) + 1) > 0;) starts.push(at);
    return (this.knownStarts = starts);
  }

  positionOf(offset: number): Position {
    const { starts } = this;
    let [line, high] = [0, starts.length - 1];
    while (line < high) {
      const middle = (line + high + 1) >> 1;
      if (starts[middle]! <= offset) line = middle;
      else high = middle - 1;
    }
    return { line, character: offset - starts[line]! };
  }

  offsetOf({ line, character }: Position): number {
    const start = this.starts[line] ?? this.text.length;
    return Math.min(start + character, (this.starts[line + 1] ?? this.text.length + 1) - 1);
  }
}
