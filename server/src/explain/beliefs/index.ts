import { ACCESS } from './access';
import { BINDING } from './binding';
import { LIFETIME } from './lifetime';

export const BELIEFS = { ...LIFETIME, ...BINDING, ...ACCESS };

export type BeliefId = keyof typeof BELIEFS;
