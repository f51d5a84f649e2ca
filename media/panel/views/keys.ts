import type { Player } from '../state/player';

/** The keys of the diagram. */
export function onKey(player: Player, event: KeyboardEvent): void {
  const commands: Record<string, (() => void) | undefined> = {
    ArrowDown: () => player.step(1),
    ArrowRight: () => player.step(1),
    ArrowUp: () => player.step(-1),
    ArrowLeft: () => player.step(-1),
    PageDown: () => player.step(1, 'callback'),
    PageUp: () => player.step(-1, 'callback'),
    Home: () => player.seek(0),
    End: () => player.seek(Infinity),
    Enter: () => player.enter(),
    ' ': () => player.toggle(),
  };
  const command = commands[event.key];
  if (!command || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  command();
}
