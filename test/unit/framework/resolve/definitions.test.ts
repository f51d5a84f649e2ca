import { describe, expect, test } from 'vitest';
import { project, shown } from '../../../support/project';

async function definitionIn(files) {
  const { navigation, cursor } = project(typeof files === 'string' ? { 'Main.java': files } : files);
  return (await navigation.definitions(cursor)).map(shown);
}

/** The call at the cursor must go to the one line marked `// here`. */
async function expectHere(files) {
  expect(await definitionIn(files)).toEqual([expect.stringContaining('// here')]);
}

const TWO_CLASSES = `
  class Cat {
    void feed() {} // here
  }
  class Dog {
    void feed() {}
  }`;

describe('a type name', () => {
  const stores = {
    'a/Store.java': 'package a; public class Store { public void save() {} }',
    'b/Store.java': 'package b; public class Store { public void save() {} // here\n}',
  };

  test.each([
    ['an import beats the own package', 'package a; import b.Store; class Main { void m(Store s) { s.$0save(); } }'],
    [
      'the own package beats an on-demand import',
      'package b; import a.*; class Main { void m(Store s) { s.$0save(); } }',
    ],
    ['an on-demand import', 'package c; import b.*; class Main { void m(Store s) { s.$0save(); } }'],
    ['a qualified name', 'package a; class Main { void m(b.Store s) { s.$0save(); } }'],
  ])('%s', (_, main) => expectHere({ ...stores, 'Main.java': main }));

  test('an inherited member class beats an import', () =>
    expectHere({
      ...stores,
      'b/Store.java': 'package b; public class Store { public void save() {} }',
      'Base.java': 'class Base { static class Store { void save() {} // here\n} }',
      'Main.java': 'import b.Store; class Main extends Base { void m(Store s) { s.$0save(); } }',
    }));

  test('a second top-level class in another file', () =>
    expectHere({ 'Pets.java': TWO_CLASSES, 'Main.java': 'class Main { void m(Cat c) { c.$0feed(); } }' }));

  test('a class that is absent gives no answer rather than a namesake', async () => {
    expect(await definitionIn(`class Main { void m(Fish f) { f.$0feed(); } } ${TWO_CLASSES}`)).toEqual([]);
  });
});

describe('a receiver', () => {
  test.each([
    ['a local that hides a field', 'Dog pet; void m() { Cat pet = null; pet.$0feed(); }'],
    ['a field after the local has ended', 'Cat pet; void m() { { Dog pet = null; } pet.$0feed(); }'],
    ['this.field', 'Cat pet; void m(Dog pet) { this.pet.$0feed(); }'],
    ['the second of two declarators', 'Cat first = null, second; void m() { second.$0feed(); }'],
    ['a return type', 'Cat pet() { return null; } void m() { pet().$0feed(); }'],
    ['a cast', 'void m(Object o) { ((Cat) o).$0feed(); }'],
    ['an array element', 'Cat[][] pets; void m() { pets[0][1].$0feed(); }'],
    ['var', 'void m() { var pet = new Cat(); pet.$0feed(); }'],
    ['a for-each variable', 'void m(Cat[] all) { for (var pet : all) pet.$0feed(); }'],
    ['a pattern variable', 'void m(Object o) { if (o instanceof Cat pet) pet.$0feed(); }'],
    ['a resource', 'void m() { try (Cat pet = new Cat()) { pet.$0feed(); } }'],
    ['a conditional with null', 'void m(Cat c) { (c == null ? null : c).$0feed(); }'],
    ['a captured parameter', 'void m(Cat pet) { new Object() { void run() { pet.$0feed(); } }; } Dog pet;'],
    ['a field of the anonymous class', 'void m(Dog pet) { new Object() { Cat pet; void run() { pet.$0feed(); } }; }'],
    ['Outer.this', 'Cat pet; class Inner { Dog pet; void m() { Main.this.pet.$0feed(); } }'],
    [
      'a type argument',
      'class Box<T> { T get() { return null; } } void m(Box<Box<Cat>> b) { b.get().get().$0feed(); }',
    ],
    [
      'an inherited type argument',
      'class Box<T> { T item; } class Basket extends Box<Cat> { void m() { item.$0feed(); } }',
    ],
    ['a wildcard', 'class Box<T> { T item; } void m(Box<? extends Cat> b) { b.item.$0feed(); }'],
    ['a bound', '<T extends Cat> void m(T pet) { pet.$0feed(); }'],
    ['a generic method', '<T> T same(T t) { return t; } void m(Cat c) { same(c).$0feed(); }'],
    ['a class literal', '<T> T find(Class<T> c) { return null; } void m() { find(Cat.class).$0feed(); }'],
    [
      'a lambda parameter',
      'interface Use<T> { void use(T t); } void each(Use<Cat> u) {} void m() { each(p -> p.$0feed()); }',
    ],
    ['a method reference', 'interface Use<T> { void use(T t); } Use<Cat> use = Cat::$0feed;'],
    ['an item of a list whose source is absent', 'void m(java.util.List<Cat> all) { all.get(0).$0feed(); }'],
    ['a record component', 'record Home(int rooms, Cat pet) {} void m(Home h) { h.pet().$0feed(); }'],
  ])('%s', (_, members) => expectHere(`class Main { ${members} } ${TWO_CLASSES}`));
});

describe('a method', () => {
  test('is the nearest override', () =>
    expectHere(`class A<T> { void f(T t) {} }
      class B extends A<String> { void f(String s) {} // here
      } class C extends B { void m() { $0f(""); } }`));

  test('through super skips the own one', () =>
    expectHere('class A { void f() {} // here\n} class B extends A { void f() { super.$0f(); } }'));

  test('of an outer class is found from an inner one', () =>
    expectHere('class A { void f() {} // here\n class B { void m() { $0f(); } } }'));

  test.each(['pet.$0feed();', 'self().$0feed();'])(
    'of the outer class beats one that is not inherited across packages: %s',
    (code) =>
      expectHere({
        'a/Base.java': 'package a; public class Base { Base pet; Base self() { return this; } public void feed() {} }',
        'Main.java': `class Main { Cat pet; Cat self() {} class Inner extends a.Base { void m() { ${code} } } } ${TWO_CLASSES}`,
      }),
  );

  test('may be imported statically', () =>
    expectHere({
      'u/Util.java': 'package u; public class Util { public static void f() {} // here\n}',
      'Main.java': 'import static u.Util.f; class Main { void m() { $0f(); } }',
    }));

  test('of the framework is inherited through a Jetpack class that has no source', () =>
    expectHere({
      'Activity.java': 'package android.app; public class Activity { public void finish() {} // here\n}',
      'Main.java':
        'import androidx.appcompat.app.AppCompatActivity; class Main extends AppCompatActivity { void m() { $0finish(); } }',
    }));

  test('of an enum constant', () =>
    expectHere(
      'enum Kind { A(1) { void g() {} }, B(2); Kind(int n) {}\n void f() {} // here\n void m() { B.$0f(); } }',
    ));

  test.each([
    ['the exact primitive', 'int n', 'long n', '1'],
    ['widening before boxing', 'long n', 'Integer n', '1'],
    ['boxing before varargs', 'Integer n', 'int... n', '1'],
    ['the more specific class', 'Main m', 'Object o', 'this'],
    ['the more specific class for null', 'String s', 'Object o', 'null'],
    ['a concatenation is a string', 'String s', 'int n', '1 + ""'],
    ['a comparison is a boolean', 'boolean b', 'int n', '1 < 2'],
    ['an absent class by its name', 'IThread t', 'IToken t', '(IThread) null'],
    ['a reference to a method that gives nothing', 'One f', 'Test f', 'this::act'],
    ['a reference to a method that gives a value', 'Test f', 'One f', 'this::check'],
    ['the number of lambda parameters', 'One f', 'Two f', 'x -> {}'],
  ])('overloads: %s', (_, right, wrong, argument) =>
    expectHere(`class Main {
      interface One { void f(int a); } interface Two { void f(int a, int b); }
      interface Test { boolean f(int a); } void act(int a) {} boolean check(int a) {}
      void f(${wrong}) {}
      void f(${right}) {} // here
      void m() { $0f(${argument}); }
    }`),
  );

  test('overloads that an unknown argument leaves tied are all offered', async () => {
    expect(
      await definitionIn('class Main {\nvoid f(int n) {}\nvoid f(String s) {}\nvoid m() { $0f(Absent.get()); } }'),
    ).toHaveLength(2);
  });
});

describe('broken code', () => {
  test('cyclic inheritance ends', async () => {
    const cycle = 'class A extends B { void m(C c) { $0f(); } } class B extends C.D {} class C extends A {}';
    expect(await definitionIn(cycle)).toEqual([]);
  });

  test('a very long chain of inferred types ends', async () => {
    const locals = Array.from({ length: 20_000 }, (_, n) => `var a${n + 1} = a${n};`).join('');
    expect(await definitionIn(`class Main { void m(Main a0) { ${locals} a20000.$0m(null); } }`)).toEqual([]);
  });

  test('stray text before the package does not hide it', () =>
    expectHere({
      'a/Store.java': '\x1b[32m oops package a; public class Store { public void save() {} // here\n}',
      'Main.java': 'class Main { void m(a.Store s) { s.$0save(); } }',
    }));

  test('a very long line of ancestors ends', async () => {
    const classes = Array.from({ length: 5000 }, (_, n) => `class C${n} extends C${n + 1} {}`).join('\n');
    expect(await definitionIn(`class Main extends C0 { void m() { $0f(); } } ${classes}`)).toEqual([]);
  });

  test.each([
    ['a missing brace', 'if (x) {'],
    ['a brace too many', 'x(); }'],
    ['an open call', 'x(1, '],
    ['an open string', 'x("'],
  ])('%s harms only its own method', (_, typed) =>
    expectHere(`
class Main {
    void typing() {
        ${typed}
    }

    void m(Cat pet) {
        pet.$0feed();
    }
}
${TWO_CLASSES.replaceAll('\n  ', '\n')}`),
  );
});
