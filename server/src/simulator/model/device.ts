import type { ProcessId } from '../run';
import type { ClientSettings, Scenario } from '../scenario';
import { CannotRun } from './journal';
import { Activity } from './process/activity';
import { ActivityThread } from './process/activity-thread';
import type { ProcessRecord } from './records';
import { attach } from './system/bring-up';
import { setVisible, updateIdleTimer } from './system/idle';
import { restartEarly } from './system/restart';
import { World } from './world';

/** Puts the system and the app's processes together, and keeps the clients that a scenario names. */
export class Device {
  readonly world: World;
  private readonly threads = new WeakMap<ProcessRecord, ActivityThread>();
  private readonly activities = new Map<string, Activity>();
  /** The life of the main process that the user last opened. */
  private opened: ProcessRecord;

  constructor(scenario: Scenario) {
    this.world = new World(scenario, {
      boot: (process) => this.boot(process),
      afterWork: () => updateIdleTimer(this.world),
    });
    this.opened = this.launch('app');
  }

  /** The main thread of a process, if that is running. */
  threadOf(id: ProcessId): ActivityThread | undefined {
    const process = this.world.processes.get(id);
    return process && this.threads.get(process);
  }

  /** The activity of that name, made anew if it was finished or died with its process. */
  activity(name: string): Activity {
    const known = this.activities.get(name);
    if (known?.main.process.thread) return known;
    const { clients = {} } = this.world.scenario;
    const { app, castsBinder = false }: ClientSettings = Object.hasOwn(clients, name) ? clients[name]! : {};
    if (app !== 'other') this.reopenIfDead();
    else if (!this.threadOf('other')) this.launch('other');
    const activity = new Activity(this.threadOf(app === 'other' ? 'other' : 'app')!.main, castsBinder);
    this.activities.set(name, activity);
    return activity;
  }

  finish(name: string): void {
    this.activities.get(name)?.finish();
    this.activities.delete(name);
  }

  /** Activities die with their process, so the user has to open the app again before any of them can act. */
  reopenIfDead(): void {
    const { world } = this;
    if (this.opened.thread) return;
    const process = (this.opened = world.processes.get('app') ?? world.newProcess('app'));
    setVisible(world, true);
    world.journal.add({ kind: 'decision', lane: 'app.main' }, 'reopened');
    if (process.thread) return;
    attach(world, process);
    if (world.record && world.serviceProcess === 'app') restartEarly(world, world.record);
    // An activity starts only after the work that attaching set off.
    world.clock.runUntil(world.clock.now);
    if (!process.thread) throw new CannotRun('crashesOnLaunch');
  }

  private launch(id: ProcessId): ProcessRecord {
    const process = this.world.newProcess(id);
    process.thread = this.boot(process);
    return process;
  }

  private boot(process: ProcessRecord): ActivityThread {
    const thread = new ActivityThread(this.world, process);
    this.threads.set(process, thread);
    return thread;
  }
}
