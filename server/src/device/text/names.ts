// How the system writes the names of services and processes.
import { anyOf, firstMatch, sequence } from './pattern';

/** Either may be missing: a trace names only the class, and an implicit Intent only the package. */
export interface ServiceName {
  package?: string;
  service?: string;
}

/** `com.example/.Sync`, or `com.example/org.library.Upload` */
export const COMPONENT = /(?<owner>[a-zA-Z][\w.]{0,200})\/(?<className>[\w$.]{0,300}[\w$])/;
export const SERVICE_RECORD = /ServiceRecord\{\w+ (?:u(?<user>\d+) )?/;

const INTENT_OF_A_CALL = /(?:[sS]ervice:?|intent:) Intent ?\{[^{}]{0,600}?/;

/** What stands before the component, where a message names the service that it is about. Surest first. */
const LEADS = [
  /\} to /,
  SERVICE_RECORD,
  sequence(INTENT_OF_A_CALL, /cmp=/),
  sequence(anyOf(/[sS]ervice:? /, /timeout: /, /service \(/), /(?:ComponentInfo)?\{?/),
  /app idle: \S+ \S+ /,
];
const NAMED_SERVICES = LEADS.map((lead) => sequence(lead, COMPONENT));
/** People take the package out before they post a report. */
const CLASS_ALONE = /(?:executing service|false: service) (?<className>[a-z]\w*(?:\.[\w$]+){1,20})/;
const PACKAGE_OF_INTENT = sequence(INTENT_OF_A_CALL, /pkg=(?<owner>[\w.]{1,200})/);

export function nameFrom({ owner, className }: Partial<Record<string, string>>): ServiceName {
  return { package: owner, service: className?.startsWith('.') ? owner + className : className };
}

/** The service that a message of the system is about. */
export function serviceNamedIn(text: string): ServiceName {
  return nameFrom(firstMatch([...NAMED_SERVICES, PACKAGE_OF_INTENT, CLASS_ALONE], text) ?? {});
}

/** A process is named after its package, unless the manifest says otherwise. */
export function packageOf(process: string): string {
  return process.replace(/:.*/, '');
}

export function keyOf(name: ServiceName): string {
  return `${name.package ?? ''}/${name.service ?? ''}`;
}
