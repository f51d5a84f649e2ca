import type { Rules } from './releases';

/** The manifest's foreground service types. Each lists the permissions of which the app must also hold one. */
export const FOREGROUND_TYPES: Readonly<Record<string, readonly string[]>> = {
  camera: ['CAMERA'],
  connectedDevice: [
    'BLUETOOTH_ADVERTISE',
    'BLUETOOTH_CONNECT',
    'BLUETOOTH_SCAN',
    'CHANGE_NETWORK_STATE',
    'CHANGE_WIFI_STATE',
    'CHANGE_WIFI_MULTICAST_STATE',
    'NFC',
    'TRANSMIT_IR',
    'UWB_RANGING',
  ],
  dataSync: [],
  health: ['ACTIVITY_RECOGNITION', 'BODY_SENSORS', 'HIGH_SAMPLING_RATE_SENSORS'],
  location: ['ACCESS_COARSE_LOCATION', 'ACCESS_FINE_LOCATION'],
  mediaPlayback: [],
  mediaProcessing: [],
  mediaProjection: [],
  microphone: ['RECORD_AUDIO'],
  phoneCall: ['MANAGE_OWN_CALLS'],
  remoteMessaging: [],
  shortService: [],
  specialUse: [],
  systemExempted: ['SCHEDULE_EXACT_ALARM', 'USE_EXACT_ALARM'],
};

/** Their permissions count only while the user is using the app. */
export const WHILE_IN_USE_TYPES: readonly string[] = ['camera', 'location', 'microphone'];

/** What BOOT_COMPLETED may still launch from target 35. */
export const BOOT_TYPES: readonly string[] = [
  'connectedDevice',
  'health',
  'location',
  'remoteMessaging',
  'specialUse',
  'systemExempted',
];

const HEALTH_READINGS = ['health.READ_HEART_RATE', 'health.READ_SKIN_TEMPERATURE', 'health.READ_OXYGEN_SATURATION'];

export function namedTypes(value: string | undefined): string[] {
  if (value === 'none') return [];
  return [...new Set(value?.split('|').map((type) => type.trim()))];
}

/** The types that a manifest value puts in force. shortService counts only when it stands alone. */
export function typesIn(declared: string | undefined): string[] {
  const types = namedTypes(declared);
  return types.length > 1 ? types.filter((type) => type !== 'shortService') : types;
}

/** What a type asks of the app, as groups of which it must hold one permission each. */
export function permissionsFor(type: string): (readonly string[])[] {
  if (type === 'shortService') return [];
  const own = `FOREGROUND_SERVICE_${type.replace(/[A-Z]/g, '_$&').toUpperCase()}`;
  return [[own], FOREGROUND_TYPES[type] ?? []].filter((group) => group.length > 0);
}

/** The same, with what API 36 changed. */
export function permissionsOn(api: number, rules: Rules, type: string): (readonly string[])[] {
  const [own, oneOf] = permissionsFor(type);
  if (api < 36 || !own || !oneOf) return permissionsFor(type);
  if (type === 'connectedDevice') return [own, [...oneOf, 'RANGING']];
  if (type !== 'health') return [own, oneOf];
  const kept = oneOf.filter((name) => name !== 'BODY_SENSORS' || !rules.enforces('healthPermissions'));
  return [own, [...kept, ...HEALTH_READINGS]];
}

/** Whether a list of permissions has one, with or without `android.permission.` on either side. */
export function holds(held: readonly string[], permission: string): boolean {
  const short = (name: string): string => name.replace(/^android\.permission\./, '');
  return held.some((name) => short(name) === short(permission));
}
