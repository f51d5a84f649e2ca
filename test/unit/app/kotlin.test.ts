// Kotlin as people write it: every declaration is read, or the file says that it is damaged.
import { expect, test } from 'vitest';
import { readKotlin } from '../../../server/src/app/code/kotlin';
import { codeIn } from '../../../server/src/app/code/model';
import { atOnce } from '../../../server/src/base/work';
import { kotlinParser } from '../../../server/src/parsing/parser';
import { expectFindings, kotlinActivity } from '../../support/app';

const parser = await kotlinParser();
const read = (text) => atOnce(readKotlin(parser, 'A.kt', text));
const functionsOf = (file) => codeIn(file).filter(({ body }) => body);
const BODY = '{\n  fun go() {\n    run()\n  }\n}';

test.each([
  `class A : Service(), CoroutineScope by MainScope() ${BODY}`,
  `class A : Service(),\n  Scope by Scope(Job() + Main), Other by other ${BODY}`,
  `class A\n@Inject\ninternal constructor(private val a: B) ${BODY}`,
  `class A<T : Any>\n@OptIn(B::class)\nconstructor(\n  val a: B,\n) : C<T> ${BODY}`,
  `@AndroidEntryPoint(Service::class)\n@Suppress("a", "b")\nclass A : Hilt_A() ${BODY}`,
  `interface A<\n  in B : C,\n> ${BODY}`,
  `enum class A {\n  ONE(1) ${BODY},\n  TWO(2);\n}`,
  'class A { fun go() { run() } }',
  'class A { val a = 1; fun go() = run() }',
  `/* a /* nested */ comment { */\nclass A(val a: String = "\${b("}")}") ${BODY}`,
  'class A {\n  val a: Flow<B>\n    field = Flow(1)\n  fun go() = run()\n}',
  'class A {\n  fun go() {\n    try {\n      run()\n    }\n    catch (e: B) {}\n    catch (e: C) {}\n  }\n}',
  'class A {\n  fun go() {\n    open = true\n  }\n}',
  'fun go(content: @Composable (() -> Unit)) = run()',
  `class\u00a0A\u00a0: Service() ${BODY}`,
])('reads the function in %j', (text) => {
  const file = read(text);
  expect(file.damage).toBeUndefined();
  expect(functionsOf(file).map(({ name, at }) => [name, at])).toContainEqual(['go', text.indexOf('go(')]);
});

test('a delegated supertype is kept, with the superclass first', () => {
  expect(read('class A : Scope by MainScope(), Service() {}').classes[0].supertypes).toEqual(['Service', 'Scope']);
});

test.each([
  ['a broken function', 'class A {\n  fun bad() {\n    a +* b ->\n  }\n  fun go() = run()\n}'],
  ['an open bracket', 'class A {\n  fun bad() {\n    a(\n  }\n  fun go() = run()\n}'],
  ['a broken constructor', 'class A(val : : =) {\n  fun go() = run()\n}'],
  ['stray text', 'class A {\n  overri\n  fun go() = run()\n}'],
])('%s is reported, and spares the function beside it', (_, text) => {
  const file = read(text);
  expect(file.damage).toBeDefined();
  expect(functionsOf(file).find(({ name }) => name === 'go')).toMatchObject({ damaged: false });
});

test('a branch of a when runs only if its guard holds', () =>
  expectFindings({
    files: {
      'Main.kt': kotlinActivity(`val on = false
        when (1) {
          1 if on -> startService(Intent("a"))
          else if !on -> startService(Intent("b")) // ! implicit-intent
        }`),
    },
  }));
