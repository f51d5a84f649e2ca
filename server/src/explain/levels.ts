// What to say of an API level that is newer than the lifecycle model.
import type { Localized } from '../base/text';
import { NEWEST_API } from '../simulator/releases';
import type { Scenario } from '../simulator/scenario';

/** For a run. Nothing when the model knows both of its levels. */
export function newerLevelNote({ api = 0, targetSdk = 0 }: Pick<Scenario, 'api' | 'targetSdk'>): Localized | undefined {
  if (api > NEWEST_API) {
    return {
      en: `API ${api} is newer than the model. This run follows the rules of API ${NEWEST_API}, and misses whatever has changed since.`,
      zh: `API ${api} 比模型所知的版本更新。本次运行沿用 API ${NEWEST_API} 的规则，不包含此后的行为变更。`,
    };
  }
  return newerTargetNote(targetSdk);
}

export function newerTargetNote(targetSdk = 0): Localized | undefined {
  if (targetSdk <= NEWEST_API) return undefined;
  return {
    en: `targetSdk ${targetSdk} is newer than the model, which knows the rules up to API ${NEWEST_API}. Any added since are not applied.`,
    zh: `targetSdk ${targetSdk} 比模型所知的版本更新。模型只收录到 API ${NEWEST_API} 的规则，此后新增的规则未予考虑。`,
  };
}
