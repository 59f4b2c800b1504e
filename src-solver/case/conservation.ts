import { gravityOf } from './atmosphere.ts';
import type { Case } from './schema.ts';

/** The sum of each variable over the domain, in the order of a state. */
export const SUMS = ['mass', 'momentumX', 'momentumY', 'energy'] as const;
export type Sum = (typeof SUMS)[number];

/** Walls push and gravity does work, so the equations keep only some of the sums. */
export function conservedSums(flowCase: Case): Sum[] {
  const { x, y } = flowCase.boundaries;
  const kept = {
    mass: true,
    momentumX: x === 'periodic',
    momentumY: y === 'periodic',
    energy: gravityOf(flowCase) === 0,
  };
  return SUMS.filter((sum) => kept[sum]);
}
