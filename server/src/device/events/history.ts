// What happened to each service, from the system's notices. A death counts for a service only if the log ties the two.
import type { Language } from '../../base/text';
import type { LogEvent } from '../../protocol/device';
import { Echoes } from '../echoes';
import { millisecondsOf, voiceOf } from '../text/formats';
import { keyOf, nameFrom, packageOf, type ServiceName } from '../text/names';
import { EXCEPTION, type Passage } from '../text/passages';
import type { Trace } from '../text/trace';
import type { Fields, Notice, Wording } from './notices';

export interface SeenEvent extends LogEvent {
  quote: string;
  tag?: string;
}

/** How a process ended. */
export interface Ending extends Wording {
  kind: 'killed' | 'crash';
  passage: Passage;
}

interface Process {
  pid?: number;
  name?: string;
  /** Those that it was started for, or created. */
  services: ServiceName[];
  ending?: Ending;
  /** The services whose timelines have its ending already. */
  told: Set<string>;
}

interface Death {
  process: Process;
  /** The system's thread that reported it. */
  tid?: number;
  at?: number;
}

/** A restart that no crash explains, with the death before it if the log has that. */
export type OnRestart = (name: ServiceName, trace: Trace, ending: Ending | undefined) => void;

export const MAX_EVENTS = 50_000;
const MAX_QUOTE = 600;
/** A device runs a few hundred processes at a time. */
const MAX_REMEMBERED = 5000;
const MAX_SERVICES_A_PROCESS = 100;
const LINES_TO_THE_EXCEPTION = 3;
const RECENT_DEATHS = 32;
/** The system schedules a restart as it handles the death, so both come from one thread within moments. */
const SAME_HANDLING_MS = 200;
/** A crash may wait this long for its dialog, and a kill for the process to go. */
const SAME_DEATH_MS = 10_000;

export class History {
  readonly events: SeenEvent[] = [];
  leftOut = 0;

  private readonly processes = new Map<number, Process>();
  private readonly hosts = new Map<string, Process>();
  private readonly byRecord = new Map<string, ServiceName>();
  private readonly echoes = new Echoes<SeenEvent>();
  private deaths: Death[] = [];

  constructor(
    private readonly language: Language,
    private readonly isWanted: (name: ServiceName) => boolean,
    private readonly onRestart: OnRestart,
  ) {}

  nameOf(pid: number | undefined): string | undefined {
    return this.processes.get(pid ?? NaN)?.name;
  }

  notice({ kind, words }: Notice, fields: Fields, trace: Trace): void {
    const pid = Number(fields.pid) || undefined;
    const wording = words(fields);
    const { passage } = trace;
    if (kind === 'killed') return this.ended(this.processOf(pid, fields.process), { kind, ...wording, passage });
    if (kind === 'process-started' && pid) {
      remember(this.processes, pid, { pid, name: fields.process, services: [], told: new Set<string>() });
    }
    const name = this.serviceIn(fields, pid);
    if (!name.service) return;
    if (fields.record) remember(this.byRecord, fields.record, name);
    if (pid) this.host(this.processOf(pid), name);
    if (kind === 'destroyed') this.forget(name);
    if (kind === 'restart-scheduled') this.explainRestart(name, trace);
    this.add(kind, name, wording, passage, pid);
  }

  /** `blamed` is the service whose own failure this crash is, and whose timeline has it as that. */
  crashed(trace: Trace, blamed?: string): void {
    const { pid, exception = '?', passage } = trace;
    const process = this.processOf(pid, trace.process);
    if (blamed) process.told.add(blamed);
    this.ended(process, {
      kind: 'crash',
      label: { en: `process crashed: ${exception}`, zh: `进程崩溃：${exception}` },
      reason: {
        en: `An uncaught ${exception} ended its process. Nothing in that trace points to this service.`,
        zh: `未捕获的 ${exception} 结束了它所在的进程。该堆栈中没有任何迹象指向这个服务。`,
      },
      passage,
    });
  }

  private processOf(pid: number | undefined, name?: string): Process {
    const known = this.processes.get(pid ?? NaN);
    const isReused = known?.name && name && known.name !== name;
    const process: Process = known && !isReused ? known : { pid, services: [], told: new Set() };
    process.name ??= name;
    if (pid) remember(this.processes, pid, process);
    return process;
  }

  /** The events buffer gives a new service only its simple name, and a destroyed one only its record's hash. */
  private serviceIn(fields: Fields, pid: number | undefined): ServiceName {
    const { simpleName, record, owner } = fields;
    if (simpleName) {
      const { name, services } = this.processOf(pid);
      const known = services.find(({ service }) => service?.endsWith(`.${simpleName}`));
      return known ?? { package: name && packageOf(name), service: simpleName };
    }
    return owner ? nameFrom(fields) : (this.byRecord.get(record ?? '') ?? {});
  }

  private host(process: Process, name: ServiceName): void {
    const others = process.services.filter(({ service }) => service !== name.service);
    process.services = [...others.slice(-MAX_SERVICES_A_PROCESS), name];
    remember(this.hosts, keyOf(name), process);
  }

  private forget(name: ServiceName): void {
    const process = this.hosts.get(keyOf(name));
    if (process) process.services = process.services.filter(({ service }) => service !== name.service);
  }

  /** The first word of a death has its cause, and the later ones only confirm it. */
  private ended(process: Process, ending: Ending): void {
    process.ending ??= {
      ...ending,
      passage: { ...ending.passage, lines: ending.passage.lines.slice(0, LINES_TO_THE_EXCEPTION) },
    };
    const { tid, time } = ending.passage.header;
    this.deaths = [...this.deaths.slice(1 - RECENT_DEATHS), { process, tid, at: millisecondsOf(time) }];
    for (const name of process.services) this.tellEnding(process, name);
  }

  private tellEnding({ ending, told, pid }: Process, name: ServiceName): void {
    if (!ending || !name.service || told.has(name.service)) return;
    told.add(name.service);
    this.add(ending.kind, name, ending, ending.passage, pid);
  }

  private explainRestart(name: ServiceName, trace: Trace): void {
    const process = this.deathBefore(name, trace);
    if (process) this.tellEnding(process, name);
    if (process?.ending?.kind !== 'crash') this.onRestart(name, trace, process?.ending);
  }

  private deathBefore(name: ServiceName, { header }: Trace): Process | undefined {
    const now = millisecondsOf(header.time);
    const isWithin = (ms: number, { at }: Death): boolean =>
      now === undefined || at === undefined || Math.abs(now - at) <= ms;
    const isOfApp = ({ process }: Death): boolean => !process.name || packageOf(process.name) === name.package;
    const bySameThread = (death: Death): boolean =>
      death.tid !== undefined && death.tid === header.tid && isWithin(SAME_HANDLING_MS, death);
    const ofApp = this.deaths.filter((death) => isOfApp(death) && isWithin(SAME_DEATH_MS, death));
    // A process may have any name, so one of another name counts if nothing of the app's own died.
    return (ofApp.findLast(bySameThread) ?? ofApp.at(-1) ?? this.deaths.findLast(bySameThread))?.process;
  }

  private add(
    kind: LogEvent['kind'],
    name: ServiceName,
    { label, reason }: Wording,
    passage: Passage,
    pid?: number,
  ): void {
    if (!this.isWanted(name)) return;
    const { header, lines } = passage;
    const { line } = lines[0]!;
    const { text } = lines.find((each) => kind === 'crash' && EXCEPTION.test(each.text)) ?? lines[0]!;
    const isOncePerProcess = pid !== undefined && kind !== 'created';
    const key = `${kind} ${keyOf(name)} ${pid}`;
    const telling = { voice: voiceOf(header), at: isOncePerProcess ? undefined : millisecondsOf(header.time) };
    if (this.echoes.repeated(key, telling)) return;
    if (this.events.length >= MAX_EVENTS) {
      this.leftOut++;
      return;
    }
    const { language } = this;
    const words = { label: label[language], reason: reason[language], quote: quoteOf(text), tag: header.tag };
    const event = { ...name, line, kind, time: header.time, pid, ...words };
    this.events.push(event);
    this.echoes.remember(key, telling, event);
  }
}

/** A copy, since a slice would keep all of a long line in memory. */
function quoteOf(text: string): string {
  return text.length > MAX_QUOTE ? structuredClone(`${text.slice(0, MAX_QUOTE)}…`) : text;
}

/** Forgets the oldest when it is full. */
function remember<Key, Value>(map: Map<Key, Value>, key: Key, value: Value): void {
  map.set(key, value);
  if (map.size > MAX_REMEMBERED) map.delete(map.keys().next().value!);
}
