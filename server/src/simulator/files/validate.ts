// Checks a value against the scenario format, and words each mistake with what would be allowed.
import { closest, distance } from 'fastest-levenshtein';
import type { core } from 'zod/mini';
import { InputError } from '../../base/errors';
import type { Localized } from '../../base/text';
import type { Scenario } from '../scenario';
import { conflictsIn } from './conflicts';
import type { Mistake, Path } from './mistake';
import { PATTERN_HINTS, scenarioSchema } from './schema';

const TYPE_NAMES: Record<string, Localized> = {
  string: { en: 'text', zh: '文本' },
  number: { en: 'a whole number', zh: '整数' },
  int: { en: 'a whole number', zh: '整数' },
  boolean: { en: 'true or false', zh: 'true 或 false' },
  array: { en: 'a list', zh: '列表' },
  object: { en: 'a mapping of keys to values', zh: '键值映射' },
  record: { en: 'a mapping of keys to values', zh: '键值映射' },
};
const LONGEST_QUOTE = 60;

export function validate(value: unknown): { scenario?: Scenario; mistakes: Mistake[] } {
  const version = valueAt(value, ['version']);
  if (typeof version === 'number' && version > 1) {
    const text = {
      en: `This scenario is of version ${version}, and this ServiceFlow reads version 1. Update ServiceFlow.`,
      zh: `此场景的版本是 ${version}，而当前的 ServiceFlow 只能读取版本 1。请升级 ServiceFlow。`,
    };
    return { mistakes: [{ path: ['version'], text }] };
  }
  const { data, error } = scenarioSchema.safeParse(value);
  const mistakes = data ? conflictsIn(data) : error.issues.flatMap((issue) => mistakesOf(issue, value));
  return mistakes.length > 0 ? { mistakes } : { scenario: data, mistakes };
}

/** A scenario from another program, refused with its first mistake if it is not one. */
export function requireScenario(value: unknown): Scenario {
  const { scenario, mistakes } = validate(value);
  if (!scenario) throw new InputError(mistakes[0]!.text);
  return scenario;
}

function mistakesOf(issue: core.$ZodIssue, root: unknown): Mistake[] {
  const { path } = issue;
  if (issue.code === 'unrecognized_keys') {
    const allowed = issue.message.split(' ');
    return issue.keys.map((key) => {
      const hint = suggestion(key, allowed);
      const en = `Unknown key ${quote(key)}.${hint.en} Allowed here: ${allowed.join(', ')}.`;
      const zh = `未知的键 ${quote(key)}。${hint.zh}这里允许：${allowed.join('、')}。`;
      return { path: [...path, key], inKey: true, text: { en, zh } };
    });
  }
  const found = valueAt(root, path);
  const key = path.findLast((part) => typeof part === 'string');
  const item = typeof path.at(-1) === 'number';
  const subject = key
    ? { en: item ? `Each item of ${key}` : key, zh: item ? `${key} 的每一项` : `${key} ` }
    : { en: 'A scenario', zh: '场景' };
  const wanted = expectation(issue);
  if (found === undefined) {
    const en = `${subject.en} is missing. It must be ${wanted.en}.`;
    return [{ path, text: { en, zh: `缺少 ${subject.zh.trim()}。它必须是：${wanted.zh}。` } }];
  }
  const hint = suggestion(found, choices(issue));
  const shown = describe(found);
  const en = `${subject.en} must be ${wanted.en}; found ${shown.en}.${hint.en}`;
  return [{ path, text: { en, zh: `${subject.zh}必须是：${wanted.zh}；实际是：${shown.zh}。${hint.zh}` } }];
}

function choices(issue: core.$ZodIssue): string[] {
  if (issue.code === 'invalid_value') return issue.values.map(String);
  return 'options' in issue && Array.isArray(issue.options) ? issue.options.map(String) : [];
}

function expectation(issue: core.$ZodIssue): Localized {
  const allowed = choices(issue);
  if (allowed.length === 1) return { en: allowed[0]!, zh: allowed[0]! };
  if (allowed.length > 1) return { en: `one of ${allowed.join(', ')}`, zh: `${allowed.join('、')} 之一` };
  switch (issue.code) {
    case 'invalid_type':
      return TYPE_NAMES[issue.expected] ?? TYPE_NAMES.string!;
    case 'invalid_format':
      return PATTERN_HINTS[issue.message]!;
    case 'too_small':
    case 'too_big':
      return sizeWanted(issue);
    default:
      return { en: 'a short text', zh: '简短的文本' };
  }
}

function sizeWanted(issue: core.$ZodIssueTooSmall | core.$ZodIssueTooBig): Localized {
  if (issue.origin !== 'array' && issue.origin !== 'string') {
    const [min, max] = issue.message.split(' ');
    return { en: `from ${min} to ${max}`, zh: `${min} 到 ${max}` };
  }
  if (issue.code === 'too_small') return { en: 'text that is not empty', zh: '非空文本' };
  const { maximum } = issue;
  if (issue.origin === 'string') return { en: `at most ${maximum} characters`, zh: `不超过 ${maximum} 个字符` };
  return { en: `within the limit of ${maximum} items`, zh: `不超过 ${maximum} 项（上限）` };
}

function describe(value: unknown): Localized {
  if (Array.isArray(value)) return { en: `a list of ${value.length}`, zh: `${value.length} 项的列表` };
  if (value === null) return { en: 'nothing', zh: '空值' };
  if (typeof value === 'object') return { en: 'a mapping', zh: '映射' };
  const text = typeof value === 'string' ? quote(value) : `${value as number}`;
  return { en: text, zh: text };
}

function quote(text: string): string {
  return JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text);
}

export function suggestion(typed: unknown, allowed: string[]): Localized {
  if (typeof typed !== 'string' || typed.length > LONGEST_QUOTE || allowed.length === 0) return { en: '', zh: '' };
  const best = allowed.find((name) => name.toLowerCase() === typed.toLowerCase()) ?? closest(typed, allowed);
  const isNear = best !== typed && distance(typed.toLowerCase(), best.toLowerCase()) <= Math.max(1, best.length / 3);
  return isNear ? { en: ` Did you mean ${best}?`, zh: `是不是想写 ${best}？` } : { en: '', zh: '' };
}

function valueAt(root: unknown, path: Path): unknown {
  return path.reduce((value, key) => (value as Record<PropertyKey, unknown> | null | undefined)?.[key], root);
}
