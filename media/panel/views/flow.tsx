import type { VNode } from 'preact';
import { flowNotices } from '../../../server/src/protocol/diagram/flow-diagram';
import type { ShownFlow } from '../state/flow';
import { language } from '../strings';
import { Strip } from './legend';
import { Narration } from './narration';
import { Notices } from './notices';
import { Sequence } from './sequence';
import { Transport } from './transport';

export function FlowView({ shown, failure }: { shown: ShownFlow; failure?: string }): VNode {
  const { flow, diagram, player } = shown;
  return (
    <main class="flow">
      <header>
        <h1>{flow.title}</h1>
        <Transport player={player} />
      </header>
      <div class="diagram">
        <Sequence diagram={diagram} player={player} />
        <Strip />
      </div>
      <footer>
        <Narration player={player} />
        <Notices notes={flowNotices(flow, language)} problems={[failure]} />
      </footer>
    </main>
  );
}
