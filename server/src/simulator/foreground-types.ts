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

export function namedTypes(value: string | undefined): string[] {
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
