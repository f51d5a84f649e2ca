// Outlines, workspace symbols, the type hierarchy, and signatures with their Javadoc in hovers.
import {
  SymbolKind,
  SymbolTag,
  type DocumentSymbol,
  type Hover,
  type MarkupContent,
  type SymbolInformation,
  type TextDocumentPositionParams,
  type TypeHierarchyItem,
} from 'vscode-languageserver';
import type { FilePosition } from '../facade/navigation';
import { Reader, type FoundSymbol, type OutlineItem, type TypeItem } from '../facade/reader';
import { isWithin } from '../facade/sources';
import { contentsOf, formatOf } from './hover';
import { isSourceUri, pathOf, positionOf, uriOf } from './requests';
import type { Session } from './session';

const KINDS: Record<OutlineItem['kind'], SymbolKind> = {
  class: SymbolKind.Class,
  interface: SymbolKind.Interface,
  enum: SymbolKind.Enum,
  method: SymbolKind.Method,
  constructor: SymbolKind.Constructor,
  field: SymbolKind.Field,
  constant: SymbolKind.Constant,
  enumMember: SymbolKind.EnumMember,
};

export function registerReader(session: Session): void {
  const { connection } = session;
  const reader = async (): Promise<Reader> => new Reader(await session.analysis());

  connection.onDocumentSymbol(
    session.handle(async ({ textDocument: { uri } }) => {
      if (!isOurs(session, uri)) return null;
      const outline = await (await reader()).outline(pathOf(uri));
      const takesTree = session.capabilities.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport;
      return takesTree ? outline.map(treeOf) : listOf(outline, uri);
    }),
  );
  connection.onWorkspaceSymbol(
    session.handle(async ({ query }, signal) =>
      (await (await reader()).symbols(query, signal))
        .filter((symbol) => !isListedByJavaServer(session, symbol))
        .map((symbol) => informationOf(symbol, uriOf(symbol.path), symbol.container, symbol.nameRange)),
    ),
  );

  const { typeHierarchy } = connection.languages;
  typeHierarchy.onPrepare(
    session.handle(async (params) => {
      const types = isSourceUri(params.textDocument.uri) ? await (await reader()).types(positionOf(params)) : [];
      return types.length > 0 ? types.map(hierarchyItemOf) : null;
    }),
  );
  typeHierarchy.onSupertypes(
    session.handle(async ({ item }) => (await (await reader()).supertypes(placeOf(item))).map(hierarchyItemOf)),
  );
  typeHierarchy.onSubtypes(
    session.handle(async ({ item }) => (await (await reader()).subtypes(placeOf(item))).map(hierarchyItemOf)),
  );
}

/** The signature and Javadoc of the name at a position, below whatever else there is to say about it. */
export async function withDeclaration(
  session: Session,
  params: TextDocumentPositionParams,
  above: Hover | undefined,
): Promise<Hover | undefined> {
  if (!isOurs(session, params.textDocument.uri)) return above;
  const format = formatOf(session);
  const declared = await new Reader(await session.analysis()).hover(positionOf(params), format);
  if (!declared) return above;
  const texts = [(above?.contents as MarkupContent | undefined)?.value, declared.text].filter(Boolean);
  const text = texts.join(format === 'plaintext' ? '\n\n' : '\n\n---\n\n');
  return { contents: contentsOf(session, text), range: above?.range ?? declared.range };
}

function isOurs({ options }: Session, uri: string): boolean {
  return isSourceUri(uri) && !(options.besideJavaServer && uri.endsWith('.java'));
}

function isListedByJavaServer(session: Session, { kind, path }: FoundSymbol): boolean {
  const isType = kind === 'class' || kind === 'interface' || kind === 'enum';
  return isType && !isOurs(session, uriOf(path)) && session.workspaceFolders.some((folder) => isWithin(path, folder));
}

function treeOf(item: OutlineItem): DocumentSymbol {
  const { name, detail, whole, nameRange, children } = item;
  return { name, detail, ...kindOf(item), range: whole, selectionRange: nameRange, children: children.map(treeOf) };
}

function listOf(items: OutlineItem[], uri: string, container?: string): SymbolInformation[] {
  return items.flatMap((item) => [
    informationOf(item, uri, container, item.whole),
    ...listOf(item.children, uri, item.name),
  ]);
}

function informationOf(
  item: OutlineItem,
  uri: string,
  containerName: string | undefined,
  range: OutlineItem['whole'],
): SymbolInformation {
  return { name: item.name, ...kindOf(item), containerName, location: { uri, range } };
}

function hierarchyItemOf(item: TypeItem): TypeHierarchyItem {
  const { name, path, qualifiedName, whole, nameRange } = item;
  const detail = qualifiedName.slice(0, Math.max(0, qualifiedName.lastIndexOf('.')));
  return { name, ...kindOf(item), detail, uri: uriOf(path), range: whole, selectionRange: nameRange };
}

function kindOf({ kind, isDeprecated }: OutlineItem): { kind: SymbolKind; tags?: SymbolTag[] } {
  return { kind: KINDS[kind], ...(isDeprecated && { tags: [SymbolTag.Deprecated] }) };
}

function placeOf({ uri, range }: TypeHierarchyItem): FilePosition {
  return { path: pathOf(uri), position: range.start };
}
