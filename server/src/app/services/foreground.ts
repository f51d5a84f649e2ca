// A service's calls of startForeground, and what the manifest gives it for them.
import { FOREGROUND_TYPES, permissionsFor } from '../../simulator/foreground-types';
import type { Event } from '../interpreter/events';
import { constantOf, Doubt, flagsOf, type Value } from '../interpreter/values';
import { valueOf } from '../project/manifest';
import { distinct, keyOfSpot } from './lookup';
import { certainPromotionsByHelpers } from './outside-promotion';
import { isCompat, type AppService } from './service';
import type { Survey } from './survey';

export interface Promotion {
  service: AppService;
  event: Event;
  /** The manifest's types. Undefined when they are not known. */
  declared: string[] | undefined;
  /** The types that the call asks for: those it passes, else the manifest's. */
  types: string[] | undefined;
  /** The event makes a ForegroundInfo, and the service is WorkManager's. */
  isWorkers?: boolean;
}

/** Libraries whose manifests add no foreground service permission that an app could lean on unawares. */
const PLAIN_LIBRARY = /androidx?[.:](?!media3)|com\.android\.support|kotlin|material|compose|appcompat|core|fileTree/i;
/** The types that take nothing else in place of their runtime permission. */
const WITH_RUNTIME_PERMISSION = ['camera', 'microphone', 'location'];
const WORK_MANAGER = /androidx\.work|work[-.]?(runtime|manager)/i;
/** WorkManager has had foreground workers, and the permission for them, since 2.3. */
const OLD_WORK_MANAGER = /android\.arch\.work|androidx\.work:[\w-]+:2\.[0-2]\./;

export function promotionsOf(survey: Survey, service: AppService): Promotion[] {
  if (!service.component) return [];
  const declared = declaredTypes(service);
  const events = [...service.callsOf(/^startForeground$/), ...certainPromotionsByHelpers(survey, service)];
  const promotions = events
    .filter(({ doubt }) => !(doubt & Doubt.Damaged))
    .map((event) => ({ service, event, declared, types: typesAsked(event.args[isCompat(event) ? 3 : 2], declared) }));
  return distinct(promotions, ({ event, types }) => [keyOfSpot(event.spot), event.caught, types]);
}

export function declaredTypes(service: AppService): string[] | undefined {
  const attribute = service.attribute('foregroundServiceType');
  if (!attribute) return [];
  return attribute.value === undefined ? undefined : typesOf(attribute.value);
}

export function typesAsked(passed: Value | undefined, declared: string[] | undefined): string[] | undefined {
  const names = flagsOf(passed)?.map((flag) => flag.replace('FOREGROUND_SERVICE_TYPE_', ''));
  const meansManifests = !passed || names?.[0] === 'MANIFEST' || constantOf(passed) === -1;
  if (meansManifests) return declared;
  const asked = names?.filter((name) => name !== 'NONE').map(camelCase);
  if (asked?.every((type) => Object.hasOwn(FOREGROUND_TYPES, type))) return asked;
  // Whatever is passed, only the manifest's one type can work.
  return declared?.length === 1 ? declared : undefined;
}

const camelCase = (name: string): string =>
  name.toLowerCase().replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());

export function typesOf(text: string): string[] | undefined {
  const types = text.split('|').map((type) => type.trim());
  return types.every((type) => Object.hasOwn(FOREGROUND_TYPES, type)) ? types : undefined;
}

/** WorkManager's manifest brings FOREGROUND_SERVICE with it. Names that are not the platform's play no part. */
export function heldPermissions({ app }: Survey): string[] {
  const hasWorkManager =
    app.libraries.some((line) => WORK_MANAGER.test(line) && !OLD_WORK_MANAGER.test(line)) ||
    app.code.filesMatching(/\bForegroundInfo\(/).length > 0;
  const names = new Set([...app.manifest.permissions, ...(hasWorkManager ? ['FOREGROUND_SERVICE'] : [])]);
  const related = Object.values(FOREGROUND_TYPES).flat();
  return [...names].filter((name) => /^FOREGROUND_SERVICE\w{0,40}$/.test(name) || related.includes(name));
}

/** What a promotion needs and the app lacks, as groups of which any one permission would do. */
export function missingPermissions(survey: Survey, { declared, types = [] }: Promotion): string[][] {
  const target = survey.app.targetSdk?.value ?? 0;
  if (target < 28) return [];
  const inForce = target >= 34 ? types.filter((type) => declared?.includes(type)) : [];
  const forTypes = inForce.flatMap((type) =>
    permissionsFor(type).slice(0, WITH_RUNTIME_PERMISSION.includes(type) ? 2 : 1),
  );
  const held = heldPermissions(survey);
  const groups = [['FOREGROUND_SERVICE'], ...forTypes.map((group) => [...group])];
  return groups.filter((group) => !group.some((name) => held.includes(name)));
}

export function mayHaveUnseenPermissions({ app }: Survey): boolean {
  return app.libraries.some((line) => !PLAIN_LIBRARY.test(line));
}

/**
 * How far the background limits bind an app. One of the `system`'s is free of them, and a VPN is `exempt` from those
 * on foreground services. One that `mayAsk` is free of them once the user has granted what its manifest requests.
 */
export function backgroundStanding({ app: { manifest } }: Survey): 'system' | 'exempt' | 'mayAsk' | 'limited' {
  const sharesSystemUid = manifest.parts.some(({ root }) => valueOf(root, 'sharedUserId')?.startsWith('android.uid.'));
  if (sharesSystemUid || manifest.application.get('persistent')?.value === 'true') return 'system';
  const holdsOneOf = (...names: string[]): boolean => names.some((name) => manifest.permissions.has(name));
  const isVpn = manifest.services.some(({ attributes }) =>
    attributes.get('permission')?.value?.endsWith('.BIND_VPN_SERVICE'),
  );
  if (isVpn || holdsOneOf('START_FOREGROUND_SERVICES_FROM_BACKGROUND', 'START_ACTIVITIES_FROM_BACKGROUND'))
    return 'exempt';
  const mayAsk = holdsOneOf(
    'REQUEST_IGNORE_BATTERY_OPTIMIZATIONS',
    'SYSTEM_ALERT_WINDOW',
    'REQUEST_COMPANION_START_FOREGROUND_SERVICES_FROM_BACKGROUND',
    'REQUEST_COMPANION_RUN_IN_BACKGROUND',
  );
  return mayAsk ? 'mayAsk' : 'limited';
}
