import type { Analysis } from '../framework/analysis';
import { compareFlows } from '../framework/flows/compare';
import type { Comparison } from '../protocol/export';
import type { FlowName } from '../protocol/flows';

/** Each tree is opened only for its turn, so that two large indexes need not be in memory at once. */
export async function compareFlow(
  name: FlowName,
  trees: { before: string[]; after: string[] },
  open: (folders: string[]) => Promise<Analysis>,
): Promise<Comparison> {
  const before = await (await open(trees.before)).trace(name);
  const after = await (await open(trees.after)).trace(name);
  return compareFlows(before, after);
}
