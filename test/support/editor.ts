import { cpSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, beforeEach, describe, inject } from 'vitest';
import { root } from '../../scripts/setup/shell.mjs';
import { type EditorOptions, launchEditor } from './editor-launch';
import type { Editor } from './editor-window';
import { temporaryFolder } from './project';

const vsix = inject('vsix');

export const describeInEditor = describe.skipIf(!vsix);

/** One editor for the tests of the enclosing `describe`. A test that fails leaves a screenshot. */
export function useEditor(options: EditorOptions = {}): Editor {
  // The object is handed out while tests are being collected, and becomes the editor once that has started.
  const editor = {} as Editor;
  if (!vsix) {
    // A further `skipIf` on `describeInEditor` replaces its condition, so the skip is made here too.
    beforeEach(({ skip }) => skip());
    return editor;
  }
  beforeAll(async () => {
    Object.setPrototypeOf(editor, await launchEditor(vsix, options));
  });
  afterEach(async ({ task }) => {
    if (task.result?.state !== 'fail') return;
    const path = join(tmpdir(), `serviceflow-failed-${task.name.replace(/\W+/g, '-').slice(0, 60)}.png`);
    await editor.screenshot(path);
    console.error(`The editor at the time of the failure: ${path}`);
  });
  afterAll(() => editor.close?.());
  return editor;
}

/** A copy of the sample, `app` and `framework`, that a test may change. */
export function sampleCopy() {
  const folder = temporaryFolder();
  cpSync(join(root, 'media/sample'), folder, { recursive: true });
  return folder;
}
