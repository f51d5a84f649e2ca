import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test, vi } from 'vitest';
import { asOwnTree, endTree } from '../../../client/src/sources/process-tree';

vi.mock('node:child_process', async (original) => ({ ...(await original()), execFile: vi.fn() }));

function onWindows() {
  const platform = vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
  onTestFinished(() => platform.mockRestore());
  vi.mocked(execFile).mockClear();
}

test("a program's helper ends with it", async () => {
  const helper = 'console.log("started"); setTimeout(() => console.log("survived"), 30_000)';
  const program = `child_process.spawn(process.execPath, ['-e', '${helper}'], { stdio: 'inherit' })`;
  const child = spawn(process.execPath, ['-e', program], asOwnTree());
  let output = '';
  child.stdout.on('data', (text) => (output += text)).once('data', () => endTree(child));
  // The pipe closes only when the helper has let go of it too.
  await once(child, 'close');
  expect(output.trim()).toBe('started');
});

test('on Windows taskkill is asked to end the tree, and if it fails the program itself is ended', () => {
  onWindows();
  const child = { pid: 42, exitCode: null, signalCode: null, kill: vi.fn(), stdio: [null, { destroy: vi.fn() }] };
  endTree(child);
  const [program, args, , done] = vi.mocked(execFile).mock.calls[0];
  expect([program, args]).toEqual([expect.stringMatching(/System32\\taskkill\.exe$/), ['/pid', '42', '/t', '/f']]);
  expect(child.kill).not.toHaveBeenCalled();
  done(new Error('Access is denied.'));
  expect(child.kill).toHaveBeenCalled();
  expect(child.stdio[1].destroy).toHaveBeenCalled();
});

test('the id of a program that has ended is left alone', () => {
  onWindows();
  endTree({ pid: 42, exitCode: 0, signalCode: null });
  expect(execFile).not.toHaveBeenCalled();
});
