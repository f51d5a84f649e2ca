// What must hold for control to get to a call, as source text.
import { branchesTo, exitsBefore, guardsOf, type Expr, type Guard } from '../syntax/constructs';
import type { JavaFile } from '../syntax/file';

const MAX_CONDITION_LENGTH = 240;

/** The branches around a site and the early returns before it, in source order. */
export function conditionsOf(site: Expr): string[] {
  const { file } = site.code;
  const around = guardsOf(site).map((guard) => ({ at: guard.test.start, text: taken(guard, file) }));
  const passed = returnsPassed(site).map((branches) => ({
    at: branches.at(-1)!.test.start,
    text: notAllTaken(branches, file),
  }));
  return [...around, ...passed].sort((a, b) => a.at - b.at).map(({ text }) => oneLine(text));
}

/** For each early return, the branches that lead to it. A `throw` checks for misuse, and is no part of the story. */
function returnsPassed(site: Expr): Guard[][] {
  const ownTests = new Set(guardsOf(site).map(({ test }) => test));
  const isOpenIf = ({ kind, test }: Guard): boolean => (kind === 'then' || kind === 'else') && !ownTests.has(test);
  return exitsBefore(site)
    .filter(({ jump }) => jump !== 'throw')
    .map((exit) => branchesTo(exit, site))
    .filter((branches) => branches.length > 0 && branches.every(isOpenIf));
}

function taken({ kind, test, subject, labels = [], isDefault }: Guard, file: JavaFile): string {
  const text = file.slice(test);
  if (kind === 'catch') return `catch (${text})`;
  if (kind !== 'case') return kind === 'then' ? text : negated(subject!, file);
  return isDefault ? `${text}: default` : labels.map((label) => `${text} == ${file.slice(label)}`).join(' || ');
}

function notAllTaken(branches: Guard[], file: JavaFile): string {
  const { kind, subject } = branches[0]!;
  if (branches.length === 1) return kind === 'then' ? negated(subject!, file) : file.slice(subject!);
  const asOperand = (branch: Guard): string =>
    branch.kind === 'then' && bindsLooserThanAnd(branch.subject!) ? `(${taken(branch, file)})` : taken(branch, file);
  return `!(${branches.map(asOperand).join(' && ')})`;
}

function bindsLooserThanAnd(test: Expr): boolean {
  return test.kind === 'assign' || test.kind === 'choice' || (test.kind === 'operator' && test.operator === '||');
}

function negated(test: Expr, file: JavaFile): string {
  const text = file.slice(test);
  if (test.kind === 'operator' && test.operator === '!') return text.slice(1);
  const needsParentheses = test.kind === 'operator' || test.kind === 'assign' || test.kind === 'choice';
  return needsParentheses ? `!(${text})` : `!${text}`;
}

/** Code without its comments and line breaks, cut to a length that a tooltip can hold. */
export function oneLine(code: string): string {
  const text = code.replace(/("(?:[^"\\\n]|\\.)*")|\/\/.*|\/\*[^]*?\*\//g, '$1').replace(/\s+/g, ' ');
  return text.length > MAX_CONDITION_LENGTH ? `${text.slice(0, MAX_CONDITION_LENGTH)}…` : text;
}
