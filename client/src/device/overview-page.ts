// A whole log: its failures, and each service that it speaks of.
import type { Language } from '../../../server/src/base/text';
import type { ExplainedCrash, OpenedLog, ServiceTimeline } from '../../../server/src/protocol/device';
import { failureLine } from './failure-line';
import { html, type Html } from './html';
import type { Link } from './page';
import { WORDS } from './words';

export interface OverviewActions {
  explain(failure: ExplainedCrash): unknown;
  showTimeline(timeline: ServiceTimeline): unknown;
}

/** More would push the services out of sight. */
const FAILURES_UNFOLDED = 8;

export function overviewPage(
  name: string,
  log: OpenedLog,
  actions: OverviewActions,
  link: Link,
  language: Language,
): Html {
  const words = WORDS[language];
  const facts = [log.member, words.lines(log.lines), log.apiLevel && `API ${log.apiLevel}`].filter(Boolean);
  const isEmpty = log.timelines.length === 0;
  return html`
    <h1>${name}</h1>
    <p class="quiet">${facts.join(' · ')}</p>
    ${isEmpty ? html`<p>${words.noServices}</p>` : failuresOf(log, actions, link, language)}
    ${log.notes.map((note) => html`<p class="quiet">${note}</p>`)}
    ${!isEmpty && servicesOf(log, actions, link, language)}
  `;
}

function failuresOf({ failures }: OpenedLog, actions: OverviewActions, link: Link, language: Language): Html {
  const words = WORDS[language];
  const lines = failures.map((failure) =>
    failureLine(
      failure,
      link(failure.title, () => actions.explain(failure)),
      language,
    ),
  );
  const folded = lines.slice(FAILURES_UNFOLDED);
  return html`
    <h2>${words.failures}</h2>
    ${lines.length === 0 && html`<p>${words.noFailures}</p>`}
    <ul class="plain">
      ${lines.slice(0, FAILURES_UNFOLDED)}
    </ul>
    ${
      folded.length > 0 &&
      html`<details>
        <summary>${words.more(folded.length)}</summary>
        <ul class="plain">
          ${folded}
        </ul>
      </details>`
    }
  `;
}

function servicesOf(
  { timelines, ownPackages }: OpenedLog,
  actions: OverviewActions,
  link: Link,
  language: Language,
): Html {
  const words = WORDS[language];
  const byPackage = new Map<string | undefined, Html[]>();
  for (const timeline of timelines) {
    const title = link(timeline.title, () => actions.showTimeline(timeline));
    if (!byPackage.has(timeline.package)) byPackage.set(timeline.package, []);
    byPackage.get(timeline.package)!.push(html`<li>${title} <span class="quiet">${timeline.summary}</span></li>`);
  }
  const apps = [...byPackage].map(([name, lines]) => {
    const isOwn = name !== undefined && ownPackages.includes(name);
    return html`<h3>${name ?? words.unnamedApp} ${isOwn && html`<span class="badge">${words.yourApp}</span>`}</h3>
      <ul>
        ${lines}
      </ul>`;
  });
  return html`<h2>${words.services}</h2>
    ${apps}`;
}
