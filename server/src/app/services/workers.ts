// WorkManager's foreground workers, for which its own service calls startForeground.
import { simpleName } from '../../parsing/names';
import { codeIn, textOf, type ClassDecl, type FunctionDecl } from '../code/model';
import { interpret } from '../interpreter';
import type { Event } from '../interpreter/events';
import { Doubt, newInstance } from '../interpreter/values';
import { declaredTypes, typesAsked, type Promotion } from './foreground';
import { oncePer } from './lookup';
import { AppService } from './service';
import type { Survey } from './survey';
import { workersOf } from './wakings';

const FOREGROUND_HOST = 'androidx.work.impl.foreground.SystemForegroundService';

export const workerPromotions = oncePer((survey: Survey): Promotion[] => {
  const { app } = survey;
  const service = new AppService(app, FOREGROUND_HOST, undefined, app.manifest.component(FOREGROUND_HOST, 'service'));
  const declared = declaredTypes(service);
  return workersOf(survey)
    .flatMap((worker) => foregroundInfosOf(survey, worker))
    .map((event) => {
      const [, , passed] = event.args;
      // Unlike startForeground, a ForegroundInfo without a type does not take the manifest's.
      return { service, event, declared, types: passed ? typesAsked(passed, declared) : [], isWorkers: true };
    });
});

/** From Android 12, getForegroundInfo counts only if the worker itself calls setForeground. */
function foregroundInfosOf({ app }: Survey, worker: ClassDecl): Event[] {
  const methods = app.code.lineage(worker).classes.flatMap((decl) => codeIn(decl));
  if (!methods.some((code) => /\bsetForeground(?!ServiceBehavior)/.test(textOf(code)))) return [];
  const alsoFollows = (code: FunctionDecl): boolean => /ForegroundInfo/.test(textOf(code));
  return methods
    .filter((code) => /Foreground/.test(textOf(code)))
    .flatMap((code) => interpret(app, code, { self: newInstance(worker, true, worker), alsoFollows }).events)
    .filter(({ kind, name }) => kind === 'call' && simpleName(name) === 'ForegroundInfo')
    .filter(
      (event) =>
        event.args.length >= 2 && !(event.doubt & (Doubt.Damaged | Doubt.Recovering)) && !isForOlderDevices(event),
    );
}

/** One without a type, under a test that was not understood, is probably for older devices. */
const isForOlderDevices = ({ args, conditions, guards }: Event): boolean =>
  args.length === 2 && conditions.length > 0 && guards.length > 0;
