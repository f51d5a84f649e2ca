// The fixes that edit Java or Kotlin: a nullable intent, and an onTimeout that stops the service.
import { unique } from '../../base/memo';
import { viewsOf } from '../../parsing/kotlin/text';
import type { FileEdit } from '../../protocol/fixes';
import type { Code } from '../code';
import { textOf, type ClassDecl, type FunctionDecl } from '../code/model';
import type { AppService } from '../services/service';
import { afterTrailingComment, edit, indentAt, indented, indentUnit, startsLine, type Change } from './style';

/** What each callback that can get a null intent gives back when it has nothing to do. */
const IDLE_RESULTS = new Map([
  ['onStartCommand', 'START_STICKY'],
  ['onStart', ''],
  ['onHandleIntent', ''],
]);

export function nullableIntent(code: Code, callback: FunctionDecl): Change[] {
  const { owner, name, params } = callback;
  if (!owner || !IDLE_RESULTS.has(name)) return [];
  // An override must agree with what it overrides, so the whole family changes together.
  const family = unique(
    code
      .ancestry(owner)
      .flatMap((each) => (code.methods(each, name).length > 0 ? [each, ...code.subclasses(each)] : [])),
  );
  const overrides = family
    .flatMap(({ functions }) => functions)
    .filter((each) => each.name === name && each.params.length === params.length && each.params[0]?.nonNull);
  const changes = overrides.map(acceptNull);
  if (changes.length === 0 || changes.some((edits) => edits.length === 0)) return [];
  const [intent, returnsEarly] = [params[0]!.name, changes.some((edits) => edits.length > 1)];
  return [
    {
      title: {
        en: `Make ${intent} nullable${returnsEarly ? ', and return when it is null' : ''}`,
        zh: `将 ${intent} 改为可空${returnsEarly ? '，并在它为 null 时直接返回' : ''}`,
      },
      edits: changes.flat(),
    },
  ];
}

/** The `?`, and a test for null if the body would not compile without one. Empty when the function is not understood. */
function acceptNull(callback: FunctionDecl): FileEdit[] {
  const { file, name, params, end, damaged } = callback;
  const { name: intent, at } = params[0]!;
  const text = viewsOf(file.text.slice(at, end)).code;
  const head = /^([^:]+:\s*[\w.]+)[^{=]*([{=])\s*/.exec(text);
  if (!head || damaged) return [];
  const mark = edit(file, at + head[1]!.length, '?');
  const body = text.slice(head[0].length);
  const superCall = new RegExp(String.raw`super\.${name}\([^()]*\);?`, 'g');
  if (!new RegExp(String.raw`(?<![\w.])${intent}\b(?!\?\.)`).test(body.replace(superCall, ''))) return [mark];

  const [result, bodyStart] = [IDLE_RESULTS.get(name)!, at + head[0].length];
  if (head[2] === '=') return [mark, edit(file, bodyStart, `if (${intent} == null) ${result || 'Unit'} else `)];
  const guard = `if (${intent} == null) return ${result}`.trimEnd();
  if (!startsLine(file, bodyStart)) return [mark, edit(file, bodyStart, `${guard}; `)];
  // LifecycleService must hear of every start, so a call of super stays first.
  const leadingCall = new RegExp(String.raw`^${superCall.source}(?=\s*\n)`).exec(body)?.[0];
  const after = leadingCall ? bodyStart + leadingCall.length : at + head[0].trimEnd().length;
  return [mark, edit(file, afterTrailingComment(file, after), `\n${indentAt(file, bodyStart)}${guard}`)];
}

export function addTimeout({ decl }: AppService, arity: 1 | 2): Change[] {
  if (!decl || decl.file.damage !== undefined) return [];
  const { file } = decl;
  const names = ['startId', 'fgsType'].slice(0, arity);
  const head = file.isKotlin
    ? [`override fun onTimeout(${names.map((name) => `${name}: Int`).join(', ')})`]
    : ['@Override', `public void onTimeout(${names.map((name) => `int ${name}`).join(', ')})`];
  const bracesStandAlone = /\)(:\s*[\w?]+)?[ \t]*\r?\n\s*\{/.test(textOf(decl)) && !/\) \{/.test(textOf(decl));
  const opening = `${head.join('\n')}${bracesStandAlone ? '\n' : ' '}{`.split('\n');
  const lines = [...opening, `${indentUnit(file)}stopSelf()${file.isKotlin ? '' : ';'}`, '}'];
  return [
    {
      title: { en: 'Add an onTimeout that stops the service', zh: '添加会停止服务的 onTimeout' },
      edits: [newMember(decl, lines)],
    },
  ];
}

/** After the last callback, or else at the end of the class. */
function newMember(decl: ClassDecl, lines: string[]): FileEdit {
  const { file, functions, end } = decl;
  const last = functions.findLast(({ name, start }) => /^on[A-Z]/.test(name) && startsLine(file, start));
  if (last)
    return edit(file, afterTrailingComment(file, last.end), `\n\n${indented(lines, indentAt(file, last.start))}`);
  const outer = indentAt(file, decl.start);
  const member = `\n${indented(lines, outer + indentUnit(file))}\n${outer}}`;
  if (!textOf(decl).endsWith('}')) return edit(file, end, ` {${member}`);
  const inside = textOf(decl).slice(0, -1).trimEnd();
  return edit(file, decl.start + inside.length, inside.endsWith('{') ? member : `\n${member}`, end);
}
