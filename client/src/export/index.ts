import type { Services } from '../services';
import { compareFlow } from './compare';
import { exportFlow } from './export';

export function registerExport(services: Services): void {
  services.command('serviceflow.exportFlow', () => exportFlow(services));
  services.command('serviceflow.compareFlow', () => compareFlow(services));
}
