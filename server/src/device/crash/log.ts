// A stack trace or a piece of logcat, as pasted. Only names are read, so prefixes and line breaks may be anything.

export interface LogFrame {
  /** `pkg.Outer.Inner#method` */
  symbol: string;
  fileName?: string;
  line?: number;
}

/** Known by the source in its brackets, since crash reporters leave out the `at`. */
const FRAME =
  /(?<![\w$.<>-])([a-z][\w$.-]{1,400})\.([\w$<>-]{1,200}) ?\((?=[\w$-]{1,200}\.(?:java|kt)|[^()\n:]{0,200}:-?\d|Native|Unknown|SourceFile)([^()\n:]{0,200})(?::(\d{1,7}))?[^()\n]{0,40}\)/g;
const NEXT_CAUSE = /(?=Caused by\b)/;
const PLATFORM = /^(android|androidx|com\.android\.(internal|server)|java|javax|dalvik|kotlin|kotlinx|libcore|sun)\./;
const MAX_EVIDENCE = 300;

export class Log {
  /** Those of the root cause first, each innermost first. */
  readonly frames: LogFrame[];

  constructor(readonly text: string) {
    this.frames = text
      .split(NEXT_CAUSE)
      .reverse()
      .flatMap((cause) => Array.from(cause.matchAll(FRAME), frameOf));
  }

  says(pattern: RegExp): boolean {
    return pattern.test(this.text);
  }

  /** `method` is `Class#method`, with or without its package. */
  passesThrough(method: string): boolean {
    return this.frames.some(({ symbol }) => symbol.endsWith(method));
  }

  lineWith(pattern: RegExp): string | undefined {
    const at = this.text.search(pattern);
    if (at < 0) return undefined;
    const start = Math.max(this.text.lastIndexOf('\n', at) + 1, at - MAX_EVIDENCE / 2);
    const line = this.text.slice(start, start + 2 * MAX_EVIDENCE).split(/[\r\n]/)[0]!;
    return line
      .replace(/^.*?(?=(\w+\.)+[A-Z][\w$]*(Exception|Leaked)\b)/, '')
      .trim()
      .slice(0, MAX_EVIDENCE);
  }

  get ownFrame(): LogFrame | undefined {
    return this.frames.find(({ symbol }) => !PLATFORM.test(symbol));
  }

  /** The app's target, which the system states in some of its refusals. */
  get targetSdk(): number | undefined {
    const stated = /\btargetS(?:DK=|dkVersion:)(\d\d)\b/.exec(this.text)?.[1];
    return stated ? Number(stated) : undefined;
  }

  /** The class of the service that the text speaks of. */
  get service(): string | undefined {
    const named =
      /Unable to (?:start|create|bind to|unbind to|stop|instantiate) service ([a-zA-Z][\w$]*\.[\w$.]{1,300})/.exec(
        this.text,
      );
    if (named) return named[1];
    const [, owner, name] =
      /(?:ServiceRecord\{\w+ u\d+ |[sS]ervice:? Intent \{[^{}\n]{0,400}?cmp=|ComponentInfo\{(?=[^{}\n]{0,300}Service\})|its timeout: ComponentInfo\{|executing service |app idle: [^/\n]{0,60} |: service )([\w.]{1,200})\/([\w$.]{1,300})/.exec(
        this.text,
      ) ?? [];
    return name?.startsWith('.') ? owner + name : name;
  }
}

function frameOf([, className, method, fileName, line]: RegExpMatchArray): LogFrame {
  return {
    symbol: `${className!.replaceAll('$', '.')}#${method}`,
    ...(/\.(java|kt)$/.test(fileName ?? '') && { fileName }),
    ...(line && { line: Number(line) }),
  };
}
