// Made-up Android projects that grow in one respect.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

const manifest = (body) => `<manifest xmlns:android="http://schemas.android.com/apk/res/android">
  <application>${body}</application>
</manifest>`;

const script = (plugin, namespace, modules) => `plugins { id 'com.android.${plugin}' }
android {
  namespace '${namespace}'
  defaultConfig { targetSdk 34 }
}
dependencies {
${modules.map((name) => `  implementation project(':${name}')`).join('\n')}
}`;

const service = (namespace) => `package ${namespace};
import android.app.*;
import android.content.*;
public class Sync extends Service {
  static void start(Context context) { context.startService(new Intent(context, Sync.class)); }
  public int onStartCommand(Intent intent, int flags, int startId) { return START_NOT_STICKY; }
}`;

function write(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

/** Each module depends on the four before it. One in ten has a service. */
export function withModules(count, folder) {
  const files = {
    'settings.gradle': ["include ':app'", ...times(count, (index) => `include ':m${index}'`)].join('\n'),
    'app/build.gradle': script('application', 'org.app', [`m${count - 1}`]),
    'app/src/main/AndroidManifest.xml': manifest(''),
  };
  for (let index = 0; index < count; index++) {
    const [namespace, hasService] = [`org.m${index}`, index % 10 === 0];
    const used = times(Math.min(4, index), (back) => `m${index - back - 1}`);
    files[`m${index}/build.gradle`] = script('library', namespace, used);
    files[`m${index}/src/main/AndroidManifest.xml`] = manifest(hasService ? '<service android:name=".Sync" />' : '');
    files[`m${index}/src/main/java/Plain.kt`] = `package ${namespace}\nclass Plain${index}`;
    if (hasService) files[`m${index}/src/main/java/Sync.java`] = service(namespace);
  }
  return write(folder, files);
}

/** One mistake, a startForeground with no type, which each branch of onStartCommand reaches through a helper. */
export function withPaths(count, folder) {
  return write(folder, {
    'build.gradle': script('application', 'org.app', []),
    'src/main/AndroidManifest.xml': manifest('<service android:name=".Player" />'),
    'src/main/java/Player.java': `package org.app;
import android.app.*;
import android.content.*;
public class Player extends Service {
  public int onStartCommand(Intent intent, int flags, int startId) {
${times(count, (index) => `    if (intent.hasExtra("e${index}")) handle${index}();`).join('\n')}
    return START_NOT_STICKY;
  }
${times(count, (index) => `  void handle${index}() { show(); }`).join('\n')}
  void show() { startForeground(1, new Notification()); }
}`,
  });
}
