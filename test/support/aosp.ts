import { describe } from 'vitest';
import { aospTree } from '../../scripts/setup/aosp.mjs';
import { unlessUnavailable } from './needs';

/** Real AOSP source of API 23, shared between runs: never write to it. Empty when it cannot be had. */
export const tree23: string = unlessUnavailable('the tests on real AOSP source', aospTree) ?? '';

export const describeWithAosp = describe.skipIf(!tree23);
