import { methodLabel } from '../methods/info.ts';
import { isAdditive } from '../case/method-schema.ts';
import { allowsDirectSolve, type Case } from '../case/schema.ts';
import { variant } from '../case/variant.ts';
import { framePeriod } from './cost.ts';

const RACE_FRAMES = 50;

const named = (flowCase: Case, baseName: string): Case => ({
  ...flowCase,
  name: `${baseName.slice(0, 450)}, ${methodLabel(flowCase.time.method)}`,
});

/**
 * A case and its twin: RK 4, the strongest explicit rival, or ARK 4 for an explicit case, at its own stable step.
 * Both take their frames at the same times, so that they can be compared frame by frame.
 */
export function racePair(flowCase: Case): [own: Case, twin: Case] {
  const { space, time, name } = flowCase;
  const own = variant(flowCase, { output: { every: framePeriod(flowCase) ?? time.end / RACE_FRAMES } });
  const linearization = allowsDirectSolve(space.scheme) && space.wellBalanced ? 'background' : 'step';
  const twin = isAdditive(time.method)
    ? variant(own, { time: { method: 'rk4', dt: 'auto' } })
    : variant(own, {
        space: { upwinding: 'characteristic' },
        time: { method: 'ark4', dt: 'auto', linearization },
      });
  return [named(own, name), named(twin, name)];
}
