import { h, render } from 'preact';
import { diagramStyle } from '../../server/src/protocol/diagram/style';
import type { ToPage } from '../../server/src/protocol/panel';
import { post } from './host';
import { drawOnChange } from './state/changes';
import { Page } from './state/page';
import { PageView } from './views/page';
import './styles/base.css';
import './styles/controls.css';
import './styles/diagram.css';
import './styles/state.css';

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

// The content security policy allows no style element.
const sheet = new CSSStyleSheet();
sheet.replaceSync(diagramStyle(THEME));
document.adoptedStyleSheets = [sheet];

const page = new Page();
const root = document.body.appendChild(document.createElement('div'));
drawOnChange(() => render(h(PageView, { page }), root));
window.addEventListener('message', ({ data }: MessageEvent<ToPage>) => page.receive(data));
post({ type: 'ready' });
