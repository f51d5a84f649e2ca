// What one module's Gradle script says, with the plugins and files that it applies.
import { lazy } from '../../../base/memo';
import { isTestSet } from '../layout';
import type { Problem } from '../manifest';
import { levelOf, type Build } from '../module';
import { contextOf, stringsIn, type Script, type Setting } from '../script';
import type { Scripts } from './scripts';
import { pathOf, statement, Values } from './values';

/** A file or folder that a script gives to a source set. `path` is unknown where it is computed. */
export interface SourceSetPath extends Setting<string> {
  path: string | undefined;
  sourceSet: string;
  isConditional: boolean;
}

const TARGET = statement(String.raw`targetSdk(?:Version)?(?:\s*\{\s*version)?`);
const MODULE = /\b(?:project\s*\(\s*(?:path\s*[:=]\s*)?["'](?=:?[\w-])|projects\.)([\w:.-]+)/g;
const DYNAMIC_FEATURES = /\bdynamicFeatures\b([^\])]*)/g;
const LIBRARY = /\b((?:\w*[iI]mplementation|\w+Api|api|compile|runtimeOnly)["']?[ \t(].*)/g;
const CATALOG_ALIAS = /\b\w+\.(bundles\.)?([\w.]+?)(?:\.get\(\))?(?=[\s),]|$)|findLibrary\("([\w.-]+)"\)/;
/** Dependencies of these kinds are not in the installed app. */
const NOT_SHIPPED =
  /^\W*(?:add\W+)?(?:\w*[tT]est\w*|lint\w+|k(?:apt|sp)\w*|annotationProcessor|compileOnly|baselineProfile|wearApp|detekt\w*)\b/;
const MANIFEST_FILE = /\bsrcFile\b[ \t=]*((?:"[^"\n]*"|[^\n;{}"])*)/g;
const CODE_FOLDERS = /\b(?:srcDirs?|directories)\b([^\n;]*)/g;

export class GradleBuild implements Build {
  /** Its own script, then what that applies. */
  private readonly sources: Script[];
  private readonly values: Values;

  constructor(
    readonly script: Script,
    private readonly scripts: Scripts,
  ) {
    this.sources = [script, ...scripts.appliedBy(script)];
    this.values = new Values([...scripts.visibleFrom(script), ...this.sources]);
  }

  get kind(): Build['kind'] {
    return this.knownKind();
  }

  private readonly knownKind = lazy<Build['kind']>(() => {
    const ids = this.sources.flatMap((each) => this.scripts.pluginsOf(each)).join(' ');
    // A plugin from outside the project can be told only by its name.
    const named = this.script.text.replace(/^.*\bapply\W+false.*$/gm, '');
    const [kinds = []] = [ids, named].map(kindsIn).filter((found) => found.length > 0);
    return kinds.length === 1 ? kinds[0] : undefined;
  }, undefined);

  get namespace(): string | undefined {
    return this.stated('namespace');
  }

  get applicationId(): string | undefined {
    return this.stated('applicationId');
  }

  /** The Gradle paths of the modules that it ships with, or their accessors' names. */
  get modules(): Setting<string>[] {
    const features = this.script
      .values(DYNAMIC_FEATURES)
      .flatMap(({ value, spot }) => stringsIn(value).map((path) => ({ value: path, spot })));
    const isDependency = (each: Setting<string>): boolean =>
      contextOf(each).at(-1) !== '' || contextOf(each).length > 1;
    const named = this.sources.flatMap((each) => each.values(MODULE));
    return [...named.filter(isDependency).filter(isShipped), ...features];
  }

  get libraries(): string[] {
    const lines = this.sources.flatMap((each) => each.values(LIBRARY)).map(({ value }) => value);
    return lines
      .filter((line) => !/\bprojects?\b/.test(line) && !NOT_SHIPPED.test(line))
      .flatMap((line) => {
        const [, isBundle, accessor, name] = CATALOG_ALIAS.exec(line) ?? [];
        const alias = accessor ?? name;
        const coordinates = alias && this.values.catalogEntry(isBundle ? 'bundles' : 'libraries', alias);
        return coordinates ? coordinates.split('\n').map((each) => `${line} ${each}`) : line;
      });
  }

  targetSdk(inManifest: Setting<number> | undefined): Setting<number> | Problem | undefined {
    const configuresAndroid = ({ text }: Script): boolean => /\bdefaultConfig\b/.test(text);
    const [own, applied, shared] = [[this.script], this.sources.slice(1), this.scripts.visibleFrom(this.script)].map(
      (group, index) => group.filter((each) => index === 0 || configuresAndroid(each)).flatMap(targetsIn),
    ) as [Setting<string>[], Setting<string>[], Setting<string>[]];
    const isForOneFlavour = (each: Setting<string>): boolean => contextOf(each).includes('productFlavors');
    const stated = own.every(isForOneFlavour) ? [...own, ...(applied.length > 0 ? applied : shared)] : own;
    if (!stated[0]) return inManifest;
    return levelOf(this.values.agreed(stated)) ?? unknownTarget(stated[0]);
  }

  placeholder(name: string): string | undefined {
    return this.values.named(name, this.sources)?.value;
  }

  /** Whether a source set holds tests. A flavour or build type may have any name. */
  isTestSet(name: string): boolean {
    if (!isTestSet(name)) return false;
    const variants = this.sources.flatMap(({ blocks }) =>
      blocks.filter(({ outer }) => /\b(productFlavors|buildTypes)$/.test(outer?.head ?? '')),
    );
    return !variants.some(({ head }) => head.split(/\W+/).includes(name));
  }

  get manifestFiles(): SourceSetPath[] {
    return this.sources
      .flatMap((each) => each.values(MANIFEST_FILE))
      .filter((each) => /\bmanifest\b/.test(contextOf(each).join(' ')))
      .map((each) => this.inSourceSet(each));
  }

  get codeFolders(): SourceSetPath[] {
    return this.sources
      .flatMap((each) => each.values(CODE_FOLDERS))
      .filter((each) => /\b(java|kotlin)\W*$/.test(contextOf(each).slice(-2).join(' ')))
      .flatMap(({ value, spot }) => stringsIn(value).map((folder) => this.inSourceSet({ value: `"${folder}"`, spot })));
  }

  private inSourceSet(setting: Setting<string>): SourceSetPath {
    const context = contextOf(setting);
    const isBranch = (head: string): boolean => /^(if|else)\b/.test(head);
    const words = context.filter((head) => !isBranch(head)).join(' ');
    const set = /\bsourceSets\W+(?:(?:getByName|named|create|register|maybeCreate|val)\W+)?(\w+)/.exec(words)?.[1];
    const { folder } = this.script;
    return {
      ...setting,
      path: pathOf(setting.value, folder, this.scripts.settingsOf(folder)?.folder ?? folder),
      sourceSet: set ?? 'main',
      isConditional: context.some(isBranch),
    };
  }

  private stated(name: string): string | undefined {
    const found = this.sources.map((each) => each.values(statement(name))).find((values) => values.length > 0);
    return found && this.values.agreed(found)?.value;
  }
}

function kindsIn(text: string): NonNullable<Build['kind']>[] {
  const patterns = {
    application: /android\W?application\b/i,
    library: /android\W?(kotlin\.multiplatform\.)?library\b|dynamic\W?feature\b/i,
    test: /\bcom\.android\.test\b/,
  };
  return (['application', 'library', 'test'] as const).filter((kind) => patterns[kind].test(text));
}

/** Lint and tests may have targets of their own. */
function targetsIn(script: Script): Setting<string>[] {
  const isForTool = (head: string): boolean => /\b(lint|lintOptions|testOptions)\.?$/.test(head);
  return script.values(TARGET).filter((each) => !contextOf(each).some(isForTool));
}

function isShipped(dependency: Setting<string>): boolean {
  const context = contextOf(dependency);
  return (
    !NOT_SHIPPED.test(context.at(-1)!) && !context.some((head) => /Test\b[^{]*$/.test(head) && !/^if\b/.test(head))
  );
}

function unknownTarget({ value, spot }: Setting<string>): Problem {
  return {
    spot,
    text: {
      en: `The target API level cannot be told from “${value}” without running the build, or differs between flavours. Checks that depend on it are skipped.`,
      zh: `不运行构建就无法从“${value}”得知目标 API 级别，或者各变体的取值不同。依赖它的检查已跳过。`,
    },
  };
}
