// The parts of `npm start` that differ on Windows.
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { writeFiles } from '../support/project';
import { describeOnWindows, folderOnDriveC, nodeOnWindows, windowsPath } from '../support/windows';

const setupScript = (name) => pathToFileURL(`scripts/setup/${name}`).href.replace('file://', 'file:///Z:');

describeOnWindows('the set-up scripts on Windows', () => {
  test('find a VS Code that is not on PATH, and pass it a path with spaces and an ampersand', async () => {
    const folder = writeFiles(folderOnDriveC(), {
      'Programs/Microsoft VS Code/bin/code.cmd': '@echo %1 %2\r\n',
      'open.mjs': `
        import { findDesktopCode } from '${setupScript('desktop.mjs')}';
        import { run } from '${setupScript('shell.mjs')}';
        process.env.LOCALAPPDATA = process.argv[2];
        console.log(run(findDesktopCode(), ['--new-window', 'C:/R&D team/sample']));`,
    });
    const { stdout, stderr } = await nodeOnWindows(['open.mjs', windowsPath(folder)], { cwd: folder });
    expect([stdout.trim(), stderr]).toEqual(['--new-window "C:/R&D team/sample"', '']);
  });
});
