// Reads a few values from Gradle files as text. Nothing is run: what takes more than following names is unknown.
import { basename, dirname, sep } from 'node:path';
import { unique } from '../../base/memo';
import { Lines } from '../../parsing/lines';
import { isWithin } from '../../sources/walk';
import type { Spot } from '../code/model';

export interface Setting<Value> {
  value: Value;
  spot: Spot;
}

export interface Build {
  /** Unknown when the plugin is applied some other way. */
  kind?: 'application' | 'library';
  targetSdk?: Setting<number>;
  /** Whether the scripts speak of a target at all, in which case the manifest's does not count. */
  setsTarget: boolean;
  namespace?: string;
  applicationId?: string;
  placeholder: (name: string) => string | undefined;
  /** The modules it depends on, each as its path in lower case with nothing between the names. */
  modules: string[];
  /** The lines that bring in libraries from outside the project. */
  libraries: string[];
}

/** A build script, properties file or version catalog, with its comments blanked out. */
export class Script {
  readonly text: string;
  readonly lines: Lines;

  constructor(
    readonly path: string,
    original: string,
  ) {
    const comment = /\.(toml|properties)$/.test(path) ? /#.*/ : /\/\/.*|\/\*[^]*?(?:\*\/|$)/;
    const either = new RegExp(`("[^"\\n]*"|'[^'\\n]*')|${comment.source}`, 'g');
    this.text = original.replace(either, (match, literal?: string) => literal ?? match.replace(/./g, ' '));
    this.lines = new Lines(original);
  }
}

/** The rest of a statement, or of an entry in a map. */
const VALUE = String.raw`((?:"[^"\n]*"|'[^'\n]*'|\([^()\n]*\)|\[[^[\]\n]*\]|[^\r\n;,"'()[\]{}]){1,300})`;
const TARGET = new RegExp(
  String.raw`\btargetSdk(?:Version)?(?:\s*\{\s*version)?(?:[ \t]*[=(]|[ \t])[ \t]*${VALUE}`,
  'g',
);
const CONVERSION = /\??\.(?:get|toInt|toInteger|toString|asProvider)\(\)|\.(?:requiredVersion)\b|\s+as\??\s+\w+\??|!!/g;
const MAX_INDIRECTIONS = 4;

export const isBuildLogic = (path: string): boolean =>
  path.split(sep).some((name) => /^(buildSrc|build-?logic)$/i.test(name));

/** `scripts` are all that the project has. Those that this module can see are picked from them. */
export function readBuild(own: Script, scripts: Script[]): Build {
  const folder = dirname(own.path);
  const home = ({ path }: Script): string =>
    dirname(path).replace(/[\\/](gradle|buildSrc|build-?logic)([\\/].*)?$/i, '');
  const isApplied = ({ path }: Script): boolean =>
    !basename(path).startsWith('build.') && own.text.includes(basename(path));
  const shared = scripts
    .filter((script) => script !== own && (isWithin(folder, home(script)) || isApplied(script)))
    .sort((a, b) => home(b).length - home(a).length);
  const values = new Values([own, ...shared]);
  const stated = (name: string): string | undefined =>
    values.agreed(matches([own], new RegExp(String.raw`\b${name}(?:[ \t]*[=(]|[ \t])[ \t]*${VALUE}`, 'g')))?.value;

  const configuresAndroid = ({ text }: Script): boolean => /\bdefaultConfig\b/.test(text);
  const targets = [[own], shared.filter(isApplied).filter(configuresAndroid), shared.filter(configuresAndroid)]
    .map((group) => matches(group, TARGET))
    .find((found) => found.length > 0);
  const target = targets && values.agreed(targets);
  const level = /^(?:android-)?(\d{1,3})$/.exec(target?.value ?? '')?.[1];
  const plugins = own.text.replace(/^.*\bapply\W+false.*$/gm, '');
  return {
    kind: /android\W?application\b/i.test(plugins)
      ? 'application'
      : /android\W?library\b|dynamic\W?feature\b/i.test(plugins)
        ? 'library'
        : undefined,
    targetSdk: target && level ? { value: Number(level), spot: target.spot } : undefined,
    setsTarget: targets !== undefined,
    namespace: stated('namespace'),
    applicationId: stated('applicationId'),
    placeholder: (name) => values.named(name, [own])?.value,
    modules: Array.from(
      own.text.matchAll(/\bproject\s*\(\s*(?:path\s*[:=]\s*)?["']([^"'\n]+)|\bprojects\.([\w.]+)/g),
      ([, path, accessor]) => moduleKey(path ?? accessor!),
    ),
    libraries: (own.text.match(/\b(?:implementation|api|compile)[ \t(].*/g) ?? []).filter(
      (line) => !/\bprojects?\b/.test(line),
    ),
  };
}

export const moduleKey = (path: string): string => path.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

function matches(scripts: Script[], pattern: RegExp): Setting<string>[] {
  return scripts.flatMap((file) =>
    Array.from(file.text.matchAll(pattern), (match) => ({ value: match[1]!.trim(), spot: { file, at: match.index } })),
  );
}

class Values {
  constructor(private readonly scripts: Script[]) {}

  /** The one value that some expressions all have. Flavours that differ leave it unknown. */
  agreed(expressions: Setting<string>[], followed: string[] = []): Setting<string> | undefined {
    const values = expressions.map((expression) => this.evaluate(expression, followed));
    return unique(values.map((each) => each?.value)).length === 1 ? values[0] : undefined;
  }

  named(name: string, scripts = this.scripts, followed: string[] = []): Setting<string> | undefined {
    if (followed.length > MAX_INDIRECTIONS || !/^[\w.-]+$/.test(name)) return undefined;
    const key = name.replace(/[._-]/g, '[._-]');
    const assigned = String.raw`["']?\]?(?:\s*:\s*(?:Int|String))?[ \t]*(?:=(?!=)|:|by extra\(|(?<=["'])(?:,|[ \t]to\b))`;
    const definition = new RegExp(String.raw`(?<![\w-])${key}${assigned}[ \t]*${VALUE}`, 'g');
    // `targetSdk = Versions.targetSdk` uses the name, and is not its definition.
    const isUse = ({ value }: Setting<string>): boolean =>
      !/^["']/.test(value) && new RegExp(`\\b${key}\\b`).test(value);
    const found = scripts.flatMap((script) => {
      const definitions = matches([script], definition).filter((each) => !isUse(each));
      return definitions.length > 0 ? [definitions] : [];
    });
    return found[0] && this.agreed(found[0], [...followed, name]);
  }

  private evaluate({ value, spot }: Setting<string>, followed: string[]): Setting<string> | undefined {
    const text = value
      .replace(CONVERSION, '')
      .replace(/^(?:Integer\.(?:parseInt|valueOf)|release)?\((.*)\)$/, '$1')
      .replace(/^"\$\{?([\w.]+)\}?"$/, '$1');
    const literal = /^(?:"([^"$]*)"|'([^']*)'|(\d+|true|false))$/.exec(text);
    if (literal) return { value: literal[1] ?? literal[2] ?? literal[3]!, spot };
    if (spot.file.path.endsWith('.properties')) return { value: text, spot };

    const catalogs = this.scripts.filter(({ path }) => path.endsWith('.toml'));
    const alias = /\bversions\.([\w.]+)$|findVersion\("([\w.-]+)"\)$/.exec(text);
    const inCatalog = alias && this.named(alias[1] ?? alias[2]!, catalogs, followed);
    const name = /^[\w.]*?(?:[([]["']([\w.-]+)["'][)\]]|\b(\w+))$/.exec(text);
    const others = this.scripts.filter((script) => !catalogs.includes(script));
    // Flutter's values come from its own SDK.
    return (
      inCatalog ??
      (name && !text.startsWith('flutter.') ? this.named(name[1] ?? name[2]!, others, followed) : undefined)
    );
  }
}
