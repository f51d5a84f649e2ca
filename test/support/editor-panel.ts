import type { Editor } from './editor-window';

const SIDE_BAR_WEBVIEW = '[src*="purpose=webviewView"]';

/** The run panel, as a user works it. */
export function panelOf(editor: Editor) {
  const page = () => editor.webview();
  return {
    page,
    button: (name: string) => page().getByRole('button', { name, exact: true }),
    choose: (name: string, label: string) =>
      page().getByRole('combobox', { name, exact: true }).selectOption({ label }),
    row: (name: string | RegExp) => page().getByRole('listbox').getByRole('option', { name }).first(),
    currentRow: () => page().locator('.row[aria-selected=true]').getAttribute('aria-label'),
    chart: () => page().locator('.chart').getAttribute('aria-label'),
    press: (key: string) => page().getByRole('listbox').press(key),
    async openPaused(scenario: string | object, options = {}) {
      await editor.command('serviceflow.simulate', scenario, { openAt: 0, ...options });
      await page().locator('main[aria-busy=false] .row[aria-selected=true]').waitFor();
    },
  };
}

/** The content of the Current Step view. */
export function stepCardOf({ page }: Editor) {
  return page.frameLocator(`iframe.webview.ready${SIDE_BAR_WEBVIEW}`).frameLocator('#active-frame').locator('.card');
}

export async function closeEditors(editor: Editor) {
  await editor.command('workbench.action.closeAllEditors');
  await editor.page.locator(`iframe.webview:not(${SIDE_BAR_WEBVIEW})`).first().waitFor({ state: 'detached' });
}
