// A module of a project, whatever builds it.
import type { Problem } from './manifest';
import type { Setting } from './script';

/** What a module's build file says. */
export interface Build {
  /** Unknown when the plugin is applied some other way, or depends on a switch. */
  readonly kind?: 'application' | 'library' | 'test';
  readonly namespace?: string;
  readonly applicationId?: string;
  /** One line for each dependency from outside the project. */
  readonly libraries: string[];
  /** The app's target, given what its manifest says. A problem when one is set and cannot be worked out. */
  targetSdk(inManifest: Setting<number> | undefined): Setting<number> | Problem | undefined;
  placeholder(name: string): string | undefined;
}

export interface ManifestSource {
  path: string;
  /** It belongs to one flavour or build type, or to one side of an `if`. */
  isOverlay: boolean;
}

export class Module {
  manifests: ManifestSource[] = [];
  readonly code: string[] = [];
  readonly uses = new Set<Module>();
  /** Manifests that its build names and that are not there. */
  readonly lostManifests: Problem[] = [];
  /** Modules that it uses and that are not there. */
  readonly lostModules: Problem[] = [];
  /** Packages that a tool beside the build links in, such as Flutter's plugins. */
  readonly linked: string[] = [];

  constructor(
    readonly folder: string,
    readonly build?: Build,
  ) {}
}

export function lostManifest({ value, spot }: Setting<string>): Problem {
  return {
    spot,
    text: {
      en: `The manifest ${value} was not found, so nothing is reported as missing from the app's manifest.`,
      zh: `找不到清单文件 ${value}，因此不会报告应用清单中缺少的内容。`,
    },
  };
}

export function lostModule({ value, spot }: Setting<string>): Problem {
  return {
    spot,
    text: {
      en: `The module ${value} is not in this folder. It may request permissions, so none is reported as missing.`,
      zh: `模块 ${value} 不在此文件夹中。它可能申请了权限，因此不会报告缺少权限。`,
    },
  };
}

export function levelOf(setting: Setting<string | undefined> | undefined): Setting<number> | undefined {
  const level = /^(?:android-|system_|module_)?(\d{1,3})$/.exec(setting?.value ?? '')?.[1];
  return setting && level ? { value: Number(level), spot: setting.spot } : undefined;
}
