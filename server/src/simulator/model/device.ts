import type { ProcessId } from '../scenario';
import { clientOf, processOfClient, type Scenario } from '../scenario';
import { CannotRun } from './journal';
import { ActivityThread } from './process/activity-thread';
import { Client } from './process/client';
import type { Looper } from './process/looper';
import type { ProcessRecord } from './records';
import { attach } from './system/bring-up';
import type { Waker } from './system/origins';
import { stopPackage } from './system/packages';
import { restartEarly } from './system/restart';
import { cleanUpRemovedTask, killWaiting } from './system/task';
import { leaveScreen, showOnScreen, updateUid } from './system/uid';
import { World } from './world';

/** Puts the system and the app's processes together, and keeps the clients that a scenario names. */
export class Device {
  readonly world: World;
  /** The broadcast that the last reboot or update has earned, until time passes or the app is opened. */
  dueBroadcast: Waker | undefined;
  isInstalled = true;
  private readonly threads = new WeakMap<ProcessRecord, ActivityThread>();
  private readonly activities = new Map<string, Client>();
  /** The process whose activity the user saw last. */
  private lastShown: ProcessId = 'app';

  constructor(scenario: Scenario) {
    this.world = new World(scenario, {
      boot: (process) => this.boot(process),
      afterWork: () => {
        killWaiting(this.world);
        updateUid(this.world);
      },
    });
    showOnScreen(this.world, this.launch('app'));
  }

  /** The main thread of a process, if that is running. */
  threadOf(id: ProcessId): ActivityThread | undefined {
    const process = this.world.processes.get(id);
    return process && this.threads.get(process);
  }

  /** The activity of that name, made anew if it was finished or died with its process. */
  activity(name: string): Client {
    const { world } = this;
    const id = processOfClient(world.scenario, name);
    const process = world.processes.get(id);
    if (id === 'other') {
      if (!process) this.launch(id);
    } else if (!process?.hasActivities || (world.onScreen && world.onScreen !== process)) {
      this.open(id);
    }
    const known = this.activities.get(name);
    if (known?.process.thread) return known;
    const activity = new Client(this.mainThreadOf(id), clientOf(world.scenario, name));
    this.activities.set(name, activity);
    return activity;
  }

  /** A manifest receiver or a job in the main process, which is started for it without coming on screen. */
  wokenBy(waker: Waker): Client {
    const process = this.world.processes.get('app') ?? this.world.newProcess('app');
    process.receiving = waker !== 'job';
    this.bringUpProcess(process);
    return new Client(this.mainThreadOf('app'), {}, waker);
  }

  finish(name: string): void {
    this.activities.get(name)?.finish();
    this.activities.delete(name);
  }

  /** Puts the app on screen. Activities die with their process or task, and then the user has to open it again. */
  open(id = this.lastShown): void {
    const { world } = this;
    const process = world.processes.get(id) ?? world.newProcess(id);
    const hadActivities = process.hasActivities;
    const wasOnScreen = world.onScreen !== undefined;
    this.lastShown = id;
    this.dueBroadcast = undefined;
    showOnScreen(world, process);
    if (hadActivities) return;
    const why = wasOnScreen ? 'openedInOwnProcess' : 'reopened';
    world.journal.add({ kind: 'decision', lane: `${id}.main` }, why, { process: process.name });
    this.bringUpProcess(process);
  }

  removeTask(): void {
    const { world } = this;
    const { cause } = world.journal;
    leaveScreen(world);
    world.hasTask = false;
    for (const process of world.ownProcesses) process.hasActivities = false;
    for (const [name, { process }] of this.activities) {
      if (process.id !== 'other' && process.thread) this.finish(name);
    }
    updateUid(world);
    world.clock.runUntil(world.clock.now);
    world.journal.cause = cause;
    cleanUpRemovedTask(world);
  }

  /** Nothing survives, in any app, and no code runs to see it end. */
  reboot(): void {
    const { world } = this;
    const other = world.processes.get('other');
    if (other) {
      other.thread = undefined;
      world.processes.delete('other');
      for (const recipient of [...other.deathRecipients]) recipient();
    }
    world.journal.quietly(() => stopPackage(world));
    world.connections.clear();
    world.allowlisted?.timer.cancel();
    world.allowlisted = world.foregroundAllowlist = world.budget = undefined;
  }

  /** A component starts only after the work that attaching set off. */
  private bringUpProcess(process: ProcessRecord): void {
    const { world } = this;
    if (process.thread) return;
    attach(world, process);
    if (world.record && world.serviceProcess === process.id) restartEarly(world, world.record);
    world.clock.runUntil(world.clock.now);
  }

  private mainThreadOf(id: ProcessId): Looper {
    const thread = this.threadOf(id);
    if (!thread) throw new CannotRun('crashesOnLaunch');
    return thread.main;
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
