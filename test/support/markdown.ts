// Markdown as a reader gets it, by the parser that VS Code uses for hovers.
import { JSDOM } from 'jsdom';
import { marked } from 'marked';

export function rendered(markdown: string) {
  const page = JSDOM.fragment(marked.parse(markdown, { async: false }).replaceAll('<br>', '\n'));
  const links = [...page.querySelectorAll('a')].map((a) => [a.textContent, a.getAttribute('href')]);
  const tags = new Set([...page.querySelectorAll('*')].map(({ localName }) => localName));
  return { text: page.textContent, links, tags };
}
