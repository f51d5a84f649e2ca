// VS Code closes a hover when the focus or the layout changes, and does not open it again. So these ask until it stays.
import type { Locator } from 'playwright-core';
import { vi } from 'vitest';
import type { Editor } from './editor-window';

const ONE_TRY = { timeout: 5000 };
const ALL_TRIES = { timeout: 150_000, interval: 100 };

/** The hover on the first occurrence of `at` in a file. */
export function hoverOn(editor: Editor, file: string, at: string) {
  const onceOpen = <Result>(use: (hover: Locator) => Promise<Result>) =>
    vi.waitFor(async () => {
      await editor.openFile(file, at);
      return use(await editor.hover());
    }, ALL_TRIES);
  return {
    textWith: (hasText: string) => onceOpen((hover) => hover.filter({ hasText }).innerText(ONE_TRY)),
    follow: (name: string) => onceOpen((hover) => hover.getByRole('link', { name }).click(ONE_TRY)),
  };
}

/** The text of a row's tooltip, which is told from a neighbour's by its heading. */
export function tooltipOf(editor: Editor, row: Locator, heading: string) {
  return vi.waitFor(async () => {
    await editor.page.mouse.move(0, 0);
    await row.hover(ONE_TRY);
    return editor.page.locator('.workbench-hover', { hasText: heading }).innerText(ONE_TRY);
  }, ALL_TRIES);
}
