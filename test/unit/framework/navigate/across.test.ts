import { describe, expect, test } from 'vitest';
import { project, shown } from '../../../support/project';

const FILES = {
  'IClock.aidl': 'interface IClock {\n oneway void tick(int n);\n}',
  'Client.java': 'class Client {\n void go(IClock clock) {\n clock.tick(1);\n }\n}',
  'Clock.java': `import android.os.*;
class Clock extends IClock.Stub {
  static final int RING = 1;
  static final int STOP = 2;
  @Override public void tick(int n) {
    handler.sendEmptyMessage(RING);
  }
  final Handler handler = new Handler() {
    public void handleMessage(Message m) {
      switch (m.what) {
        case RING: ring(); break;
        case STOP: stop(); break;
      }
    }
  };
  void ring() {}
  void stop() {}
}`,
};

/** The project, with the cursor at the `$0` of a piece of one file. */
function at(file, marked) {
  const text = FILES[file].replace(marked.replace('$0', ''), () => marked);
  return project({ ...FILES, [file]: text }, { standIn: true });
}

const INTERFACE = 'IClock.aidl: oneway void tick(int n);';
const CALL = 'Client.java: clock.tick(1);';
const SERVER = 'Clock.java: @Override public void tick(int n) {';
const SEND = 'Clock.java: handler.sendEmptyMessage(RING);';
const CASE = 'Clock.java: case RING: ring(); break;';
const CONSTANT = 'Clock.java: static final int RING = 1;';

describe('Go to Definition', () => {
  test.each([
    ['a Binder call', 'Client.java', '.$0tick', [INTERFACE, SERVER]],
    ['a server', 'Clock.java', 'void $0tick', [CALL]],
    ['an .aidl method', 'IClock.aidl', '$0tick', [SERVER, CALL]],
    ['a sent constant', 'Clock.java', '($0RING)', [CASE, CONSTANT]],
    ['a case', 'Clock.java', 'case $0RING', [SEND, CONSTANT]],
    ['a constant', 'Clock.java', 'int $0RING', [CASE, SEND, CONSTANT]],
    ['a parameter', 'Client.java', '$0clock.tick', ['Client.java: void go(IClock clock) {']],
    ['a type', 'Client.java', '$0IClock', ['IClock.aidl: interface IClock {']],
  ])('from %s', async (_, file, marked, expected) => {
    const { navigation, cursor } = at(file, marked);
    expect((await navigation.definitions(cursor)).map(shown)).toEqual(expected);
  });
});

describe('Go to Implementation', () => {
  test.each([
    ['a Binder call', 'Client.java', '.$0tick', [SERVER]],
    ['an .aidl method', 'IClock.aidl', '$0tick', [SERVER]],
    ['a sent constant', 'Clock.java', '($0RING)', [CASE]],
    ['a remote interface', 'Client.java', '$0IClock', ['Clock.java: class Clock extends IClock.Stub {']],
  ])('from %s', async (_, file, marked, expected) => {
    const { navigation, cursor } = at(file, marked);
    expect((await navigation.implementations(cursor)).map(shown)).toEqual(expected);
  });
});

describe('Find References', () => {
  test.each([
    ['a server', 'Clock.java', 'void $0tick', [CALL]],
    ['an .aidl method', 'IClock.aidl', '$0tick', [CALL, SERVER]],
    ['a constant', 'Clock.java', 'int $0RING', [SEND, CASE]],
    ['a parameter', 'Client.java', 'IClock $0clock', [CALL]],
    [
      'a type',
      'IClock.aidl',
      '$0IClock',
      ['Client.java: void go(IClock clock) {', 'Clock.java: class Clock extends IClock.Stub {'],
    ],
  ])('of %s', async (_, file, marked, expected) => {
    const { navigation, cursor } = at(file, marked);
    expect((await navigation.references(cursor, false)).map(shown)).toEqual(expected);
  });
});

describe('the call hierarchy', () => {
  async function walk(navigation, direction, [member]) {
    const links = await navigation[direction]({ path: member.path, position: member.range.start }, member.message);
    const own = links.filter((link) => !link.member.symbol.startsWith('android.'));
    const rest = own.length > 0 ? await walk(navigation, direction, [own[0].member]) : [];
    return [...own.map((link) => `${link.via} ${link.member.symbol}`), ...rest];
  }

  test('goes out across Binder and into the one matching case', async () => {
    const { navigation, cursor } = at('Client.java', '$0go');
    expect(await walk(navigation, 'outgoing', await navigation.members(cursor))).toEqual([
      'binder Clock#tick',
      'message Clock.<anonymous>#handleMessage',
      'call Clock#ring',
    ]);
  });

  test('comes in from the senders of that case alone', async () => {
    const ring = at('Clock.java', 'void $0ring');
    expect(await walk(ring.navigation, 'incoming', await ring.navigation.members(ring.cursor))).toEqual([
      'call Clock.<anonymous>#handleMessage',
      'message Clock#tick',
      'binder Client#go',
    ]);
    const stop = at('Clock.java', 'void $0stop');
    expect(await walk(stop.navigation, 'incoming', await stop.navigation.members(stop.cursor))).toEqual([
      'call Clock.<anonymous>#handleMessage',
    ]);
  });
});

test('with no interface and no annotation, a server method is known by the remote call to it', async () => {
  const server = 'class Clock extends IClock.Stub {\n public void $0tick(int n) {}\n public void local() {}\n}';
  const { navigation, cursor } = project({ 'Client.java': FILES['Client.java'], 'Clock.java': server });
  const entrances = await navigation.entrances(cursor.path);
  expect(entrances.map(({ range }) => shown({ path: cursor.path, range }))).toEqual([
    'Clock.java: public void tick(int n) {}',
  ]);
});

test('boundaries are marked where control leaves and where it arrives', async () => {
  const { navigation, cursor } = at('Clock.java', '$0import');
  const whole = { start: cursor.position, end: { line: 99, character: 0 } };
  const crossings = await navigation.crossings(cursor.path, whole);
  expect(crossings.map(({ via, targets }) => [via, targets.map(shown)])).toEqual([['message', [CASE]]]);

  const entrances = await navigation.entrances(cursor.path);
  const sites = await Promise.all(
    entrances.map(({ range }) => navigation.sitesEntering({ path: cursor.path, position: range.start })),
  );
  expect(entrances.map(({ via }, index) => [via, sites[index].map(shown)])).toEqual([
    ['binder', [CALL]],
    ['message', [SEND]],
    ['message', []],
  ]);
});
