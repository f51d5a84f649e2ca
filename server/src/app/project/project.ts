// Reads a folder into the apps it holds. Reading it again after an edit keeps the parse of each unchanged file.
import { unique } from '../../base/memo';
import type { Work } from '../../base/work';
import { Code } from '../code';
import { SourceText, type Parsers } from '../code/source-text';
import { ProjectFiles } from './files';
import { groupsOf, type Group } from './groups';
import { childrenNamed, readManifest, valueOf, type Problem } from './manifest';
import { Manifest, type ManifestPart } from './merge';
import { levelOf, type Module } from './module';
import { modulesOf } from './modules';
import type { Setting } from './script';

/** An application module with the library modules it uses, or a library that no app here uses. */
export interface App {
  folder: string;
  /** A library's manifest is only part of the one that is installed, and it has no target of its own. */
  isLibrary: boolean;
  targetSdk?: Setting<number>;
  /** Why there is no `targetSdk` although the build sets one. */
  unknownTarget?: Problem;
  /** The names that the app may be installed under. */
  packages: string[];
  manifest: Manifest;
  /** Manifests that could not be found or read. While there is one, the absence of a declaration proves nothing. */
  problems: Problem[];
  /** Modules that the build uses and that are not here. Their manifests may request any permission. */
  unseen: Problem[];
  /** One line for each dependency from outside the project, with its coordinates if a version catalog has them. */
  libraries: string[];
  code: Code;
  files: Set<string>;
}

export class Project {
  readonly files: ProjectFiles;
  private readonly sources = new Map<string, SourceText>();

  constructor(
    root: string,
    private readonly parsers: () => Promise<Parsers>,
    unsavedText: (path: string) => string | undefined = () => undefined,
  ) {
    this.files = new ProjectFiles(root, unsavedText);
  }

  /** The parsers are loaded only for a folder that holds an app. */
  async read(run: <Result>(work: Work<Result>) => Promise<Result>): Promise<App[]> {
    await run(this.files.list());
    const groups = groupsOf(await run(modulesOf(this.files)));
    const apps: App[] = [];
    for (const group of groups) apps.push(await run(this.appOf(group, await this.parsers())));
    return apps;
  }

  private *appOf({ modules, isLibrary }: Group, parsers: Parsers): Work<App> {
    const [main] = modules as [Module];
    const problems = modules.flatMap(({ lostManifests }) => lostManifests);
    const parts: ManifestPart[] = [];
    const libraries = new Set<string>();
    for (const module of modules) {
      parts.push(...this.manifestsOf(module, main, problems));
      for (const line of [...(module.build?.libraries ?? []), ...module.linked]) libraries.add(line);
      yield;
    }
    const paths = unique(modules.flatMap(({ code }) => code));
    const sources: SourceText[] = [];
    for (const path of paths) yield void sources.push(this.sourceAt(path, parsers));

    const target = isLibrary ? undefined : targetOf(main, parts);
    return {
      folder: main.folder,
      isLibrary,
      ...(target && ('value' in target ? { targetSdk: target } : { unknownTarget: target })),
      packages: unique([main.build?.applicationId ?? [], parts[0]?.namespace ?? []].flat()),
      manifest: new Manifest(parts),
      problems,
      unseen: modules.flatMap(({ lostModules }) => lostModules),
      libraries: [...libraries],
      code: yield* Code.of(sources),
      files: new Set([...paths, ...modules.flatMap(({ manifests }) => manifests.map(({ path }) => path))]),
    };
  }

  private sourceAt(path: string, parsers: Parsers): SourceText {
    const text = this.files.text(path);
    if (this.sources.get(path)?.text !== text) this.sources.set(path, new SourceText(path, text, parsers));
    return this.sources.get(path)!;
  }

  private manifestsOf(module: Module, main: Module, problems: Problem[]): ManifestPart[] {
    const placeholder = (name: string): string | undefined =>
      name === 'applicationId'
        ? (main.build?.applicationId ?? main.build?.namespace)
        : (module.build?.placeholder(name) ?? main.build?.placeholder(name));
    const read = module.manifests.flatMap(({ path, isOverlay }) => {
      const { root, problem } = readManifest(path, this.files.text(path), placeholder);
      if (problem) problems.push(problem);
      return root ? [{ root, isOverlay }] : [];
    });
    if (read.length === 0) return [];
    const stated = (read.find(({ isOverlay }) => !isOverlay) ?? read.find(({ root }) => valueOf(root, 'package')))
      ?.root;
    const namespace = module.build?.namespace ?? valueOf(stated, 'package');
    return read
      .map((part) => ({ ...part, namespace, module: module.folder }))
      .sort((a, b) => Number(b.isOverlay) - Number(a.isOverlay));
  }
}

function targetOf(main: Module, parts: ManifestPart[]): Setting<number> | Problem | undefined {
  const own = parts.filter(({ root }) => main.manifests.some(({ path }) => path === root.spot.file.path));
  const [usesSdk] = own.flatMap(({ root }) => childrenNamed(root, 'uses-sdk'));
  const inManifest = levelOf(usesSdk?.attributes.get('targetSdkVersion'));
  return main.build ? main.build.targetSdk(inManifest) : inManifest;
}
