// All that an editor asks about the apps it has open. Questions and answers are plain data, so that the work can
// be done on another thread.
import { InputError } from '../base/errors';
import type { Language } from '../base/text';
import { MARKUPS } from '../explain/hover/markup';
import type { Position } from '../parsing/lines';
import type { AppRun, CheckReport, Finding } from '../protocol/app';
import type { ListedApp } from '../protocol/app-services';
import type { Fix } from '../protocol/fixes';
import type { Flow, FlowName } from '../protocol/flows';
import { Apps } from './apps';
import { AppFile, type HoverText, type Landmarks } from './places/app-file';

/** A file, with the folder of its project if it is in one. */
export interface FileInApp {
  root: string | undefined;
  path: string;
  language: Language;
}

export class AppDesk {
  private readonly byRoot = new Map<string, Apps>();
  private readonly unsaved = new Map<string, string>();
  private lastReports: CheckReport[] = [];

  /** The projects in these folders. The rest are let go. */
  open(roots: string[]): Apps[] {
    for (const root of this.byRoot.keys()) if (!roots.includes(root)) this.byRoot.delete(root);
    return roots.map((root) => this.at(root));
  }

  /** No text means that the file was closed. */
  setText(path: string, text: string | undefined): void {
    if (text === undefined) this.unsaved.delete(path);
    else this.unsaved.set(path, text);
    for (const apps of this.byRoot.values()) apps.textChanged(path, text);
  }

  filesChanged(paths: string[]): void {
    for (const apps of this.byRoot.values()) apps.filesChanged(paths);
  }

  /** A report for each project, or nothing if none has been checked anew since the last call. */
  async newReports(roots: string[], language: Language, disabled: string[]): Promise<CheckReport[] | undefined> {
    const reports: CheckReport[] = [];
    for (const apps of this.open(roots)) reports.push(await apps.check(language, disabled));
    const before = this.lastReports;
    this.lastReports = reports;
    const isSame = reports.length === before.length && reports.every((each, index) => each === before[index]);
    return isSame ? undefined : reports;
  }

  async overview(roots: string[], language: Language, disabled: string[]): Promise<ListedApp[]> {
    const listed: ListedApp[] = [];
    for (const apps of this.open(roots)) listed.push(...(await apps.overview(language, disabled)));
    return listed;
  }

  async findings({ root, path, language }: FileInApp, disabled: string[]): Promise<Finding[]> {
    const report = await this.projectOf(root)?.check(language, disabled);
    return report?.findings.filter(({ file }) => file === path) ?? [];
  }

  async suppression({ root, language }: FileInApp, finding: Finding): Promise<Fix | undefined> {
    return this.projectOf(root)?.suppression(finding, language);
  }

  async hover(file: FileInApp, position: Position, format: keyof typeof MARKUPS): Promise<HoverText | undefined> {
    return (await this.fileIfAny(file))?.hover(position, MARKUPS[format]);
  }

  async landmarks(file: FileInApp): Promise<Landmarks | undefined> {
    return (await this.fileIfAny(file))?.landmarks();
  }

  async serviceNames(file: FileInApp, position: Position, ofCall?: boolean): Promise<string[]> {
    return (await this.file(file)).serviceNames(position, ofCall);
  }

  async simulate(file: FileInApp, position: Position, service?: string): Promise<AppRun> {
    return (await this.file(file)).simulate(position, service);
  }

  /** The framework's flows that `trace` must be given. */
  async flowsNeeded(file: FileInApp, position: Position, service?: string): Promise<FlowName[]> {
    return (await this.file(file)).flowsNeeded(position, service);
  }

  async trace(file: FileInApp, flows: Map<FlowName, Flow>, position: Position, service?: string): Promise<Flow> {
    const trace = (name: FlowName): Promise<Flow> => {
      const flow = flows.get(name);
      if (flow) return Promise.resolve(flow);
      throw new InputError({ en: 'The call changed while it was being traced.', zh: '追踪期间，这个调用被改动了。' });
    };
    return (await this.file(file)).trace({ trace }, position, service);
  }

  private async file(file: FileInApp): Promise<AppFile> {
    const opened = await this.fileIfAny(file);
    if (opened) return opened;
    throw new InputError({
      en: "This is not an Android app's Java or Kotlin code, or a manifest that can be read.",
      zh: '这不是 Android 应用的 Java 或 Kotlin 代码，也不是可解析的清单文件。',
    });
  }

  private fileIfAny({ root, path, language }: FileInApp): Promise<AppFile | undefined> {
    return AppFile.open(this.projectOf(root), path, language);
  }

  private projectOf(root: string | undefined): Apps | undefined {
    return root === undefined ? undefined : this.at(root);
  }

  private at(root: string): Apps {
    if (!this.byRoot.has(root)) this.byRoot.set(root, new Apps(root, (path) => this.unsaved.get(path)));
    return this.byRoot.get(root)!;
  }
}
