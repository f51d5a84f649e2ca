// Definition, implementation, references and the call hierarchy.
import {
  SymbolKind,
  type CallHierarchyItem,
  type Location,
  type TextDocumentPositionParams,
} from 'vscode-languageserver';
import { Navigation, type FilePosition, type Link, type Member, type Target } from '../facade/navigation';
import { withoutPackage } from '../protocol/flows';
import { isSourceUri, locationOf, pathOf, positionOf, uriOf } from './requests';
import type { Session } from './session';

export function registerNavigation(session: Session): void {
  const { connection } = session;
  const navigation = async (signal: AbortSignal): Promise<Navigation> =>
    new Navigation(await session.analysis(), signal);

  function locations<Params extends TextDocumentPositionParams>(
    find: (navigation: Navigation, at: FilePosition, params: Params) => Promise<Target[]>,
  ): ReturnType<typeof session.handle<Params, Location[]>> {
    return session.handle(async (params: Params, signal) =>
      isSourceUri(params.textDocument.uri)
        ? (await find(await navigation(signal), positionOf(params), params)).map(locationOf)
        : [],
    );
  }

  connection.onDefinition(locations((each, at) => each.definitions(at)));
  connection.onImplementation(locations((each, at) => each.implementations(at)));
  connection.onReferences(locations((each, at, { context }) => each.references(at, context.includeDeclaration)));

  const { callHierarchy } = connection.languages;
  callHierarchy.onPrepare(
    session.handle(async (params, signal) => {
      const members = isSourceUri(params.textDocument.uri)
        ? await (await navigation(signal)).members(positionOf(params))
        : [];
      return members.length > 0 ? members.map((member) => itemOf({ member })) : null;
    }),
  );
  callHierarchy.onIncomingCalls(
    session.handle(async ({ item }, signal) => {
      const links = await (await navigation(signal)).incoming(...memberAt(item));
      return links.map((link) => ({ from: itemOf(link), fromRanges: link.sites }));
    }),
  );
  callHierarchy.onOutgoingCalls(
    session.handle(async ({ item }, signal) => {
      const links = await (await navigation(signal)).outgoing(...memberAt(item));
      return links.map((link) => ({ to: itemOf(link), fromRanges: link.sites }));
    }),
  );
}

function itemOf({ member, via = 'call', channel }: Pick<Link, 'member'> & Partial<Link>): CallHierarchyItem {
  const [owner, name = ''] = withoutPackage(member.symbol).split('#');
  const crosses = via !== 'call' && via !== 'dispatch';
  const hop = via === 'call' ? undefined : [via, channel].filter(Boolean).join(' ');
  const message =
    member.message?.label && member.message.label !== channel ? `case ${member.message.label}` : undefined;
  return {
    name,
    kind: crosses ? SymbolKind.Event : name.startsWith('<') ? SymbolKind.Constructor : SymbolKind.Method,
    detail: [owner, message, hop].filter(Boolean).join(' · '),
    uri: uriOf(member.path),
    range: member.whole,
    selectionRange: member.range,
    data: member.message,
  };
}

function memberAt({ uri, selectionRange, data }: CallHierarchyItem): [FilePosition, Member['message']] {
  return [{ path: pathOf(uri), position: selectionRange.start }, (data ?? undefined) as Member['message']];
}
