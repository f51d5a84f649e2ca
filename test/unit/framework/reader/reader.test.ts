import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Reader } from '../../../../server/src/facade/reader';
import { project } from '../../../support/project';

function open(files, options) {
  const { folder, analysis, cursor } = project(files, options);
  return { reader: new Reader(analysis), cursor, folder, analysis };
}

describe('the outline', () => {
  const lines = (items, indent = '') =>
    items.flatMap(({ kind, name, detail = '', children }) => [
      `${indent}${kind} ${name}${detail}`,
      ...lines(children, `${indent}  `),
    ]);
  const outlineOf = async (name, text) => {
    const { reader, folder } = open({ [name]: text });
    return lines(await reader.outline(join(folder, name)));
  };

  test('has every member, with overloads told apart and anonymous classes in place', async () => {
    const java = `class A {
      static final int LIMIT = 1;
      Map<String, Integer> a = f(1, x), b;
      final IFoo.Stub binder = new IFoo.Stub() { public void ping() {} };
      A() {}
      void start(@Named(value = "a, b") final Intent intent, Map<String, List<T>> extras, int ids[], String... rest) {}
      void start() { post(new Runnable() { public void run() {} }); }
      enum Mode { ON, OFF }
      record Point(int x) {}
    }`;
    expect(await outlineOf('A.java', java)).toEqual([
      'class A',
      '  constant LIMIT',
      '  field a',
      '  field b',
      '  field binder',
      '    class new IFoo.Stub() {…}',
      '      method ping()',
      '  constructor A()',
      '  method start(Intent, Map, int[], String...)',
      '  method start()',
      '    class new Runnable() {…}',
      '      method run()',
      '  enum Mode',
      '    enumMember ON',
      '    enumMember OFF',
      '  class Point',
      '    field x',
    ]);
  });

  test('of AIDL has interfaces, constants and parcelables', async () => {
    const aidl =
      'package a;\nparcelable Song;\ninterface IPlayer { const int MAX = 3; oneway void play(in Song song) = 1; }';
    expect(await outlineOf('IPlayer.aidl', aidl)).toEqual([
      'class Song',
      'interface IPlayer',
      '  constant MAX',
      '  method play(Song)',
    ]);
  });

  test('survives half-typed code', async () => {
    const java = 'class A {\n  void f() {\n    if (x) {\n  }\n  void g() {}\n}';
    expect(await outlineOf('A.java', java)).toEqual(['class A', '  method f()', '  method g()']);
  });
});

describe('a symbol search', () => {
  const files = {
    'a/ActiveServices.java': `package a; class ActiveServices {
      static final int SERVICE_TIMEOUT = 1; int bindServiceLocked() { return other(); } class Restarter { void bind() {} } }`,
    'a/Bind.java': 'package a; class Bind { void rebind() {} }',
  };
  const found = async (reader, query) =>
    (await reader.symbols(query, new AbortController().signal)).map(({ container, name }) => `${container} ${name}`);

  test.each([
    ['bind', ['a Bind', 'a.ActiveServices.Restarter bind', 'a.ActiveServices bindServiceLocked', 'a.Bind rebind']],
    ['bSL', ['a.ActiveServices bindServiceLocked']],
    ['TIMEOUT', ['a.ActiveServices SERVICE_TIMEOUT']],
    ['Restarter#bind', ['a.ActiveServices.Restarter bind']],
    ['a.Bind', ['a Bind']],
    ['other', []],
    ['(*', []],
  ])('for %s', async (query, expected) => expect(await found(open(files).reader, query)).toEqual(expected));

  test('sees unsaved edits', async () => {
    const { reader, analysis, folder } = open(files);
    analysis.sources.setText(join(folder, 'a/Bind.java'), 'package a; class Bind { void justTyped() {} }');
    expect([await found(reader, 'justT'), await found(reader, 'rebind')]).toEqual([['a.Bind justTyped'], []]);
  });
});

test('the type hierarchy goes one level at a time, and through a generated Stub', async () => {
  const { reader, cursor } = open({
    'IFoo.aidl': 'interface IFoo { void f(); }',
    'Foo.java': 'class $0Foo extends IFoo.Stub {} class Sub extends Foo {} class SubSub extends Sub {}',
  });
  const at = ({ path, whole }) => ({ path, position: whole.start });
  const names = (items) => items.map(({ name }) => name);
  const [foo] = await reader.types(cursor);
  const above = await reader.supertypes(at(foo));
  expect(names(above)).toEqual(['IFoo']);
  expect(names(await reader.subtypes(at(above[0])))).toEqual(['Foo']);
  expect(names(await reader.subtypes(at(foo)))).toEqual(['Sub']);
});

describe('a hover', () => {
  const hover = async (text, format = 'plaintext', name = 'A.java') => {
    const { reader, cursor } = open({ [name]: text });
    return (await reader.hover(cursor, format))?.text.split('\n\n');
  };

  test.each([
    [
      'a class',
      'package p; /** Does. */ @Foo(1) public class $0A<T> extends B {}',
      ['public class A<T> extends B', 'p', 'Does.'],
    ],
    [
      'a call',
      'class A { /** Go. */ int f(\n int a /* why */\n) throws E {} { $0f(1); } }',
      ['int f(int a) throws E', 'A', 'Go.'],
    ],
    [
      'a field',
      'class A { /** Most. */ static final int MAX = 3; int f() { return $0MAX; } }',
      ['static final int MAX = 3', 'A', 'Most.'],
    ],
    ['a local', 'class A { void f() { List<? extends B> all = g(); use($0all); } }', ['List<? extends B> all']],
    ['a second local', 'class A { void f() { int a = 1, $0b; } }', ['int b']],
    ['a local whose type is inferred', 'class A { void f() { var $0a = new A(); } }', ['A a']],
    ['a method under a plain comment', 'class A { /** Other. */ int x; /* No. */ void $0f() {} }', ['void f()', 'A']],
    [
      'an override',
      'class B { /** Base. */ void f() {} } class A extends B { void $0f() {} }',
      ['void f()', 'A', 'Javadoc from B:', 'Base.'],
    ],
  ])('on %s', async (_, java, expected) => expect(await hover(java)).toEqual(expected));

  test('on AIDL keeps what Java lacks', async () => {
    const aidl = 'interface IA { /** Tell. */ oneway void $0f(in Intent i); }';
    expect(await hover(aidl, 'plaintext', 'IA.aidl')).toEqual(['oneway void f(in Intent i)', 'IA', 'Tell.']);
  });

  test('lays out Javadoc', async () => {
    const java = `class A { /**
     * Calls {@link android.app.Service#onCreate} or {@link #g(int, int) another}
     * if <code>a &lt; b</code>.
     * <p>Steps:<ul><li>one</li><li>two</li></ul>
     * <pre>{@code
     * List<T> x;
     * }</pre>
     * @param a the first
     * @hide
     */ void $0f(int a) {} }`;
    expect((await hover(java, 'markdown')).slice(2)).toEqual([
      'Calls `Service#onCreate` or `another` if `a < b`.',
      'Steps:',
      '- one',
      '- two',
      '```java\nList<T> x;\n```',
      '`@param a` the first',
      '`@hide`',
    ]);
  });

  test("keeps a comment's Markdown and HTML as text", async () => {
    const java =
      'class A { /** [x](command:serviceflow.getSources) <img src="a"> &lt;b&gt; <pre>```</pre> */ void $0f() {} }';
    expect((await hover(java, 'commands')).slice(2)).toEqual([
      '\\[x\\](command:serviceflow.getSources)  \\<b\\>',
      '````java\n```\n````',
    ]);
  });
});
