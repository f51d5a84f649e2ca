import { parseXml } from '@rgrove/parse-xml';
import mermaid from 'mermaid';
import { describe, expect, test } from 'vitest';
import { Analysis } from '../../../server/src/framework/analysis';
import { exportFlow, formatNamed } from '../../../server/src/present/export';
import { EXPORT_FORMATS } from '../../../server/src/protocol/export';
import { FLOW_NAMES } from '../../../server/src/protocol/flows';
import { AWKWARD, awkwardFlow } from '../../support/awkward-flow';
import { rendered } from '../../support/markdown';
import { STAND_IN } from '../../support/project';

const destination = { folder: '/project/notes', root: '/project' };
const exported = (format, flow = awkwardFlow, language = 'en') => exportFlow(flow, format, language, destination);
const noSteps = { ...awkwardFlow, steps: [], gaps: [{ after: null, reason: 'The entry is missing' }] };

describe('Mermaid, as its own parser reads it', () => {
  /** Between parsing and drawing, Mermaid keeps each escaped character in a private spelling. */
  const shown = (text) => text.replace(/ﬂ°°(\d+)¶ß/g, (_, code) => String.fromCharCode(code));

  async function parsed(text) {
    expect(await mermaid.parse(text)).toMatchObject({ diagramType: 'sequence' });
    const { db } = await mermaid.mermaidAPI.getDiagramFromText(text);
    return {
      participants: [...db.getActors().values()].map(({ description }) => shown(description)),
      texts: db.getMessages().map(({ message }) => shown(message)),
    };
  }

  test('the parser does reject a broken diagram', async () => {
    await expect(mermaid.parse('sequenceDiagram\n  a->>b: x; y')).rejects.toThrow(/Parse error/);
  });

  test('text from the source stays text, with two entries, a gap and a warning', async () => {
    expect(await parsed(exported('mermaid'))).toEqual({
      participants: [
        'Client<br/>(app)',
        'Service<br/>(app)',
        'Server.<anonymous><br/>(system_server)',
        'Server$_Task_<br/>(system_server)',
      ],
      texts: [
        'Client#send → Server.<anonymous>#take',
        'Traced in the source of API 34.',
        'Two releases are mixed.',
        '1. send (app · calling thread)',
        '2. take (Binder IServer)',
        'system_server · binder thread',
        `3. <init> (posted to ${AWKWARD})`,
        'system_server · handler thread',
        `Gap: No class implements ${AWKWARD} Add it. end @enduml \`\`\``,
        '4. stopSelf (app · calling thread)',
      ],
    });
  });

  test.each(['en', 'zh'])('every flow is accepted with all its steps (%s)', async (language) => {
    const analysis = new Analysis([STAND_IN], language);
    for (const name of FLOW_NAMES) {
      const flow = await analysis.trace(name);
      const { texts } = await parsed(exported('mermaid', flow, language));
      expect(texts.filter((text) => /^\d+\. /.test(text))).toHaveLength(flow.steps.length);
    }
  });

  test('a flow with no steps is accepted', async () => {
    expect((await parsed(exported('mermaid', noSteps))).texts).toContain('Gap: The entry is missing');
  });
});

test('PlantUML tells kinds of hop apart, and leaves no markup or preprocessor call in a text', () => {
  const lines = exported('plantuml').trimEnd().split('\n');
  expect(lines).toContain('  participant "Server.<anonymous>" as p2');
  expect(lines).toContain('p1 -[#1a66c2]> p2 : 2. take (Binder IServer)');
  expect(lines.filter((line) => line.startsWith('@'))).toEqual(['@startuml', '@enduml']);

  const [, label] = lines.find((line) => line.startsWith('p2 ->> p3')).split(/ : (.*)/);
  expect(label.replace(/<U\+\w{4}>/g, 'x')).not.toMatch(/[<"$%&*[\\|~]|__|--|\/\//);
  const decoded = label.replace(/<U\+(\w{4})>/g, (_, code) => String.fromCharCode(parseInt(code, 16)));
  expect(decoded).toBe(`3. <init> (posted to ${AWKWARD})`);
});

test('SVG is well formed and names the anonymous class', () => {
  expect(parseXml(exported('svg')).text).toContain('Server.<anonymous>#take');
});

test('Markdown explains each step and links to its source, and to nothing else', () => {
  const { text, links, tags } = rendered(exported('markdown'));
  expect(text).toContain('2. Server.<anonymous>#take');
  expect(text).toContain(`When: ${AWKWARD}`);
  expect(text).toContain(`Gap: No class implements ${AWKWARD}`);
  expect(text).toContain('Asks system_server to clear the started state');
  expect([...tags].sort()).toEqual(['a', 'blockquote', 'code', 'h1', 'h2', 'li', 'p', 'pre', 'ul']);
  expect(links).toHaveLength(6);
  expect(links[2]).toEqual(['File1.java:51', '../my%20%28100%25%29%20src/File1.java#L51']);
});

describe('CodeTour', () => {
  test('has a step for each hop, relative to the workspace', () => {
    const { steps } = JSON.parse(exported('codetour'));
    expect(steps[1]).toMatchObject({ title: 'Server.<anonymous>#take', file: 'my (100%) src/File1.java', line: 11 });
    expect(rendered(steps[1].description).text).toContain('Server.<anonymous>#take');
    expect(steps.flatMap(({ description }) => rendered(description).links)).toEqual([]);
    expect(steps[2].description).not.toContain('{{');
  });

  test('names a file outside the workspace by its URI', () => {
    const tour = exportFlow(awkwardFlow, 'codetour', 'en', { folder: '/app/.tours', root: '/app' });
    expect(JSON.parse(tour).steps[0].uri).toBe('file:///project/my%20(100%25)%20src/File0.java');
  });
});

test.each(EXPORT_FORMATS)('%s tells of the stand-in, of warnings and of a missing entry', (format) => {
  const text = exported(format, { ...noSteps, standIn: true });
  for (const caveat of ['stand-in framework', 'Two releases are mixed', 'The entry is missing'])
    expect(text).toContain(caveat);
});

test('a mistyped format gets a suggestion', () => {
  expect(() => formatNamed('mermiad')).toThrow('Did you mean mermaid?');
});

test.each(EXPORT_FORMATS)('%s shows what a chain learned, and where it is far-fetched', (format) => {
  const steps = awkwardFlow.steps.map((step) => (step.id === 1 ? { ...step, learned: ['rebind is false'] } : step));
  const text = exported(format, { ...awkwardFlow, steps, farFetched: true, weakHop: { step: 2, reason: 'No sign.' } });
  expect(text).toContain('rebind is false');
  expect(text).toMatch(/weakest hop/i);
});
