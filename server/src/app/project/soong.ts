// The modules that Android.bp files define: how the platform builds its own apps.
import { join, resolve } from 'node:path';
import { unique } from '../../base/memo';
import { isWithin } from '../../sources/walk';
import { MANIFEST } from './layout';
import { levelOf, lostManifest, Module, type Build } from './module';
import { stringsIn, type Block, type Script, type Setting } from './script';

const KINDS: Record<string, Build['kind']> = {
  android_app: 'application',
  android_library: 'library',
  java_library: 'library',
  java_library_static: 'library',
  android_test: 'test',
  android_test_helper_app: 'test',
  android_robolectric_test: 'test',
};

/** One `android_app { … }` or the like. */
class Definition {
  readonly type: string;

  constructor(
    readonly script: Script,
    private readonly block: Block,
    private readonly byName: Map<string, Definition>,
  ) {
    this.type = block.head;
  }

  /** The strings of a property, then those that its `defaults` give. */
  all(property: string): Setting<string>[] {
    return this.reachedBy((each) => each.own('defaults')).flatMap((each) => each.own(property));
  }

  /** The folders and files of `srcs`, each pattern cut at its first wildcard. `:name` is another definition's. */
  get sources(): string[] {
    const groups = this.reachedBy((each) => each.all('srcs').filter(({ value }) => value.startsWith(':')));
    return groups.flatMap((group) =>
      group
        .all('srcs')
        .filter(({ value }) => !value.startsWith(':'))
        .map(({ value }) => resolve(group.script.folder, value.replace(/[^/]*\*.*/, ''))),
    );
  }

  own(property: string): Setting<string>[] {
    const { script, block } = this;
    const pattern = new RegExp(String.raw`\b${property}\s*:((?:\s*(?:"[^"\n]*"|\[[^\]]*\]|\w+|\+))+)`, 'g');
    const isOwn = (at: number): boolean => block.start < at && at < block.end && script.contextAt(at).length === 2;
    return script
      .values(pattern)
      .filter(({ spot }) => isOwn(spot.at))
      .flatMap(({ value, spot }) => stringsIn(this.withVariables(value)).map((each) => ({ value: each, spot })));
  }

  private withVariables(expression: string): string {
    const valueOf = (name: string): string | undefined =>
      this.script.values(new RegExp(String.raw`^${name}\s*=\s*("[^"\n]*"|\[[^\]]*\])`, 'gm'))[0]?.value;
    return expression.replace(/"[^"\n]*"|(\w+)/g, (whole, name?: string) => (name && valueOf(name)) ?? whole);
  }

  private reachedBy(names: (definition: Definition) => Setting<string>[]): Definition[] {
    const reached = new Set<Definition>([this]);
    for (const each of reached) {
      for (const { value } of names(each)) reached.add(this.byName.get(value.replace(/^:/, '')) ?? this);
    }
    return [...reached];
  }
}

export function soongModules(scripts: Script[], code: string[], exists: (path: string) => boolean): Module[] {
  const byName = new Map<string, Definition>();
  for (const script of scripts) {
    for (const block of script.blocks.filter(({ outer }) => !outer)) {
      const definition = new Definition(script, block, byName);
      const [name] = definition.own('name');
      if (name) byName.set(name.value, definition);
    }
  }
  const built = [...byName.values()].filter(({ type }) => Object.hasOwn(KINDS, type));
  const modules = new Map(built.map((each) => [each, moduleOf(each, code, exists)]));
  for (const [definition, module] of modules) {
    for (const { value } of definition.all('static_libs')) {
      const used = modules.get(byName.get(value)!);
      if (used) module.uses.add(used);
      else module.linked.push(value);
    }
  }
  return [...modules.values()];
}

function moduleOf(definition: Definition, code: string[], exists: (path: string) => boolean): Module {
  const { folder } = definition.script;
  const level = (property: string): Setting<number> | undefined => levelOf(definition.all(property)[0]);
  const module = new Module(folder, {
    kind: KINDS[definition.type],
    applicationId: definition.all('package_name')[0]?.value,
    libraries: [],
    // The build writes a target only into a manifest that has none.
    targetSdk: (inManifest) =>
      inManifest ?? level(definition.all('target_sdk_version').length > 0 ? 'target_sdk_version' : 'sdk_version'),
    placeholder: () => undefined,
  });

  const [main] = definition.all('manifest');
  const named = [main ?? [], definition.all('additional_manifests')].flat();
  const usual = !main && definition.type.startsWith('android_') ? [join(folder, MANIFEST)] : [];
  const paths = unique([...usual, ...named.map(({ value }) => resolve(folder, value))]);
  module.manifests = paths.filter(exists).map((path) => ({ path, isOverlay: false }));
  module.lostManifests.push(...named.filter(({ value }) => !exists(resolve(folder, value))).map(lostManifest));

  const { sources } = definition;
  for (const path of code) if (sources.some((source) => isWithin(path, source))) module.code.push(path);
  return module;
}
