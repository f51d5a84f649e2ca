// Completion and hovers in a scenario file, from the format's own schema.
import { isMap, isScalar, isSeq, LineCounter, type Scalar } from 'yaml';
import type { Localized } from '../../base/text';
import { ACTION_DESCRIPTIONS, KEY_DESCRIPTIONS, ORIGIN_DESCRIPTIONS } from './descriptions';
import { jsonSchema } from './schema';
import { readYaml } from './yaml';

export interface Suggestion {
  name: string;
  isKey: boolean;
  description?: Localized;
}

export interface Word {
  start: number;
  end: number;
}

interface Schema {
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | boolean;
  items?: Schema;
  oneOf?: Schema[];
  anyOf?: Schema[];
  enum?: unknown[];
  const?: unknown;
  type?: string | string[];
}

/** Where a word stands: as a key of the mapping at `path`, or as the value at `path`. */
interface Place {
  /** `*` stands for an index, or a name of the user's. */
  path: string[];
  schemas: Schema[];
  isKey: boolean;
  /** The keys that its mapping has already. */
  taken: string[];
  scalar: Scalar;
}

type Descriptions = Readonly<Record<string, Localized | undefined>>;

/** Stands in for the word being typed, so that even an empty one is a node of the document. */
const CURSOR = 'CURSOR_';
const VALUE_DESCRIPTIONS: Record<string, Descriptions | undefined> = {
  do: ACTION_DESCRIPTIONS,
  from: ORIGIN_DESCRIPTIONS,
};

/** What may stand at an offset, and the word that it would replace. */
export function suggestionsAt(text: string, offset: number): { word: Word; suggestions: Suggestion[] } {
  const word = wordAround(text, offset);
  const before = text.slice(0, word.start);
  const after = text.slice(word.end);
  // A bare word on its own line would run on into the next. With a colon it is a key, which may yet turn out a value.
  const isBare = /^[\s-]*$/.test(before.slice(before.lastIndexOf('\n') + 1)) && /^[ \t]*(\r?\n|$)/.test(after);
  const place = placeAt(`${before}${CURSOR}${isBare ? ':' : ''}${after}`, word.start);
  if (!place) return { word, suggestions: [] };
  const keys = keysAt(place);
  if (keys.length === 0) return { word, suggestions: valuesAt(place) };
  return { word, suggestions: place.isKey ? keys : [] };
}

/** What the key or the value at an offset means. */
export function meaningAt(text: string, offset: number): { word: Word; description: Localized } | undefined {
  const place = placeAt(text, offset);
  if (!place) return undefined;
  const name = String(place.scalar.value);
  const meant = place.isKey ? keysAt({ ...place, taken: [] }) : valuesAt(place);
  const description = meant.find((each) => each.name === name)?.description;
  const [start, end] = place.scalar.range!;
  return description && { word: { start, end }, description };
}

function wordAround(text: string, offset: number): Word {
  const before = /\w*$/.exec(text.slice(Math.max(0, offset - 100), offset))![0];
  const after = /^\w*/.exec(text.slice(offset, offset + 100))![0];
  return { start: offset - before.length, end: offset + after.length };
}

function keysAt({ path, schemas, taken }: Place): Suggestion[] {
  const descriptions = (KEY_DESCRIPTIONS as Record<string, Descriptions | undefined>)[path.join('.')];
  const names = new Set(schemas.flatMap(({ properties = {} }) => Object.keys(properties)));
  return [...names]
    .filter((name) => !taken.includes(name))
    .map((name) => ({ name, isKey: true, description: descriptions?.[name] }));
}

function valuesAt({ path, schemas }: Place): Suggestion[] {
  const descriptions = VALUE_DESCRIPTIONS[path.at(-1) ?? ''];
  const values = schemas.flatMap((schema) => {
    if (schema.type === 'boolean') return [true, false];
    return schema.enum ?? (schema.const === undefined ? [] : [schema.const]);
  });
  return [...new Set(values.map(String))].map((name) => ({ name, isKey: false, description: descriptions?.[name] }));
}

/** Goes down the document and the schema together, to the scalar at an offset. */
function placeAt(text: string, offset: number): Place | undefined {
  const holds = (node: unknown): boolean => {
    const range = isScalar(node) || isMap(node) || isSeq(node) ? node.range : undefined;
    return !!range && range[0] <= offset && offset < range[1];
  };
  let node: unknown = readYaml(text, new LineCounter()).document.contents;
  let schemas = [jsonSchema() as Schema];
  const path: string[] = [];

  while (!isScalar(node)) {
    if (isSeq(node)) {
      node = node.items.find(holds);
      schemas = alternatives(schemas.flatMap(({ items }) => items ?? []));
      path.push('*');
      continue;
    }
    if (!isMap(node)) return undefined;
    const pair = node.items.find(({ key, value }) => holds(key) || holds(value));
    if (!isScalar(pair?.key)) return undefined;
    const name = String(pair.key.value);
    if (name !== 'do') schemas = forAction(schemas, node.get('do'));
    if (holds(pair.key)) {
      return { path, schemas, isKey: true, taken: node.items.map(({ key }) => String(key)), scalar: pair.key };
    }
    path.push(schemas.some(({ properties }) => properties) ? name : '*');
    schemas = alternatives(schemas.flatMap((schema) => schemaOfKey(schema, name) ?? []));
    node = pair.value;
  }
  return { path, schemas, isKey: false, taken: [], scalar: node };
}

function alternatives(schemas: Schema[]): Schema[] {
  return schemas.flatMap((schema) => schema.oneOf ?? schema.anyOf ?? [schema]);
}

function schemaOfKey({ properties, additionalProperties }: Schema, name: string): Schema | undefined {
  if (properties) return Object.hasOwn(properties, name) ? properties[name] : undefined;
  return typeof additionalProperties === 'object' ? additionalProperties : undefined;
}

/** A step has only the keys of its action, once that is known. */
function forAction(schemas: Schema[], action: unknown): Schema[] {
  const fitting = schemas.filter(({ properties }) =>
    (properties?.do?.enum ?? [properties?.do?.const]).includes(action),
  );
  return action !== undefined && fitting.length > 0 ? fitting : schemas;
}
