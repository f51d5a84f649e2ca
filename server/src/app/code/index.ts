// Finds declarations in an app's code. A file is parsed only once a name leads to it.
import { addTo } from '../../base/lists';
import { memoize, unique } from '../../base/memo';
import type { Work } from '../../base/work';
import { simpleName } from '../../parsing/names';
import {
  classesIn,
  codeIn,
  qualify,
  textOf,
  type ClassDecl,
  type CodeFile,
  type FieldDecl,
  type FunctionDecl,
  type Members,
} from './model';
import type { SourceText } from './source-text';

/** Where a name is written. */
export interface Context {
  file: CodeFile;
  owner?: ClassDecl;
}

/** A class with its superclasses in the app, and the first one that is not in it. */
export interface Lineage {
  classes: ClassDecl[];
  /** Qualified as far as the imports tell. */
  base?: string;
}

export class Code {
  private readonly declaring = new Map<string, SourceText[]>();
  private readonly extending = new Map<string, SourceText[]>();

  private constructor(readonly sources: readonly SourceText[]) {}

  static *of(sources: readonly SourceText[]): Work<Code> {
    const code = new Code(sources);
    for (const source of sources) {
      for (const name of source.declared) addTo(code.declaring, name, source);
      for (const name of source.extended) addTo(code.extending, name, source);
      yield;
    }
    return code;
  }

  filesMatching(pattern: RegExp): SourceText[] {
    return this.sources.filter(({ text }) => pattern.test(text));
  }

  /** Nested classes are joined by `.` or `$`. Product flavours may each have their own. */
  readonly classesNamed: (qualified: string) => ClassDecl[] = memoize((qualified) => {
    const dotted = qualified.replaceAll('$', '.');
    return this.classesCalled(dotted).filter((decl) => decl.qualified === dotted);
  }, []);

  /** The classes with the same simple name, in any package. */
  classesCalled(name: string): ClassDecl[] {
    return this.filesDeclaring(simpleName(name)).flatMap((file) =>
      classesIn(file).filter((decl) => decl.name === simpleName(name)),
    );
  }

  /** Whether some file seems to declare the class, even one too broken to parse. */
  mayDeclare(name: string): boolean {
    return this.declaring.has(simpleName(name));
  }

  /** The app's class that a type name means where it is written. */
  resolve(name: string, context: Context): ClassDecl | undefined {
    const [first, ...rest] = name.split('.') as [string, ...string[]];
    const { file } = context;
    if (!this.mayDeclare(name) && !file.imports.has(first)) return undefined;
    const outermost = this.enclosing(first, context) ?? this.nearest(this.visible(first, file), file);
    return outermost
      ? rest.reduce<ClassDecl | undefined>((outer, inner) => outer && this.nested(outer, inner), outermost)
      : this.nearest([name], file);
  }

  /** A name from outside the app, as fully as the imports give it. */
  imported(name: string, file: CodeFile): string {
    return name.replace(/^[^.]+/, (first) => file.imports.get(first) ?? first);
  }

  readonly lineage: (decl: ClassDecl) => Lineage = memoize<ClassDecl, Lineage>(
    (decl) => {
      const [first] = decl.supertypes;
      const parent = first === undefined ? undefined : this.resolve(first, { file: decl.file, owner: decl.owner });
      const above = parent ? this.lineage(parent) : { classes: [], base: first && this.imported(first, decl.file) };
      return { classes: [decl, ...above.classes], base: above.base };
    },
    { classes: [] },
  );

  /** The class and all that it extends or implements in the app, nearest first. */
  readonly ancestry: (decl: ClassDecl) => ClassDecl[] = memoize((decl) => {
    const parents = decl.supertypes.flatMap((name) => this.resolve(name, { file: decl.file, owner: decl.owner }) ?? []);
    return unique([decl, ...parents.flatMap((parent) => this.ancestry(parent))]);
  }, []);

  readonly subclasses: (decl: ClassDecl) => ClassDecl[] = memoize((decl) => {
    const direct = this.classesExtending(decl.name).filter(
      (each) => each !== decl && this.ancestry(each).includes(decl),
    );
    return unique(direct.flatMap((each) => [each, ...this.subclasses(each)]));
  }, []);

  /** The classes that name a type, given by its simple name, among their supertypes. */
  classesExtending(name: string): ClassDecl[] {
    return (this.extending.get(name) ?? [])
      .flatMap(({ file }) => classesIn(file))
      .filter(({ supertypes }) => supertypes.some((type) => simpleName(type) === name));
  }

  /** A class's fields by name, inherited ones included. */
  readonly fields = memoize(
    (decl: ClassDecl) =>
      new Map(
        this.ancestry(decl)
          .flatMap(({ fields }) => fields.map((field) => [field.name, field] as const))
          .reverse(),
      ),
    new Map(),
  );

  /** The overloads and overridden versions of a method, nearest first. */
  methods(decl: ClassDecl, name: string): FunctionDecl[] {
    return this.ancestry(decl).flatMap(({ functions }) => functions.filter((each) => each.name === name));
  }

  /** Top-level and statically imported members of this name that a file can use unqualified. */
  topLevel<Kind extends 'functions' | 'fields'>(kind: Kind, name: string, file: CodeFile): Members[Kind] {
    const found = this.visible(name, file).flatMap((qualified) => {
      const [simple, prefix] = [simpleName(qualified), qualified.replace(/\.?[^.]*$/, '')];
      const holders: Members[] = /(^|\.)[A-Z]\w*$/.test(prefix)
        ? this.classesNamed(prefix.replace(/\.Companion$/, '')).flatMap((decl) => withCompanion(decl))
        : this.filesDeclaring(simple).filter((each) => each.package === prefix);
      return holders.flatMap((holder): (FunctionDecl | FieldDecl)[] =>
        holder[kind].filter((each) => each.name === simple),
      );
    });
    return found.sort((a, b) => Number(b.file === file) - Number(a.file === file)) as Members[Kind];
  }

  /** Kotlin's top-level members as Java sees them, in the class `FileKt`. */
  fileClass(name: string): CodeFile[] {
    const ending = `${simpleName(name).slice(0, -2)}.kt`;
    return name.endsWith('Kt') ? this.sources.filter(({ path }) => path.endsWith(ending)).map(({ file }) => file) : [];
  }

  /** The code that may call a function, judged by names alone. */
  possibleCallers(callee: FunctionDecl): FunctionDecl[] {
    const owner = callee.owner?.kind === 'companion' ? callee.owner.owner : callee.owner;
    const name = callee.name === '<init>' ? (owner?.name ?? '') : callee.name;
    if (!/^\w+$/.test(name)) return [];
    const use = new RegExp(`\\b${name}\\s*[({<]|::${name}\\b`);
    const holders = owner && [owner, ...this.subclasses(owner)].map((each) => each.name);
    return this.filesMatching(use)
      .filter(({ text }) => holders?.some((holder) => text.includes(holder)) ?? true)
      .flatMap(({ file }) => codeIn(file))
      .filter((caller) => caller !== callee && use.test(textOf(caller)));
  }

  private filesDeclaring(name: string): CodeFile[] {
    return (this.declaring.get(name) ?? []).map(({ file }) => file);
  }

  private visible(name: string, file: CodeFile): string[] {
    const imported = file.imports.get(name);
    if (imported) return [imported];
    return [file.package, ...file.wildcards].map((prefix) => qualify(prefix, name));
  }

  /** Of several classes with one name, the one whose path has most in common with the file's. */
  private nearest(names: string[], { path }: CodeFile): ClassDecl | undefined {
    const shared = ({ file }: ClassDecl): number => [...`${path}\0`].findIndex((char, at) => char !== file.path[at]);
    const found = names.filter((name) => this.mayDeclare(name)).flatMap((name) => this.classesNamed(name));
    return found.length > 1 ? found.sort((a, b) => shared(b) - shared(a))[0] : found[0];
  }

  private enclosing(name: string, { file, owner }: Context): ClassDecl | undefined {
    for (let outer = owner; outer; outer = outer.owner) {
      const found = outer.name === name ? outer : this.nested(outer, name);
      if (found) return found;
    }
    return file.classes.find((decl) => decl.name === name);
  }

  private nested(outer: ClassDecl, name: string): ClassDecl | undefined {
    const named = ({ classes }: ClassDecl): ClassDecl[] => classes.filter((decl) => decl.name === name);
    return named(outer)[0] ?? this.ancestry(outer).flatMap(named)[0];
  }
}

export function withCompanion(decl: ClassDecl): ClassDecl[] {
  return [decl, ...decl.classes.filter(({ kind }) => kind === 'companion')];
}
