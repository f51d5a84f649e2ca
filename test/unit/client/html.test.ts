import { expect, test } from 'vitest';
import { explanationPage } from '../../../client/src/device/explanation-page';
import { html } from '../../../client/src/device/html';
import { crash, explain } from '../../support/logs';

test("a log's text stays text on its page", async () => {
  const markup = '<a href="command:quit">x</a>';
  const found = await explain(
    crash(1, 4242, 'com.example', `java.lang.IllegalArgumentException: Service not registered: ${markup}`),
  );
  const page = explanationPage(found, {}, (label) => html`${label}`, 'en').markup;
  expect(page).toContain('&#60;a href=&#34;command:quit');
  expect(page).not.toContain('<a');
});
