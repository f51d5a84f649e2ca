// The landmarks are model-labelled from the source of API 23.
import { expect, test } from 'vitest';
import { Analysis } from '../../server/src/framework/analysis';
import { describeWithAosp, tree23 } from '../support/aosp';
import { chainsTo } from '../support/trees';

describeWithAosp('the further flows on Android 6.0', () => {
  const analysis = new Analysis([tree23], 'en');

  test.each([
    ['restart', 'ActiveServices.ServiceRestarter#run ActivityThread#main Service#onStartCommand'],
    ['cold-start', 'ActivityThread#handleBindApplication Application#onCreate'],
    ['service-death', 'LoadedApk.ServiceDispatcher#doDeath ServiceConnection#onServiceDisconnected'],
    ['task-removed', 'ActiveServices#cleanUpRemovedTaskLocked Service#onTaskRemoved'],
    [
      'anr',
      'ActiveServices#realStartServiceLocked ActiveServices#serviceTimeout ActivityManagerService#appNotResponding',
    ],
    [
      'stop-foreground',
      'ServiceRecord#cancelNotification NotificationManagerService.<anonymous>#cancelNotificationWithTag',
    ],
    ['pending-intent', 'PendingIntentRecord#sendInner Service#onStartCommand'],
    ['messenger', 'Handler.MessengerImpl#send Handler#handleMessage'],
    ['job', 'ActiveServices#bindServiceLocked JobServiceContext#onServiceConnected JobService#onStartJob'],
    ['context', 'ActivityThread#createBaseContextForActivity ContextImpl#<init>'],
    ['context', 'Activity#attach ContextWrapper#attachBaseContext'],
    ['activity-manager', 'ActivityManagerNative.<anonymous>#create ServiceManager#getService'],
    ['system-service', 'SystemServiceRegistry#getSystemService PowerManager#<init>'],
  ])('%s passes %s', async (name, list) => {
    const flow = await analysis.trace(name);
    const landmarks = list.split(' ');
    const passed = chainsTo(flow, landmarks.at(-1)).map((chain) =>
      chain.map(([symbol]) => symbol).filter((symbol) => landmarks.includes(symbol)),
    );
    expect(flow.gaps).toEqual([]);
    expect(passed).toContainEqual(landmarks);
  });
});
