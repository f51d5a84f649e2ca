// What the Current Step view shows. Every text is in the user's language, and backticks in `text` mark code.
import type { Language } from '../base/text';
import type { Place } from './flows';

export interface StepCard {
  title: string;
  /** Its place in the flow. */
  position?: string;
  /** Its class and its thread. */
  details: string[];
  text?: string;
  /** Why this hop is in doubt, or why the flow breaks off after it. */
  warnings: string[];
  conditions: string[];
  learned: string[];
  /** The lines at which the flow goes on, with their code. */
  exits: { place: Place; code: string }[];
}

export type ToCard = { language: Language; card: StepCard | undefined };
