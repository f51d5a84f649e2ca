// The many ways to write an Intent.
import { describe, expect, test } from 'vitest';
import { expectFindings, javaActivity, javaService, kotlinActivity, kotlinService, openApp } from '../../support/app';

const components = `<service android:name=".Sync"><intent-filter><action android:name="com.example.SYNC" /></intent-filter></service>
  <service android:name=".Other" />`;
const others = { 'Sync.java': javaService(), 'Other.kt': kotlinService().replace('Sync', 'Other') };

async function servicesCalled(files) {
  const { findings, problems, apps } = await openApp({ components, files: { ...others, ...files } }).apps.check('en', [
    'missing-start-foreground',
    'leaked-connection',
  ]);
  expect([...findings, ...problems]).toEqual([]);
  return apps[0].calls.map(
    ({ services }) => services.map((name) => name.replace('com.example.', '')).join(' or ') || '?',
  );
}

describe('in Java, the service is found through', () => {
  test.each([
    ['a local', 'Intent i = new Intent(this, Sync.class); i.putExtra("a", 1); startService(i);'],
    ['setClass', 'Intent i = new Intent(); i.setClass(getApplicationContext(), Sync.class); startService(i);'],
    ['setClassName', 'startService(new Intent().setClassName(getPackageName(), "com.example.Sync"));'],
    ['a class name', 'startService(new Intent().setClassName(this, Sync.class.getName()));'],
    [
      'setComponent',
      'Intent i = new Intent("a"); i.setComponent(new ComponentName("com.example", "com.example.Sync")); startService(i);',
    ],
    [
      'an action and a package',
      'startService(new Intent(ACTION).setPackage(BuildConfig.APPLICATION_ID));',
      'static final String ACTION = "com.example." + "SYNC";',
    ],
    ['the long constructor', 'startService(new Intent("a", null, this, Sync.class));'],
    ['a copy', 'startService(new Intent(new Intent(this, Sync.class)));'],
    ['a qualified name', 'this.startService(new android.content.Intent(Main.this, com.example.Sync.class));'],
    ['ContextCompat', 'ContextCompat.startForegroundService(this, new Intent(this, Sync.class));'],
    ['a factory', 'startService(make());', 'Intent make() { return new Intent(this, Sync.class); }'],
    [
      'a helper that aims it',
      'Intent i = new Intent("a"); aim(i); startService(i);',
      'void aim(Intent i) { i.setClass(this, Sync.class); }',
    ],
    [
      'a helper that starts it',
      'go(Sync.class);',
      'void go(Class<?> type) { launch(new Intent(this, type)); }\nvoid launch(Intent i) { startService(i); }',
    ],
    [
      'a helper of the same name',
      'startService();',
      'void startService() { startService(new Intent(this, Sync.class)); }',
    ],
    [
      'a field set elsewhere',
      'startService(kept);',
      'private Intent kept;\nvoid onCreate(Bundle b) { kept = new Intent(this, Sync.class); }',
    ],
    [
      'a lazy field',
      'if (kept == null) kept = new Intent(this, Sync.class); startService(kept);',
      'private Intent kept;',
    ],
    [
      'a listener',
      'final Intent i = new Intent(this, Sync.class); button.setOnClickListener(new OnClickListener() { public void onClick(View v) { startService(i); } });',
    ],
    [
      'a lambda in a case that returns',
      'Intent i; switch (key) { case 1: i = new Intent(this, Sync.class); ask(() -> startService(i)); return; }',
    ],
    ['a context held in a constant', 'startService(new Intent(Globals.CONTEXT, Sync.class));'],
    ['a lambda', 'button.setOnClickListener(v -> startService(new Intent(this, Sync.class)));'],
    ['a listener in a field', '', 'Runnable later = () -> startService(new Intent(this, Sync.class));'],
    [
      'a reassigned local',
      'Intent i = new Intent(this, Other.class); i = new Intent(this, Sync.class); startService(i);',
    ],
    ['a branch for old devices', 'if (Build.VERSION.SDK_INT < 26) startService(new Intent(this, Sync.class));'],
    [
      'a bind with an executor',
      'bindService(new Intent(this, Sync.class), BIND_AUTO_CREATE, getMainExecutor(), connection);',
    ],
    ['a catch block', 'try { risky(); } catch (Exception e) { startService(new Intent(this, Sync.class)); }'],
  ])('%s', async (_, code, members) => {
    expect(await servicesCalled({ 'Main.java': javaActivity(code, members) })).toEqual(['Sync']);
  });
});

describe('in Kotlin, the service is found through', () => {
  test.each([
    ['also', 'Intent(this, Sync::class.java).also { intent -> startService(intent) }'],
    ['let', 'Intent(this, Sync::class.java).let(::startService)'],
    [
      'apply with a property',
      'startService(Intent().apply { component = ComponentName(this@Main, Sync::class.java) })',
    ],
    ['apply with the call inside', 'Intent(this, Sync::class.java).apply { action = "a"; startService(this) }'],
    ['a package in backticks', 'startService(Intent("com.example.SYNC").apply { `package` = packageName })'],
    [
      'with',
      'val i = Intent()\nwith(i) { setClassName(packageName, "${packageName}.Sync".let { "com.example.Sync" }) }\nstartService(i)',
    ],
    ['a template', 'startService(Intent().setClassName(this, "$BASE.Sync"))', '', 'const val BASE = "com.example"'],
    ['a safe call', 'context?.startService(Intent(context, Sync::class.java))'],
    ['a lazy property', 'startService(kept)', 'private val kept by lazy { Intent(this, Sync::class.java) }'],
    ['a getter', 'startService(kept)', 'private val kept get() = Intent(this, Sync::class.java)'],
    [
      'a lateinit property',
      'startService(kept)',
      'private lateinit var kept: Intent\nfun onCreate() { kept = Intent(this, Sync::class.java) }',
    ],
    [
      'a companion',
      'startService(Maker.intent(this))',
      '',
      'class Maker { companion object { fun intent(c: Context) = Intent(c, Sync::class.java) } }',
    ],
    [
      'an object',
      'Starter.go(this)',
      '',
      'object Starter {\n  fun go(c: Context) { c.startService(Intent(c, Sync::class.java)) }\n}',
    ],
    ['an extension', 'go(Sync::class.java)', '', 'fun Context.go(type: Class<*>) = startService(Intent(this, type))'],
    [
      'an extension on Intent',
      'Intent(this, Sync::class.java).send(this)',
      '',
      'fun Intent.send(c: Context) { c.startService(this) }',
    ],
    [
      'an extension property',
      'startService(syncIntent)',
      '',
      'val Context.syncIntent: Intent get() = Intent(this, Sync::class.java)',
    ],
    [
      'a reified type',
      'startService<Sync> { action = "a" }',
      '',
      'inline fun <reified T : Service> Context.startService(edit: Intent.() -> Unit = {}) {\n  startService(Intent(this, T::class.java).apply(edit))\n}',
    ],
    [
      'a reified factory',
      'startService(intentOf<Sync>(this))',
      '',
      'inline fun <reified T> intentOf(c: Context) = Intent(c, T::class.java)',
    ],
    [
      'named and default arguments',
      'go(fast = true)',
      'fun go(type: Class<*> = Sync::class.java, fast: Boolean) { startService(Intent(this, type)) }',
    ],
    [
      'a lambda that a helper runs',
      'outer { startService(Intent(this, Sync::class.java)) }',
      '',
      'fun outer(f: () -> Unit) = nested(f)\nfun nested(f: () -> Unit) = f()',
    ],
    ['a coroutine', 'lifecycleScope.launch { startService(Intent(this@Main, Sync::class.java)) }'],
    ['a local function', 'fun go(i: Intent) { startService(i) }\ngo(Intent(this, Sync::class.java))'],
    ['a KClass', 'go(Sync::class)', 'fun go(type: KClass<*>) { startService(Intent(this, type.java)) }'],
    [
      'a constructor argument',
      'Launcher(this, Sync::class.java).go()',
      '',
      'class Launcher(private val c: Context, val type: Class<*>) {\n  fun go() { c.startService(Intent(c, type)) }\n}',
    ],
  ])('%s', async (_, code, members = '', topLevel = '') => {
    expect(await servicesCalled({ 'Main.kt': kotlinActivity(code, members), 'Top.kt': topLevel })).toEqual(['Sync']);
  });

  test('an import under another name', async () => {
    const main = `import com.example.Sync as Job\n${kotlinActivity('startService(Intent(this, Job::class.java))')}`;
    expect(await servicesCalled({ 'Main.kt': main })).toEqual(['Sync']);
  });
});

test('a base class starts the service that each subclass names', async () => {
  const files = {
    'Base.java':
      'abstract class Base extends Activity { abstract Class<?> type(); void go() { startService(new Intent(this, type())); } }',
    'Main.kt': 'class Main : Base() {\n  override fun type() = Sync::class.java\n}',
  };
  expect(await servicesCalled(files)).toEqual(['Sync']);
});

test('a base class starts the service that its constructor was given', async () => {
  const files = {
    'Base.java':
      'class Base { private final Class<?> type; Base(Class<?> type) { this.type = type; } void go(Context c) { c.startService(new Intent(c, type)); } }',
    'Heir.java': 'class Heir extends Base { Heir() { super(Sync.class); } }',
    'Top.kt':
      'abstract class Top(private val type: Class<*>) : Activity() {\n  fun go() { startService(Intent(this, type)) }\n}\nclass Main : Top(Other::class.java)',
  };
  expect(await servicesCalled(files)).toEqual(['Sync', 'Other']);
});

test('Java reaches a Kotlin companion and a top-level function', async () => {
  const files = {
    'Main.java': javaActivity('startService(Maker.Companion.intent(this));\nstartService(TopKt.other(this));'),
    'Top.kt':
      'fun other(c: Context) = Intent(c, Other::class.java)\nclass Maker {\n  companion object {\n    fun intent(c: Context) = Intent(c, Sync::class.java)\n  }\n}',
  };
  expect(await servicesCalled(files)).toEqual(['Sync', 'Other']);
});

test("a base class's getClass is the subclass that is declared", async () => {
  const files = {
    'Base.java': 'class Base extends Service { void keep() { startService(new Intent(this, getClass())); } }',
    'Sync.java': javaService('', 'Base'),
  };
  expect(await servicesCalled(files)).toEqual(['Sync']);
});

test('a choice made at run time keeps both services', async () => {
  const main = kotlinActivity('startService(Intent(this, if (isFast()) Sync::class.java else Other::class.java))');
  expect(await servicesCalled({ 'Main.kt': main })).toEqual(['Sync or Other']);
});

describe('no service is claimed, and nothing is reported, for', () => {
  test.each([
    ['an Intent from outside', 'startService(getIntent());'],
    ["another app's service", 'startService(new Intent().setClassName("org.other", "org.other.Sync"));'],
    ["another app's action", 'startService(new Intent("a").setPackage("org.other"));'],
    ['a package that is looked up', 'Intent i = new Intent("a"); i.setPackage(findPackage()); startService(i);'],
    [
      'a package set on some paths',
      'Intent i = new Intent("a"); if (isKnown()) i.setPackage("org.other"); startService(i);',
    ],
    [
      'a component from a query',
      'Intent i = new Intent("a"); for (ResolveInfo r : query(i)) { i.setComponent(nameOf(r)); break; } startService(i);',
    ],
    ['an Intent that a library may aim', 'Intent i = new Intent("a"); Library.makeExplicit(i); startService(i);'],
    [
      'a field that another method aims',
      'startService(kept);',
      'private final Intent kept = new Intent("a");\nvoid aim() { kept.setPackage("org.other"); }',
    ],
    [
      'an implicit Intent on old devices only',
      'if (Build.VERSION.SDK_INT < Build.VERSION_CODES.LOLLIPOP) startService(new Intent("a"));',
    ],
  ])('%s', async (_, code, members) => {
    expect(await servicesCalled({ 'Main.java': javaActivity(code, members) })).toEqual(['?']);
  });
});

test("a library's extension may aim the Intent", async () => {
  const main = `import org.library.aim\n${kotlinActivity('startService(Intent("a").apply { aim() })')}`;
  expect(await servicesCalled({ 'Main.kt': main })).toEqual(['?']);
});

describe('an implicit Intent is found', () => {
  test.each([
    [
      'after setAction',
      'Intent i = new Intent(); i.setAction("a"); Log.d("t", "" + i);\nstartService(i); // ! implicit-intent',
    ],
    [
      "with an interface's name as its action",
      'stopService(new Intent(IRemote.class.getName())); // ! implicit-intent',
    ],
    [
      'when the package is set too late',
      'Intent i = new Intent(Actions.SYNC);\nstartService(i); // ! implicit-intent\ni.setPackage("a.b");',
    ],
    [
      'at the call of a helper',
      'go(new Intent("a")); // ! implicit-intent\ngo(new Intent(this, Sync.class));',
      'void go(Intent i) { startService(i); }',
    ],
    [
      'with an action that is passed in',
      '',
      'void go(String action) {\nstartService(new Intent(action)); // ! implicit-intent\n}',
    ],
    ['in a field', 'startService(kept); // ! implicit-intent', 'final Intent kept = new Intent("a");'],
  ])('%s', (_, code, members) =>
    expectFindings({ components, files: { ...others, 'Main.java': javaActivity(code, members) } }),
  );
});
