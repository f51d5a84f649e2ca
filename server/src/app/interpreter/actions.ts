// The strings behind the platform's names for Intent actions, so that code can be matched with a manifest.

/** The names whose string is not simply `android.intent.action.` and what follows `Intent.ACTION_`. */
const IRREGULAR: Readonly<Record<string, string>> = {
  'Intent.ACTION_TIME_CHANGED': 'android.intent.action.TIME_SET',
  'Intent.ACTION_POWER_CONNECTED': 'android.intent.action.ACTION_POWER_CONNECTED',
  'Intent.ACTION_POWER_DISCONNECTED': 'android.intent.action.ACTION_POWER_DISCONNECTED',
  'Intent.ACTION_SHUTDOWN': 'android.intent.action.ACTION_SHUTDOWN',
  'Intent.ACTION_AIRPLANE_MODE_CHANGED': 'android.intent.action.AIRPLANE_MODE',
  'ConnectivityManager.CONNECTIVITY_ACTION': 'android.net.conn.CONNECTIVITY_CHANGE',
  'WifiManager.WIFI_STATE_CHANGED_ACTION': 'android.net.wifi.WIFI_STATE_CHANGED',
  'WifiManager.NETWORK_STATE_CHANGED_ACTION': 'android.net.wifi.STATE_CHANGE',
  'WifiManager.SUPPLICANT_CONNECTION_CHANGE_ACTION': 'android.net.wifi.supplicant.CONNECTION_CHANGE',
  'AudioManager.ACTION_AUDIO_BECOMING_NOISY': 'android.media.AUDIO_BECOMING_NOISY',
  'AppWidgetManager.ACTION_APPWIDGET_UPDATE': 'android.appwidget.action.APPWIDGET_UPDATE',
};

export function actionNamed(qualified: string): string | undefined {
  const name = qualified.split('.').slice(-2).join('.');
  if (Object.hasOwn(IRREGULAR, name)) return IRREGULAR[name];
  const regular = /^Intent\.ACTION_(\w+)$/.exec(name);
  return regular ? `android.intent.action.${regular[1]}` : undefined;
}
