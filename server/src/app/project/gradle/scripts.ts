// A project's Gradle files, and which of them bear on which: by where they lie, `apply from`, and convention plugins.
import { basename, resolve } from 'node:path';
import { addTo } from '../../../base/lists';
import { memoize, unique } from '../../../base/memo';
import { isWithin } from '../../../sources/walk';
import { BUILD_FILES, foldersUpFrom, SETTINGS_FILES } from '../layout';
import type { Script } from '../script';
import { statement, VALUE, Values } from './values';

const PLUGIN = new RegExp(
  String.raw`\b(?:id|alias|apply)(?:[ \t]*\(|[ \t])[ \t]*(?:plugin[ \t]*[:=][ \t]*)?(?![^\n}]*\bapply\W+false)${VALUE}`,
  'g',
);
const APPLIED_FILE = /\bapply\W+from\b[^\n]*?([\w.-]+\.(?:gradle|kts))["']/g;
const DECLARED = /\b(?:class\s+|fun\s+(?:<[^>\n]*>\s*)?(?:[\w.<>*, ]+\.)?)(\w+)/g;
const USED = /\b(?:apply<(?=\w+>)|apply\((?=\w+::class)|(?<!fun |\.)(?=\w+\())(\w+)/g;

/** The folders whose code configures the build, and is no part of any app. */
export function buildLogicFolders(scripts: Script[]): Set<string> {
  const isLogic = (script: Script): boolean =>
    BUILD_FILES.includes(basename(script.path)) &&
    script.matches(/\bkotlin-dsl\b|\b(?:java|groovy)-gradle-plugin\b|\bgradlePlugin\s*\{/g).length > 0;
  return new Set(scripts.filter(isLogic).map(({ folder }) => folder));
}

export class Scripts {
  private readonly byHome = new Map<string, Script[]>();
  private readonly byFileName = new Map<string, Script[]>();
  /** Build logic by the plugin ids, classes and functions that it declares. */
  private readonly logicByName = new Map<string, Script[]>();
  private readonly settings = new Map<string, Script>();

  constructor(
    all: Script[],
    readonly isLogic: (path: string) => boolean,
  ) {
    for (const script of all)
      if (SETTINGS_FILES.includes(basename(script.path))) this.settings.set(script.folder, script);
    const included = [...this.settings.values()].flatMap((settings) =>
      settings
        .values(/\bincludeBuild\W+([^"'\n]+)["']/g)
        .map(({ value }) => ({ folder: resolve(settings.folder, value), home: settings.folder })),
    );
    for (const script of all) {
      const includer = isLogic(script.path) ? included.find(({ folder }) => isWithin(script.path, folder)) : undefined;
      const home = includer?.home ?? script.folder.replace(/[\\/](gradle|buildSrc|build-?logic)([\\/].*)?$/i, '');
      addTo(this.byHome, home, script);
      addTo(this.byFileName, basename(script.path), script);
    }
    const logic = all.filter(({ path }) => isLogic(path));
    for (const script of logic) this.addDeclarations(script);
    for (const script of logic) this.addRegistrations(script);
  }

  /** The settings script of the build that a folder is in. */
  settingsOf(folder: string): Script | undefined {
    return this.settings.get(foldersUpFrom(folder).find((each) => this.settings.has(each)) ?? '');
  }

  /** The scripts whose names a script can use, nearest first. */
  visibleFrom(script: Script): Script[] {
    const above = foldersUpFrom(script.folder).flatMap((folder) => this.byHome.get(folder) ?? []);
    return unique([script, ...above, ...above.flatMap((each) => this.appliedFiles(each))]);
  }

  /** The files and convention plugins that a script applies, with those that they apply or call. */
  appliedBy(script: Script): Script[] {
    const reached = new Set([script]);
    for (const each of reached) for (const next of this.directlyApplied(each)) reached.add(next);
    return [...reached].slice(1);
  }

  /** The ids of the plugins that a script itself applies, as far as they can be told. */
  readonly pluginsOf: (script: Script) => string[] = memoize((script) => {
    const values = new Values(this.visibleFrom(script));
    const withoutVersion = (text: string): string => text.replace(/\s+(version|apply|id)\b.*/, '');
    return script
      .values(PLUGIN)
      .flatMap(({ value, spot }) => values.agreed([{ value: withoutVersion(value), spot }])?.value ?? []);
  }, []);

  private readonly directlyApplied: (script: Script) => Script[] = memoize((script) => {
    const used = this.isLogic(script.path) ? script.values(USED).map(({ value }) => value) : [];
    const logic = [...this.pluginsOf(script), ...used].flatMap((name) => this.logicByName.get(name) ?? []);
    return [...this.appliedFiles(script), ...logic];
  }, []);

  private appliedFiles(script: Script): Script[] {
    return script.values(APPLIED_FILE).flatMap(({ value }) => {
      const named = this.byFileName.get(value) ?? [];
      const isUnder = (folder: string) => (each: Script) => isWithin(each.path, folder);
      const nearest = foldersUpFrom(script.folder).find((folder) => named.some(isUnder(folder)));
      return nearest && !BUILD_FILES.includes(value) ? named.filter(isUnder(nearest)).slice(0, 1) : [];
    });
  }

  /** A precompiled script is the plugin that its file is named after. */
  private addDeclarations(script: Script): void {
    const id = /^(.+)\.gradle(\.kts)?$/.exec(basename(script.path))?.[1];
    const names = id ? [id] : script.values(DECLARED).map(({ value }) => value);
    for (const name of unique(names)) if (name !== 'apply') addTo(this.logicByName, name, script);
  }

  private addRegistrations(script: Script): void {
    const values = new Values(this.visibleFrom(script));
    for (const { value, spot } of script.values(/\bimplementationClass\W+([\w.]+)/g)) {
      const block = script.blocks.findLast(({ start, end }) => start < spot.at && spot.at < end);
      const ids = script
        .values(statement('id'))
        .filter((id) => block && block.start < id.spot.at && id.spot.at < block.end);
      const id = values.agreed(ids)?.value;
      const implementations = this.logicByName.get(value.replace(/^.*\./, '')) ?? [];
      if (id) for (const each of [...implementations]) addTo(this.logicByName, id, each);
    }
  }
}
