// Works out expressions in Gradle files. Nothing is run: what takes more than following names is unknown.
import { resolve } from 'node:path';
import { unique } from '../../../base/memo';
import { contextOf, stringsIn, type Script, type Setting } from '../script';

/** The rest of a statement, or of an entry in a map. */
export const VALUE = String.raw`((?:"[^"\n]*"|'[^'\n]*'|\((?:[^()\n]|\([^()\n]*\))*\)|\[[^[\]\n]*\]|[^\r\n;,"'()[\]{}]){1,300})`;
const CONVERSION =
  /\??\.(?:get|toInt|toInteger|toString|asProvider)\(\)|\.(?:requiredVersion|displayName|pluginId)\b|\s+as\??\s+\w+\??|!!/g;
const ASSIGNED = String.raw`["']?\]?(?:\s*:\s*(?:Int|String))?(?:\s+get\(\))?[ \t]*(?:=(?!=)|:|by extra\(|(?<=["'])(?:,|[ \t]to\b))`;
const MAX_INDIRECTIONS = 4;

/** `name value`, `name = value`, `name(value)` or `name.set(value)`. */
export const statement = (name: string): RegExp =>
  new RegExp(String.raw`\b${name}(?:[ \t]*=\s|[ \t]*[=(]|\.set\(|[ \t])\s*${VALUE}`, 'g');

export class Values {
  private readonly catalogs: Script[];
  private readonly others: Script[];

  /** `scripts` are those that a module can see, nearest first. */
  constructor(scripts: Script[]) {
    this.catalogs = scripts.filter(({ path }) => path.endsWith('.toml'));
    this.others = scripts.filter(({ path }) => !path.endsWith('.toml'));
  }

  /** The one value that some expressions all have. Flavours that differ leave it unknown. */
  agreed(expressions: Setting<string>[], followed: string[] = []): Setting<string> | undefined {
    const values = expressions.map((expression) => this.evaluate(expression, followed));
    return unique(values.map((each) => each?.value)).length === 1 ? values[0] : undefined;
  }

  /** `holder` is the name before the dot, which tells `App.target` from `Wear.target`. */
  named(name: string, scripts: Script[], followed: string[] = [], holder?: string): Setting<string> | undefined {
    if (followed.length > MAX_INDIRECTIONS || !/^[\w.-]+$/.test(name)) return undefined;
    const key = name.replace(/[._-]/g, '[._-]');
    const definition = new RegExp(String.raw`(?<![\w-])${key}${ASSIGNED}[ \t]*${VALUE}`, 'g');
    // `targetSdk = Versions.targetSdk` uses the name, and is not its definition.
    const isUse = ({ value }: Setting<string>): boolean =>
      !/^["']/.test(value) && new RegExp(`(?<!Version\\(")\\b${key}\\b`).test(value);
    const byScript = scripts.map((script) =>
      script.values(definition).filter((each) => !isUse(each) && (sectionOf(each) ?? 'versions') === 'versions'),
    );
    const isHeld = (each: Setting<string>): boolean => contextOf(each).at(-2)?.endsWith(`object ${holder}`) ?? false;
    const held = holder ? byScript.flat().filter(isHeld) : [];
    const nearest = [held, ...byScript].find((definitions) => definitions.length > 0);
    return nearest && this.agreed(nearest, [...followed, name]);
  }

  /** The entry of a version catalog as it is written, with its version filled in. A bundle gives a line for each member. */
  catalogEntry(section: 'libraries' | 'plugins' | 'bundles', alias: string): string | undefined {
    const entry = new RegExp(
      String.raw`^[ \t]*"?${alias.replace(/[._-]/g, '[._-]')}"?[ \t]*=[ \t]*(\[[^\]]*\]|.*)`,
      'gm',
    );
    const [written] = this.catalogs.flatMap((catalog) =>
      catalog.values(entry).filter((each) => sectionOf(each) === section),
    );
    if (!written) return undefined;
    const strings = stringsIn(written.value);
    if (section === 'bundles') return strings.map((member) => this.catalogEntry('libraries', member)).join('\n');
    const reference = /\bref\s*=\s*["']([^"']+)/.exec(written.value)?.[1];
    const version = reference && this.named(reference, this.catalogs)?.value;
    return strings.map((part) => (part === reference ? (version ?? part) : part)).join(':');
  }

  private evaluate({ value, spot }: Setting<string>, followed: string[]): Setting<string> | undefined {
    const text = value
      .replace(CONVERSION, '')
      .replace(/^(?:Integer\.(?:parseInt|valueOf)|release)?\((.*)\)$/, '$1')
      .replace(/^"\$\{?([\w.]+)\}?"$/, '$1');
    const literal = /^(?:"([^"$]*)"|'([^']*)'|(\d+|true|false))$/.exec(text);
    if (literal) return { value: literal[1] ?? literal[2] ?? literal[3]!, spot };
    if (spot.file.path.endsWith('.properties')) return { value: text, spot };
    // Flutter's values come from its own SDK.
    if (text.startsWith('flutter.')) return undefined;

    const plugin = /\bplugins\.([\w.]+)$|findPlugin\("([\w.-]+)"\)$/.exec(text);
    const id = plugin && this.catalogEntry('plugins', plugin[1] ?? plugin[2]!)?.split(':')[0];
    if (id) return { value: id, spot };
    const alias = this.versionAlias(text);
    const inCatalog = alias === undefined ? undefined : this.named(alias, this.catalogs, followed);
    const name = /^[\w.]*?(?:[([]["']([\w.-]+)["'][)\]]|\b(\w+))$/.exec(text);
    const holder = /(\w+)\.\w+$/.exec(text)?.[1];
    return inCatalog ?? (name ? this.named(name[1] ?? name[2]!, this.others, followed, holder) : undefined);
  }

  /** `libs.versions.a`, `findVersion("a")`, or a call of the build's own function that hands its argument to that. */
  private versionAlias(text: string): string | undefined {
    const [, callee, argument] = /^[\w.]*?(\w+)\("([\w.-]+)"\)$/.exec(text) ?? [];
    if (!callee) return /\bversions\.([\w.]+)$|findVersion\("([\w.-]+)"\)$/.exec(text)?.slice(1).find(Boolean);
    const helper = new RegExp(String.raw`\b${callee}\((?:String )?(\w+)[^)]*\)[^}]{0,300}?findVersion\(\1\)`, 'g');
    return callee === 'findVersion' || this.others.some((script) => script.matches(helper).length > 0)
      ? argument
      : undefined;
  }
}

/** The table of a version catalog that an entry stands in. */
function sectionOf({ spot: { file, at } }: Setting<string>): string | undefined {
  const tables = file.path.endsWith('.toml') ? (file as Script).matches(/^[ \t]*\[(\w+)\]/gm) : [];
  return tables.findLast(({ index }) => index < at)?.[1];
}

const ROOT_FOLDER = String.raw`(?:(?:rootProject\.|project\.)?rootDir|rootProject\.projectDir|settingsDir)`;
const OWN_FOLDER = String.raw`(?:project\.)?projectDir`;

/** The path that `'a/b'`, `file("$rootDir/a")` or `new File(rootDir, 'a')` means. Unknown if it has other variables. */
export function pathOf(expression: string, own: string, root: string): string | undefined {
  const leading = new RegExp(String.raw`^\$\{?(?:${ROOT_FOLDER}|${OWN_FOLDER})\}?[\\/]*`);
  const parts = stringsIn(expression).map((part) => part.replace(leading, '').replace(/\\+/g, '/'));
  const known = new RegExp(
    String.raw`"[^"]*"|'[^']*'|${ROOT_FOLDER}|${OWN_FOLDER}|\b(?:new|File|(?:rootProject\.|project\.)?file|resolve)\b`,
    'g',
  );
  if (parts.length === 0 || parts.join().includes('$') || /\w/.test(expression.replace(known, ''))) return undefined;
  const isFromRoot = new RegExp(String.raw`${ROOT_FOLDER}|rootProject\.file`).test(expression);
  return resolve(isFromRoot ? root : own, parts.join('/').replace(/^\//, isFromRoot ? '' : '/'));
}
