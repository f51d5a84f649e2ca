import type { ExperimentalCapabilities } from '../../server/src/protocol/hover';
import type { Services } from './services';

/** Tells the server that links in hovers may be our commands. It must run before the server starts. */
export function registerHoverLinks({ server }: Services): void {
  const ours: ExperimentalCapabilities = { serviceflowCommandLinks: true };
  server.client.registerFeature({
    fillClientCapabilities: (capabilities) => {
      capabilities.experimental = { ...(capabilities.experimental as object | undefined), ...ours };
    },
    initialize: () => undefined,
    getState: () => ({ kind: 'static' }),
    clear: () => undefined,
  });
}
