// What happens to the app as a package: installed, stopped as a whole, or asked to run a job.
import { holds } from '../../foreground-types';
import { isInstallableProcess } from '../../manifest';
import { Thrown } from '../records';
import type { World } from '../world';
import { bringDown } from './bring-down';
import { processDied } from './death';

/** False when the manifest is refused. */
export function install({ scenario, service, rules, journal }: World): boolean {
  const label = 'INSTALL_PARSE_FAILED_MANIFEST_MALFORMED';
  const { process, intentFilter } = service;
  if (process !== undefined && !isInstallableProcess(process)) {
    journal.fault('system', label, 'ComponentParseUtils#buildCompoundName', 'badProcessName', { process });
    return false;
  }
  if (intentFilter && scenario.service?.exported === undefined && rules.enforces('explicitExported')) {
    journal.fault('system', label, 'ParsedServiceUtils#parseService', 'exportedMissing');
    return false;
  }
  return true;
}

/** Kills the app's processes and drops its service, with no restart. */
export function stopPackage(world: World): void {
  world.decide('ActivityManagerService#forceStopPackageLocked', 'packageKilled');
  const { cause } = world.journal;
  const { record } = world;
  const host = record?.app;
  // The host goes first, so that it is not told about its clients.
  for (const process of new Set([...(host ? [host] : []), ...world.ownProcesses])) {
    world.journal.cause = cause;
    processDied(world, process, 'stopped');
  }
  world.journal.cause = cause;
  if (world.record) bringDown(world, world.record);
}

/** What JobScheduler checks before it takes a job. The job itself is outside the model. */
export function scheduleJob(world: World): void {
  const method = 'JobSchedulerService.JobSchedulerStub#enforceValidJobRequest';
  const { declared, enabled, permission = '' } = world.service;
  const isFound = declared && enabled;
  if (isFound && holds([permission], 'BIND_JOB_SERVICE')) return world.skip(method, 'jobAccepted');
  world.decide(method, isFound ? 'jobPermissionMissing' : 'jobServiceMissing');
  throw new Thrown('IllegalArgumentException');
}
