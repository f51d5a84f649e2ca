// Reads the ServiceRecords of `dumpsys activity services`.
import { COMPONENT, nameFrom, SERVICE_RECORD } from '../text/names';
import { sequence } from '../text/pattern';

export interface Connection {
  /** Such as `CR` for BIND_AUTO_CREATE. */
  flags: string[];
  process?: string;
}

export interface DumpedRecord {
  line: number;
  package: string;
  service: string;
  user?: number;
  /** Its own `name=value` pairs, but not those of its bindings and starts. */
  values: Map<string, string>;
  /** By the hash that the dump gives each, since it lists them twice. */
  connections: Map<string, Connection>;
  bindings: { intent?: string; state?: string }[];
  starts: Record<'deliveredStarts' | 'pendingStarts', string[]>;
}

type Part = 'values' | 'bindings' | 'connections' | keyof DumpedRecord['starts'];

const RECORD = sequence(/^(?<indent>\s*)\* /, SERVICE_RECORD, COMPONENT);
/** The other lists of the dump repeat a record under a word such as `Restarting`. */
const OTHER_ITEM = /^\* (?!IntentBindRecord|Client )/;
const PARTS = new Map<string, Part>([
  ['Delivered Starts:', 'deliveredStarts'],
  ['Pending Starts:', 'pendingStarts'],
  ['Bindings:', 'bindings'],
  ['All Connections:', 'connections'],
]);
const LINE_OF_A_RECORD = /^(?:\w+(?:\(\))?=|\* |#\d|ConnectionRecord\{|Per-process)/;
const VALUE = /(?<=^| )(?<name>\w+)=(?<value>ProcessRecord\{[^}]*\}|\S*)/g;
/** These quote an Intent or a notification, whose own pairs are not the record's. */
const QUOTES_AN_OBJECT = /^(?:intent|infoAllowStartForeground)=.*| foregroundNoti=.*/;
const CLIENT = /^\* Client AppBindRecord\{\w+ ProcessRecord\{\w+ \d+:(?<process>[^/}]+)/;
const CONNECTION = /^ConnectionRecord\{(?<hash>\w+) (?:u\d+ )?(?<flags>(?:[A-Z!]+ )*)/;
const START = /^#\d+ (?<start>id=\d+)/;

/** Far more than any real record has. */
const MAX_RECORD_LINES = 20_000;

export class Dump {
  private record: DumpedRecord | undefined;
  private indent = 0;
  private part: Part = 'values';
  private client: string | undefined;

  constructor(private readonly take: (record: DumpedRecord) => void) {}

  /** Returns whether the line is part of a record. */
  read(text: string, line: number): boolean {
    const heading = text.includes('* ServiceRecord{') ? RECORD.exec(text)?.groups : undefined;
    if (heading) {
      this.begin(heading, line);
      return true;
    }
    if (!this.record) return false;
    const content = text.trimStart();
    if (this.endsRecord(content, text.length - content.length) || line - this.record.line > MAX_RECORD_LINES) {
      this.end();
      return false;
    }
    this.readContent(this.record, content);
    return true;
  }

  end(): void {
    if (this.record) this.take(this.record);
    this.record = undefined;
  }

  private begin(heading: Partial<Record<string, string>>, line: number): void {
    this.end();
    const { package: owner = '', service = '' } = nameFrom(heading);
    this.indent = heading.indent?.length ?? 0;
    this.part = 'values';
    this.record = {
      line,
      package: owner,
      service,
      user: heading.user === undefined ? undefined : Number(heading.user),
      values: new Map(),
      connections: new Map(),
      bindings: [],
      starts: { deliveredStarts: [], pendingStarts: [] },
    };
  }

  /** A paste may have lost its indentation, so a line's own shape counts too. */
  private endsRecord(content: string, indent: number): boolean {
    if (OTHER_ITEM.test(content)) return true;
    return content !== '' && indent <= this.indent && !PARTS.has(content) && !LINE_OF_A_RECORD.test(content);
  }

  private readContent(record: DumpedRecord, content: string): void {
    this.part = PARTS.get(content) ?? this.part;
    switch (this.part) {
      case 'values':
        for (const { groups } of content.replace(QUOTES_AN_OBJECT, '').matchAll(VALUE)) {
          record.values.set(groups!.name!, groups!.value!);
        }
        return;
      case 'bindings':
        this.readBinding(record, content);
        return this.readConnection(record, content, this.client);
      case 'connections':
        return this.readConnection(record, content, undefined);
      default: {
        const start = START.exec(content)?.groups?.start;
        if (start) record.starts[this.part].push(start);
      }
    }
  }

  private readBinding({ bindings }: DumpedRecord, content: string): void {
    const binding = bindings.at(-1);
    if (content.startsWith('* IntentBindRecord')) bindings.push({});
    else if (content.startsWith('* Client')) this.client = CLIENT.exec(content)?.groups?.process;
    else if (binding && content.startsWith('intent=')) binding.intent = /\bact=([^\s}]+)/.exec(content)?.[1];
    else if (binding && content.startsWith('requested=')) binding.state = content;
  }

  private readConnection({ connections }: DumpedRecord, content: string, process: string | undefined): void {
    const { hash, flags = '' } = CONNECTION.exec(content)?.groups ?? {};
    if (hash && !connections.has(hash)) connections.set(hash, { flags: flags.split(' ').filter(Boolean), process });
  }
}
