// Reads a folder into the apps it holds. Reading it again after an edit keeps the parse of each unchanged file.
import { basename, dirname } from 'node:path';
import { InputError } from '../../base/errors';
import { unique } from '../../base/memo';
import type { Localized } from '../../base/text';
import type { Work } from '../../base/work';
import { readText } from '../../sources/decode';
import { isWithin, listSources, type FileStamp } from '../../sources/walk';
import { Code } from '../code';
import { SourceText, type Parsers } from '../code/source-text';
import { isBuildLogic, moduleKey, readBuild, Script, type Build, type Setting } from './gradle';
import { isCode, isProjectFile, MANIFEST, modulesOf, sourceSetOf, type ModuleFiles } from './layout';
import { childrenNamed, readManifest, valueOf, type Problem } from './manifest';
import { Manifest, type ManifestPart } from './merge';

/** An application module with the library modules it uses, or a library that no app here uses. */
export interface App {
  folder: string;
  /** A library's manifest is only part of the one that is installed, and it has no target of its own. */
  isLibrary: boolean;
  targetSdk?: Setting<number>;
  /** The names that the app may be installed under. */
  packages: string[];
  manifest: Manifest;
  /** Manifests that could not be read. While there is one, the absence of a declaration proves nothing. */
  problems: Problem[];
  /** Modules that the build uses and that are not here. Their manifests may request any permission. */
  unseen: Problem[];
  libraries: string[];
  code: Code;
  files: Set<string>;
}

interface Module extends ModuleFiles {
  build?: Build;
}

export class Project {
  /** Files that could not be read, and were skipped. */
  unreadable: Localized[] = [];
  private texts = new Map<string, string>();
  private listing: FileStamp[] | undefined;
  private readonly saved = new Map<string, { modified: number; text: string }>();
  private readonly sources = new Map<string, SourceText>();

  constructor(
    readonly root: string,
    private readonly parsers: () => Promise<Parsers>,
    private readonly unsavedText: (path: string) => string | undefined = () => undefined,
  ) {}

  /** Files may have been added, removed or saved since the folder was listed. */
  forgetListing(): void {
    this.listing = undefined;
  }

  hasListed(path: string): boolean {
    return this.listing?.some((each) => each.path === path) ?? false;
  }

  /** Whether the last reading saw a file with this text. No text means what is saved. */
  hasRead(path: string, text = this.saved.get(path)?.text): boolean {
    return text !== undefined && this.texts.get(path) === text;
  }

  /** The parsers are loaded only for a folder that holds a manifest. */
  async read(run: <Result>(work: Work<Result>) => Promise<Result>): Promise<App[]> {
    if (!this.listing) {
      const { files, problems } = await run(listSources([this.root], isProjectFile));
      [this.listing, this.unreadable] = [files, problems];
    }
    const { listing } = this;
    if (!listing.some(({ path }) => basename(path) === MANIFEST)) return [];
    return run(this.apps(listing, await this.parsers()));
  }

  private *apps(listing: FileStamp[], parsers: Parsers): Work<App[]> {
    const texts = (this.texts = new Map<string, string>());
    const scripts = new Map<string, Script>();
    for (const stamp of listing) {
      const { path } = stamp;
      const unsaved = this.unsavedText(path);
      const text = unsaved === undefined ? this.savedText(stamp) : withLineFeeds(unsaved);
      texts.set(path, text);
      if (isCode(path) && !isBuildLogic(path.slice(this.root.length))) {
        if (this.sources.get(path)?.text !== text) this.sources.set(path, new SourceText(path, text, parsers));
      } else if (basename(path) !== MANIFEST) scripts.set(path, new Script(path, text));
      yield;
    }
    const modules: Module[] = modulesOf([...texts.keys()]);
    for (const module of modules) {
      module.build = module.buildFile ? readBuild(scripts.get(module.buildFile)!, [...scripts.values()]) : undefined;
      yield;
    }
    const apps: App[] = [];
    for (const group of groupsOf(modules)) {
      apps.push(this.appOf(group, texts));
      yield;
    }
    return apps;
  }

  private appOf({ modules, isLibrary }: Group, texts: Map<string, string>): App {
    const [main] = modules as [Module];
    const problems: Problem[] = [];
    const parts = modules.flatMap((module) => manifestsOf(module, main, texts, problems));
    const usesSdk = parts.flatMap(({ root }) =>
      main.manifests.includes(root.spot.file.path) ? childrenNamed(root, 'uses-sdk') : [],
    );
    const stated = usesSdk[0]?.attributes.get('targetSdkVersion');
    const inManifest =
      stated && /^\d+$/.test(stated.value ?? '') ? { value: Number(stated.value), spot: stated.spot } : undefined;
    return {
      folder: main.folder,
      isLibrary,
      targetSdk: isLibrary ? undefined : main.build?.setsTarget ? main.build.targetSdk : inManifest,
      packages: unique([main.build?.applicationId ?? [], parts[0]?.namespace ?? []].flat()),
      manifest: new Manifest(parts),
      problems,
      unseen: [],
      libraries: modules.flatMap(({ build }) => build?.libraries ?? []),
      code: new Code(modules.flatMap(({ code }) => code.flatMap((path) => this.sources.get(path) ?? []))),
      files: new Set(modules.flatMap(({ code, manifests }) => [...code, ...manifests])),
    };
  }

  private savedText({ path, modified }: FileStamp): string {
    const known = this.saved.get(path);
    if (known?.modified === modified) return known.text;
    let text = '';
    try {
      text = withLineFeeds(readText(path));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.unreadable.push(error.text);
    }
    this.saved.set(path, { modified, text });
    return text;
  }
}

/** A lone CR ends a line in the editor too. */
const withLineFeeds = (text: string): string => text.replace(/\r(?!\n)/g, '\n');

interface Group {
  /** The app's own module first. */
  modules: Module[];
  isLibrary: boolean;
}

function groupsOf(all: Module[]): Group[] {
  const named = (user: Module, key: string): Module | undefined => {
    const shared = ({ folder }: Module): number => [...`${folder}\0`].findIndex((char, at) => char !== user.folder[at]);
    const isNamed = ({ folder }: Module): boolean =>
      moduleKey(folder).endsWith(key) && key.endsWith(moduleKey(basename(folder)));
    return all.filter(isNamed).sort((a, b) => shared(b) - shared(a))[0];
  };
  const withDependencies = (modules: Module[]): Module[] => {
    const reached = new Set(modules);
    for (const module of reached) {
      for (const used of module.build?.modules.map((key) => named(module, key)) ?? []) {
        if (used && used.build?.kind !== 'application') reached.add(used);
      }
    }
    return [...reached];
  };
  const used = new Set(all.flatMap((module) => withDependencies([module]).slice(1)));
  const android = all.filter(({ manifests }) => manifests.length > 0);
  const mains = android.filter((module) => module.build?.kind !== 'library' && !used.has(module));
  const spare = android.filter((module) => !withDependencies(mains).includes(module));
  // An app that names no modules may get them from a plugin, and is taken to use the libraries beside it.
  const apps = mains.map((main) => {
    const beside = spare.filter(
      ({ folder }) => isWithin(folder, dirname(main.folder)) && !isWithin(main.folder, folder),
    );
    return withDependencies([main, ...(main.build?.modules.length ? [] : beside)]);
  });
  const libraries = spare.filter((module) => !apps.flat().includes(module)).map((module) => withDependencies([module]));
  return [
    ...apps.map((modules) => ({ modules, isLibrary: false })),
    ...libraries.map((modules) => ({ modules, isLibrary: true })),
  ];
}

function manifestsOf(module: Module, main: Module, texts: Map<string, string>, problems: Problem[]): ManifestPart[] {
  const placeholder = (name: string): string | undefined =>
    name === 'applicationId'
      ? (main.build?.applicationId ?? main.build?.namespace)
      : (module.build?.placeholder(name) ?? main.build?.placeholder(name));
  const read = module.manifests.flatMap((path) => {
    const { root, problem } = readManifest(path, texts.get(path)!, placeholder);
    if (problem) problems.push(problem);
    const isOverlay = module.manifests.length > 1 && !/^(main|androidMain)$/.test(sourceSetOf(path, module.folder));
    return root ? [{ root, isOverlay }] : [];
  });
  const namespace = module.build?.namespace ?? valueOf(read.find(({ isOverlay }) => !isOverlay)?.root, 'package');
  return read.map((part) => ({ ...part, namespace })).sort((a, b) => Number(b.isOverlay) - Number(a.isOverlay));
}
