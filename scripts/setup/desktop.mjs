// The user's own VS Code.
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { findOnPath } from './shell.mjs';

/** Its `code` command, if it is installed. On macOS that is on PATH only once the user has put it there. */
export function findDesktopCode() {
  return findOnPath('code') ?? usualPlaces().find((path) => existsSync(path));
}

function usualPlaces() {
  if (process.platform === 'darwin') {
    const command = 'Applications/Visual Studio Code.app/Contents/Resources/app/bin/code';
    return ['/', homedir()].map((folder) => join(folder, command));
  }
  if (process.platform !== 'win32') return [];
  const { LOCALAPPDATA, ProgramFiles } = process.env;
  const folders = [LOCALAPPDATA && join(LOCALAPPDATA, 'Programs'), ProgramFiles].filter(Boolean);
  return folders.map((folder) => join(folder, 'Microsoft VS Code/bin/code.cmd'));
}
