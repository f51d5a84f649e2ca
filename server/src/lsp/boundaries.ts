// Inlay hints where control leaves across a boundary, and CodeLens where it arrives.
import type { CodeLens, Command, InlayHint } from 'vscode-languageserver';
import type { Language, Localized } from '../base/text';
import { Navigation, type Crossing, type Entrance, type Target } from '../facade/navigation';
import { withoutPackage, type Place, type Via } from '../protocol/flows';
import { isSourceUri, locationOf, pathOf } from './requests';
import type { Session } from './session';

interface LensData extends Pick<Entrance, 'via' | 'channel'> {
  uri: string;
}

const ARRIVES: Partial<Record<Via, Localized>> = {
  binder: { en: 'Binder call', zh: 'Binder 调用' },
  message: { en: 'Sent', zh: '消息' },
  post: { en: 'Posted', zh: '投递' },
};

const LEAVES: Partial<Record<Via, Localized>> = {
  binder: { en: 'binder', zh: 'Binder' },
  message: { en: 'message', zh: '消息' },
  post: { en: 'post', zh: '投递' },
  process: { en: 'new process', zh: '新进程' },
};

export function registerBoundaries(session: Session): void {
  const { connection } = session;
  const navigation = async (signal: AbortSignal): Promise<Navigation> =>
    new Navigation(await session.analysis(), signal);

  connection.languages.inlayHint.on(
    session.handle(async ({ textDocument: { uri }, range }, signal) => {
      const each = await navigation(signal);
      const crossings = session.settings.inlayHints && isSourceUri(uri) ? await each.crossings(pathOf(uri), range) : [];
      return crossings.map((crossing) => hintOf(crossing, session.language));
    }),
  );

  session.lensProviders.push(async (uri, signal) => {
    const each = await navigation(signal);
    const entrances = session.settings.codeLens && isSourceUri(uri) ? await each.entrances(pathOf(uri)) : [];
    return entrances.map(({ range, via, channel }) => ({ range, data: { uri, via, channel } satisfies LensData }));
  });

  connection.onCodeLensResolve(
    session.handle(async (lens: CodeLens, signal) => {
      if (lens.command) return lens;
      const data = lens.data as LensData;
      const origin = { path: pathOf(data.uri), range: lens.range };
      const sites = await (await navigation(signal)).sitesEntering({ path: origin.path, position: lens.range.start });
      return { ...lens, command: commandOf(data, origin, sites, session.language) };
    }),
  );
}

function hintOf({ position, via, channel = '', targets }: Crossing, language: Language): InlayHint {
  const [first] = targets;
  const absent = { en: `${channel}, no server here`, zh: `${channel}，这里没有服务端` }[language];
  const more = targets.length > 1 ? [{ value: ` +${targets.length - 1}` }] : [];
  const target = first ? { value: withoutPackage(first.symbol), location: locationOf(first) } : { value: absent };
  return { position, label: [{ value: `${LEAVES[via]![language]} → ` }, target, ...more], paddingLeft: true };
}

function commandOf(
  { via, channel }: LensData,
  origin: Target,
  sites: (Target & { symbol: string })[],
  language: Language,
): Command {
  const kind = ARRIVES[via]![language] + (channel ? ` (${channel})` : '');
  const [first] = sites;
  if (!first)
    return {
      title: { en: `${kind}: no source of it found here`, zh: `${kind}：这里没有找到发起方` }[language],
      command: '',
    };
  const from = withoutPackage(first.symbol) + (sites.length > 1 ? ` +${sites.length - 1}` : '');
  const title = { en: `${kind} from ${from}`, zh: `${kind}，来自 ${from}` }[language];
  if (sites.length === 1) return { title, command: 'serviceflow.goTo', arguments: [placeOf(first)] };
  return { title, command: 'serviceflow.showPlaces', arguments: [placeOf(origin), sites.map(placeOf)] };
}

function placeOf({ path, range: { start } }: Target): Place {
  return { file: path, line: start.line + 1, column: start.character + 1 };
}
