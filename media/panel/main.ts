import { diagramStyle } from '../../server/src/protocol/diagram/style';
import type { Subject, ToPage } from '../../server/src/protocol/panel';
import type { ScenarioSummary } from '../../server/src/protocol/playback';
import { h } from './dom';
import { FlowPage } from './flow-page';
import { post, saved } from './host';
import { RunPage } from './run-page';
import { language, setLanguage } from './strings';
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

const root = document.body.appendChild(h('div', { class: 'root' }));
let page: RunPage | FlowPage | undefined;
/** Undefined until the host has set the page up. */
let scenarios: ScenarioSummary[] | undefined;
let waiting: Subject | undefined;

const sheet = new CSSStyleSheet();
sheet.replaceSync(diagramStyle(THEME));
document.adoptedStyleSheets = [sheet];

window.addEventListener('message', ({ data }: MessageEvent<ToPage>) => receive(data));
post({ type: 'ready' });

function receive(message: ToPage): void {
  switch (message.type) {
    case 'setUp':
      if (message.language !== language) page = void page?.stage.player.pause();
      setLanguage(message.language);
      scenarios = message.scenarios;
      return waiting ? open(waiting) : restore();
    case 'open':
      return scenarios ? open(message.subject) : void (waiting = message.subject);
    case 'played':
      return page instanceof RunPage ? page.played(message.request, message.playback) : undefined;
    case 'traced':
      return page instanceof FlowPage && isShown(message.flow.name)
        ? page.show(message.flow, saved.cursor ?? 0)
        : undefined;
    case 'pause':
      return page?.stage.player.pause();
    case 'failed':
      if (page instanceof RunPage) page.settle();
      return page ? page.stage.tell([], [message.message]) : root.replaceChildren(h('p', {}, message.message));
  }
}

function open(subject: Subject): void {
  waiting = undefined;
  if (subject.kind === 'flow') flowPage().show(subject.flow, 0);
  else runPage(subject).open(subject);
  page!.stage.sequence.list.focus();
}

/** Shows the saved subject as the sources now have it. */
function restore(): void {
  const { subject = { kind: 'run', scenario: { version: 1, steps: [] } }, cursor = 0 } = saved;
  if (subject.kind === 'run') return runPage(subject).refresh();
  flowPage().show(subject.flow, cursor);
  if (subject.flow.name) post({ type: 'trace', name: subject.flow.name });
}

function isShown(flowName: string | undefined): boolean {
  return saved.subject?.kind === 'flow' && saved.subject.flow.name === flowName;
}

function runPage(run: Subject & { kind: 'run' }): RunPage {
  const shown = page instanceof RunPage ? page : mount(new RunPage(run));
  shown.scenarios = scenarios ?? [];
  return shown;
}

function flowPage(): FlowPage {
  return page instanceof FlowPage ? page : mount(new FlowPage());
}

function mount<Page extends RunPage | FlowPage>(fresh: Page): Page {
  page = fresh;
  root.replaceChildren(fresh.element);
  return fresh;
}
