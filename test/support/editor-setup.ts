// Runs once before the real-editor tests: gets VS Code, and packs the VSIX that they all install.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { installCodeServer } from '../../scripts/setup/code-server.mjs';
import { packageVsix } from '../../scripts/setup/project.mjs';
import { findBrowser } from './editor-launch';
import { unlessUnavailable } from './needs';

export default function setup(project: TestProject) {
  if (!unlessUnavailable('the tests in the real VS Code', () => findBrowser() && installCodeServer())) return;
  const folder = mkdtempSync(join(tmpdir(), 'sf-vsix-'));
  project.provide('vsix', packageVsix(join(folder, 'serviceflow.vsix')));
  return () => rmSync(folder, { recursive: true });
}
