import { h, render } from 'preact';
import { diagramStyle } from '../../server/src/protocol/diagram/style';
import type { ToPage } from '../../server/src/protocol/panel';
import type { ToCard } from '../../server/src/protocol/step-card';
import { post, saved } from './host';
import { drawOnChange } from './state/changes';
import { Page } from './state/page';
import { setLanguage } from './strings';
import { PageView } from './views/page';
import { StepCardView } from './views/step-card';
import './styles/base.css';
import './styles/card.css';
import './styles/controls.css';
import './styles/diagram.css';
import './styles/headline.css';
import './styles/state.css';
import './styles/versions.css';

const THEME = {
  background: 'var(--paper)',
  text: 'var(--ink)',
  muted: 'var(--muted)',
  line: 'var(--line)',
  blue: 'var(--blue)',
  purple: 'var(--purple)',
  green: 'var(--green)',
  amber: 'var(--amber)',
  red: 'var(--red)',
  font: 'var(--vscode-font-family)',
  codeFont: 'var(--code-font)',
};

const root = document.body.appendChild(document.createElement('div'));
if (document.body.dataset.page === 'step') startStepCard();
else startPanel();
post({ type: 'ready', isBlank: saved.subject === undefined });

function startPanel(): void {
  // The content security policy allows no style element.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(diagramStyle(THEME));
  document.adoptedStyleSheets = [sheet];

  const page = new Page();
  drawOnChange(() => render(h(PageView, { page }), root));
  window.addEventListener('message', ({ data }: MessageEvent<ToPage>) => page.receive(data));
}

function startStepCard(): void {
  window.addEventListener('message', ({ data: { language, card } }: MessageEvent<ToCard>) => {
    setLanguage(language);
    render(h(StepCardView, { card }), root);
  });
}
