// Where the app's code does not say, a run takes the case in which nothing goes wrong, and notes that it did.
import type { Localized } from '../../base/text';
import { simulate } from '../../simulator/simulate';
import type { Scenario } from '../../simulator/scenario';
import type { ServiceCall } from '../services/calls';
import { breachOf } from '../services/contract';
import { mayHaveUnseenPermissions, missingPermissions, promotionsOf } from '../services/foreground';
import type { Survey } from '../services/survey';
import { manifestDoubt, type Reader } from './facts';

/** The last target at which a foreground service needs no type. */
const UNTYPED_TARGET = 33;

const NOTES = {
  promotion: {
    en: 'No startForeground was seen for this start, but code that could not be followed may make it, so the run does.',
    zh: '没有看到这次启动调用 startForeground，但未能跟踪到的代码可能会调用，因此本次运行按已调用处理。',
  },
  type: {
    en: 'The type that it runs with could not be told, so the run takes one that is allowed.',
    zh: '无法确定它运行时使用的类型，因此本次运行选用了一个允许的类型。',
  },
  target: {
    en: 'The build files do not state it, so the run takes the last at which a foreground service needs no type.',
    zh: '构建文件没有给出，因此本次运行选用前台服务无需类型的最后一个目标版本。',
  },
  permissions: {
    en: 'Those in the manifests here may not be all that counts, so the run grants what the service needs.',
    zh: '这里的清单所列的权限未必就是全部，因此本次运行授予服务所需的权限。',
  },
} satisfies Record<string, Localized>;

/** A foreground start is taken to be answered, unless the code shows that it cannot be. */
export function assumePromotion(survey: Survey, reader: Reader, start: ServiceCall | undefined): void {
  if (!start?.kind.includes('Foreground')) return;
  const { service, settings } = reader;
  const { onCreate = [], onStartCommand = [], onHandleIntent = [] } = settings.calls ?? {};
  const first = [...onCreate, ...onStartCommand, ...onHandleIntent].find((call) => call !== 'stopForeground');
  if (first === 'startForeground') return;

  const breach = breachOf(survey, service, start);
  const isCertain =
    breach?.kind === 'never' ||
    (breach?.kind === 'unanswered' && !breach.canPromote) ||
    (breach?.kind === 'stops' && breach.stop.doubt === 0);
  if (isCertain) return;
  const [callback, calls] = onCreate.length > 0 ? ['onCreate', onCreate] : ['onStartCommand', onStartCommand];
  settings.calls = { ...settings.calls, [callback]: ['startForeground', ...calls] };
  reader.note(`service.calls.${callback}`, undefined, NOTES.promotion);
}

/** The manifest is taken to allow the run's startForeground, unless it is known not to. */
export function assumeLeave(survey: Survey, reader: Reader, scenario: Scenario): void {
  const { app } = survey;
  const { service, settings } = reader;
  if (
    !Object.values(settings.calls ?? {})
      .flat()
      .includes('startForeground')
  )
    return;
  const promotions = manifestDoubt(app) ? [] : promotionsOf(survey, service);
  const failsWith = (exception: string): boolean => JSON.stringify(simulate(scenario).steps).includes(exception);

  if (failsWith('MissingForegroundServiceType')) {
    const hasNoType = promotions.some(({ declared }) => declared?.length === 0);
    if (!hasNoType) reader.set('foregroundServiceType', 'specialUse', undefined, NOTES.type);
    else if (scenario.targetSdk === undefined) {
      scenario.targetSdk = UNTYPED_TARGET;
      reader.note('targetSdk', undefined, NOTES.target);
    }
  }
  const lacksPermission = promotions.some((promotion) => missingPermissions(survey, promotion).length > 0);
  if (!scenario.permissions || !failsWith('SecurityException')) return;
  if (lacksPermission && !mayHaveUnseenPermissions(survey)) return;
  delete scenario.permissions;
  reader.note('permissions', undefined, NOTES.permissions);
}
