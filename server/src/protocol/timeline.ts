// What a real device did, as the panel shows it. Every text is already in the user's language.
import type { State } from '../simulator/run';
import type { Diagram, Row } from './playback';

export interface Timeline extends Diagram<SeenRow> {
  /** The service, or the package. */
  title: string;
  /** The name of the log. */
  origin: string;
  /** What the log shows as a whole, such as why the service is still alive. It stands above the diagram. */
  answer?: string;
  /** Caveats, such as that the log begins after the service did. */
  notes?: string[];
}

export interface SeenRow extends Row {
  /** Its line of the log, from 1. */
  line: number;
  /** The text of that line. */
  quote?: string;
  /** The time as the device printed it. */
  clock?: string;
  /** How things stand after it. */
  state?: SeenState;
  /** Other places to go from this row, such as the statement that printed it or a run that reproduces it. */
  links?: { id: string; label: string }[];
}

/** What is left out is not known, and is shown so. */
export interface SeenState {
  phase?: State['phase'];
  started?: boolean;
  bound?: boolean;
  foreground?: boolean;
  /** A dump's ServiceRecord, under its fields' real names. */
  record?: [name: string, value: string][];
}
