// What can be asked at one place in an app: its services, a run, a flow, a hover.
import { InputError } from '../../base/errors';
import { unique } from '../../base/memo';
import type { Language } from '../../base/text';
import type { Markup } from '../../explain/hover/markup';
import type { Position } from '../../parsing/lines';
import type { AppRun, Span } from '../../protocol/app';
import type { Flow, FlowName, Place } from '../../protocol/flows';
import type { Apps } from '../apps';
import { classesIn, CodeFile, endOf, placeOf, type Spot } from '../code/model';
import { runOf } from '../derive/scenario';
import { spanOf } from '../rules';
import type { ServiceCall } from '../services/calls';
import type { AppService } from '../services/service';
import type { Survey } from '../services/survey';
import { FLOW_OF_CALL, flowThroughApp } from './flow';
import { HoverOnApp, type AppHover } from './hover';

/** All that the app needs of the framework sources. */
interface FlowSource {
  trace(name: FlowName): Promise<Flow>;
}

export type HoverText = Pick<AppHover, 'paragraphs' | 'actions' | 'symbol'> & { span: Span };

export interface Landmarks {
  services: Place[];
  calls: (Place & { services: string[] })[];
}

function textOf({ paragraphs, actions, symbol }: AppHover, spot: Spot): HoverText {
  return { paragraphs, actions, symbol, span: spanOf(spot) };
}

export class AppFile {
  private constructor(
    private readonly survey: Survey,
    private readonly file: Spot['file'],
    private readonly language: Language,
  ) {}

  /** Undefined for a file that is no part of an app, or a manifest that cannot be read. */
  static async open(apps: Apps | undefined, path: string, language: Language): Promise<AppFile | undefined> {
    const survey = (await apps?.surveys())?.find(({ app }) => app.files.has(path));
    const file =
      survey?.fileAt(path) ??
      survey?.app.manifest.parts.map(({ root }) => root.spot.file).find((each) => each.path === path);
    return survey && file && new AppFile(survey, file, language);
  }

  serviceNames(position: Position, ofCall = false): string[] {
    const services = ofCall
      ? this.callsNear(position).flatMap((call) => this.survey.servicesOf(call))
      : this.servicesAt(position);
    return unique(services.map(({ className }) => className));
  }

  simulate(position: Position, name?: string): AppRun {
    const service = this.servicesAt(position).find(({ className }) => (name ?? className) === className);
    if (!service) throw new InputError({ en: 'This app has no service.', zh: '此应用没有服务。' });
    const call = this.survey
      .callsAt(this.spotAt(position))
      .find((each) => this.survey.servicesOf(each).includes(service));
    return runOf(this.survey, service, this.language, call);
  }

  flowsNeeded(position: Position, name?: string): FlowName[] {
    const { call, service } = this.callToTrace(position, name);
    return [FLOW_OF_CALL[call.kind]!, ...(service?.behavesAs === 'IntentService' ? ['intent-service' as const] : [])];
  }

  async trace(framework: FlowSource, position: Position, name?: string): Promise<Flow> {
    const { call, service } = this.callToTrace(position, name);
    const [ofCall, ofWorker] = this.flowsNeeded(position, name);
    const flow = await framework.trace(ofCall!);
    const worker = ofWorker && (await framework.trace(ofWorker));
    return flowThroughApp(this.survey, { call, service, framework: flow, worker }, this.language);
  }

  hover(position: Position, markup: Markup): HoverText | undefined {
    const { file } = this;
    const { at } = this.spotAt(position);
    const writer = new HoverOnApp(this.survey, markup, this.language);
    if (!(file instanceof CodeFile)) {
      const hover = writer.inManifest({ file, at });
      return hover && textOf(hover, hover.spot);
    }
    const spot = { file, at: at - /\w*$/.exec(file.text.slice(Math.max(0, at - 100), at))![0].length };
    const hover = writer.inCode(spot, file.text.slice(spot.at, endOf(spot)));
    return hover && textOf(hover, spot);
  }

  /** The service classes in the file, and the calls in it whose service is known. */
  landmarks(): Landmarks {
    const { survey, file } = this;
    const code = survey.fileAt(file.path);
    const isRunnable = (service: AppService | undefined): boolean =>
      service !== undefined &&
      (service.component !== undefined || survey.app.code.subclasses(service.decl!).length === 0);
    const calls = survey.calls.filter(({ kind, spot }) => spot.file.path === file.path && /^(start|bind)/.test(kind));
    return {
      services: (code ? classesIn(code) : [])
        .filter((decl) => !decl.abstract && isRunnable(survey.serviceOf(decl)))
        .map(placeOf),
      calls: unique(calls.map(({ spot }) => spot.at)).flatMap((at) => {
        const names = calls
          .filter(({ spot }) => spot.at === at)
          .flatMap((call) => survey.servicesOf(call).map(({ name }) => name));
        return names.length > 0 ? [{ ...placeOf({ file, at }), services: unique(names) }] : [];
      }),
    };
  }

  private callToTrace(position: Position, name?: string): { call: ServiceCall; service?: AppService } {
    const isWanted = ({ className }: AppService): boolean => (name ?? className) === className;
    const calls = this.callsNear(position);
    const call = calls.find((each) => this.survey.servicesOf(each).some(isWanted)) ?? calls[0];
    if (call) return { call, service: this.survey.servicesOf(call).find(isWanted) };
    throw new InputError({
      en: 'No call that starts, binds or stops a service is made here. Put the cursor on one.',
      zh: '这里没有启动、绑定或停止服务的调用。请把光标放在这样的调用上。',
    });
  }

  private spotAt(position: Position): Spot {
    return { file: this.file, at: this.file.lines.offsetOf(position) };
  }

  /** The calls made by the name at a position, else by the nearest line of its function that makes any. */
  private callsNear(position: Position): ServiceCall[] {
    const spot = this.spotAt(position);
    const isTraceable = ({ kind }: ServiceCall): boolean => FLOW_OF_CALL[kind] !== undefined;
    const exact = this.survey.callsAt(spot).filter(isTraceable);
    if (exact.length > 0) return exact;
    const distance = ({ event }: ServiceCall): number =>
      Math.abs(placeOf(event.stack.find(({ site }) => site)?.site ?? event.spot).line - 1 - position.line);
    const around = this.survey.callsAround(spot).filter(isTraceable);
    const nearest = Math.min(...around.map(distance));
    return around.filter((call) => distance(call) === nearest);
  }

  private servicesAt(position: Position): AppService[] {
    const { survey } = this;
    const spot = this.spotAt(position);
    const { services } = survey;
    const heirs = survey.classesAround(spot).flatMap((decl) => {
      const own = survey.serviceOf(decl);
      const declared = services.filter(({ classes }) => classes.includes(decl));
      return own && (own.component || declared.length === 0) ? [own] : declared;
    });
    const entries = services.filter(({ component }) =>
      component?.elements.some(
        (each) => each.spot.file === this.file && each.spot.at - 1 <= spot.at && spot.at < each.end,
      ),
    );
    const ofCalls = (calls: ServiceCall[]): AppService[] => calls.flatMap((call) => survey.servicesOf(call));
    return (
      [ofCalls(survey.callsAt(spot)), heirs, entries, ofCalls(this.callsNear(position))].find(
        (found) => found.length > 0,
      ) ?? services
    );
  }
}
