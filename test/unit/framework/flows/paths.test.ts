import { describe, expect, test } from 'vitest';
import { hops, project } from '../../../support/project';

describe('of several ways', () => {
  const { analysis } = project({
    'Main.java': `class Main {
      int flags;
      void go() { if ((flags & 4) != 0) flagged(); usual(); }
      void flagged() { end(); }
      void usual() { further(); }
      void further() { end(); }
      void apart() {}
      void end() {}
    }`,
  });
  const path = (options?) => analysis.path('Main#go', 'Main#end', undefined, options);
  const SHORT = ['entry Main#go', 'call Main#flagged', 'call Main#end'];

  test('the default comes before a flag, which is offered next', async () => {
    const flow = await path();
    expect(hops(flow)).toContain('call Main#usual');
    expect(flow.alternatives.map(hops)).toEqual([SHORT]);
  });

  test('one can be asked for, or ruled out', async () => {
    expect(hops(await path({ through: ['Main#flagged'] }))).toEqual(SHORT);
    const avoiding = await path({ avoid: ['Main#further'] });
    expect([hops(avoiding), avoiding.alternatives]).toEqual([SHORT, undefined]);
  });

  test('a waypoint that leads nowhere ends in a gap', async () => {
    const flow = await path({ through: ['Main#usual', 'Main#apart'] });
    expect(hops(flow).at(-1)).toContain('no chain to Main#apart');
  });
});

test('a path in the stand-in says that the real one may differ', async () => {
  const { warnings } = await project({}, { standIn: true }).analysis.path('Service#stopSelf', 'Service#onDestroy');
  expect(warnings).toEqual([expect.stringContaining("AOSP's chain may differ")]);
});

describe('a name', () => {
  const { analysis } = project({
    'demo/Api.java': 'package demo; public abstract class Api { public abstract void start(int id); }',
    'demo/Impl.java': `package demo;
      public class Impl extends Api {
        private void start(String[] names, java.util.Map<String, Integer> ids) { end(); }
        public void start(int id) { check(); }
        void check() { start(null, null); }
        void end() {}
        class Inner { void run() { end(); } }
      }`,
    'demo/Server.java':
      'package demo; class Server extends IServer.Stub { public void ask(Impl impl) { impl.end(); } }',
  });
  const firstOf = async (name) => {
    const [{ symbol, line }] = (await analysis.path(name, 'Impl#end')).steps;
    return `${symbol}:${line}`;
  };

  test('of an abstract method goes on to its implementation', async () => {
    expect(hops(await analysis.path('Api#start', 'Impl#check'))).toEqual([
      'entry Api#start',
      'dispatch Impl#start',
      'call Impl#check',
    ]);
  });

  test.each([
    ['Impl#start', 'demo.Impl#start:4'],
    ['Impl.start()', 'demo.Impl#start:4'],
    ['Impl#start(String[], Map)', 'demo.Impl#start:3'],
    ['Impl#start(final java.lang.String... names, @Nullable Map<String, Integer> ids)', 'demo.Impl#start:3'],
    ['\tat demo.Impl.start(Impl.java:3)', 'demo.Impl#start:3'],
    ['at demo.Impl.start (Impl.java:999)', 'demo.Impl#start:4'],
    ['03-01 14:38:46.200 1 1 E AndroidRuntime: \tat demo.Impl$Inner.run(Unknown Source:2)', 'demo.Impl.Inner#run:7'],
    ['at demo.Impl.-$$Nest$mcheck(Unknown Source:0)', 'demo.Impl#check:5'],
    ['at demo.Impl.lambda$check$0$Impl(Impl.java:5)', 'demo.Impl#check:5'],
    ['at demo.IServer$Stub$Proxy.ask(IServer.java:120)', 'demo.Server#ask:1'],
    ['IServer#ask', 'demo.Server#ask:1'],
  ])('%s means %s', async (name, meant) => {
    expect(await firstOf(name)).toBe(meant);
  });

  test('with a signature that no overload has is answered with those there are', async () => {
    await expect(firstOf('Impl#start(long)')).rejects.toThrow('It takes (String[], Map) or (int).');
  });
});

describe('process and thread', () => {
  const { analysis } = project({
    'android/app/Client.java': `package android.app;
      public class Client {
        IHub hub;
        public void connect() { hub.attach(new Reply()); }
        class Reply extends IReply.Stub { public void done() {} }
      }`,
    'com/android/server/Hub.java': `package com.android.server;
      class Hub extends android.app.IHub.Stub { public void attach(android.app.IReply reply) { reply.done(); } }`,
    'com/android/server/Jobs.java': `package com.android.server;
      class Jobs { void run(android.app.Client client) { client.connect(); } }`,
  });
  const lanesFrom = async (entry) =>
    (await analysis.path(entry, 'Client.Reply#done')).steps.map(({ process, thread }) => `${process} ${thread}`);

  test("an app's callback runs in the app", async () => {
    expect(await lanesFrom('Client#connect')).toEqual(['app caller', 'system_server binder', 'app binder']);
  });

  test('the same code stays in system_server, and on one thread, when the server is the client', async () => {
    expect(new Set(await lanesFrom('Jobs#run'))).toEqual(new Set(['system_server caller']));
  });
});
