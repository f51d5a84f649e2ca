// An app with its services and its calls found: what rules, flows and hovers start from.
import { memoize, unique } from '../../base/memo';
import { atOnce, type Work } from '../../base/work';
import { classesIn, codeIn, endOf, type ClassDecl, type CodeFile, type FunctionDecl, type Spot } from '../code/model';
import type { App } from '../project/project';
import { callsFrom, findCalls, isWithinCode, type ServiceCall } from './calls';
import { AppService } from './service';
import { classOf, type Target } from './targets';

export function* survey(app: App): Work<Survey> {
  return new Survey(app, yield* findCalls(app));
}

export class Survey {
  private readonly known = new Map<ClassDecl | string, AppService>();

  constructor(
    readonly app: App,
    readonly calls: ServiceCall[],
  ) {}

  /** Those in the manifest, and those that the code names without it. */
  get services(): AppService[] {
    const declared = this.app.manifest.services
      .filter(({ className }) => className !== '')
      .flatMap((component) => {
        const [first, ...flavours] = this.app.code.classesNamed(component.className);
        return [first ?? classOf(this.app, component), ...flavours].map((decl) =>
          this.serviceNamed(decl?.qualified ?? component.className, decl),
        );
      });
    return unique([...declared, ...this.calls.flatMap((call) => this.servicesOf(call))]);
  }

  /** The code that may call a function, judged by names alone. */
  readonly callersOf = memoize((callee: FunctionDecl) => this.app.code.possibleCallers(callee), []);

  servicesOf({ targets }: { targets: Target[] }): AppService[] {
    return unique(
      targets.flatMap((target) =>
        target.kind === 'service' ? [this.serviceNamed(target.className, target.decl)] : [],
      ),
    );
  }

  /** The calls that a current device can make to a service. */
  callsTo(service: AppService): ServiceCall[] {
    return this.calls.filter(
      (call) => call.isLive && this.servicesOf(call).some(({ className }) => className === service.className),
    );
  }

  /** The service that a class is, declared or not. */
  serviceOf(decl: ClassDecl): AppService | undefined {
    const { base = '' } = this.app.code.lineage(decl);
    const isService =
      /^(android|androidx)\..*Service(Compat)?$|^(Intent)?Service$/.test(base) ||
      this.app.manifest.component(decl.qualified, 'service');
    return isService && decl.kind === 'class' ? this.serviceNamed(decl.qualified, decl) : undefined;
  }

  fileAt(path: string): CodeFile | undefined {
    return this.app.code.sources.find((source) => source.path === path)?.file;
  }

  /** The calls made by the name at a spot, be that `startService` itself or a helper that leads to it. */
  callsAt(spot: Spot): ServiceCall[] {
    const covers = (other: Spot | undefined): boolean =>
      other?.file.path === spot.file.path && other.at <= spot.at && spot.at <= endOf(other);
    const isHere = ({ event }: ServiceCall): boolean =>
      covers(event.spot) || event.stack.some(({ site }) => covers(site));
    const direct = this.calls.filter(({ event }) => covers(event.spot));
    return direct.length > 0 ? direct : this.callsAround(spot).filter(isHere);
  }

  /** The calls that the function around a spot leads to. */
  callsAround(spot: Spot): ServiceCall[] {
    const file = this.fileAt(spot.file.path);
    const code = file && codeIn(file).find((each) => isWithinCode(spot, each));
    return code ? atOnce(callsFrom(this.app, code)).calls : [];
  }

  /** The named classes around a spot, innermost first. */
  classesAround(spot: Spot): ClassDecl[] {
    const file = this.fileAt(spot.file.path);
    return file
      ? classesIn(file)
          .filter((decl) => isWithinCode(spot, decl))
          .reverse()
      : [];
  }

  private serviceNamed(className: string, decl: ClassDecl | undefined): AppService {
    const key = decl ?? className;
    if (!this.known.has(key))
      this.known.set(key, new AppService(this.app, className, decl, this.app.manifest.component(className, 'service')));
    return this.known.get(key)!;
  }
}
