import type { Discretisation } from '../space/discretisation.ts';
import { AdditiveStepper } from './additive-stepper.ts';
import { DirectStages } from './direct-stages.ts';
import { ExplicitStepper } from './explicit-stepper.ts';
import { IterativeStages } from './iterative-stages.ts';
import type { Stepper } from './stepper.ts';
import { TABLEAUX } from './tableaux.ts';

export function createStepper(space: Discretisation): Stepper {
  const { method, linearization } = space.flowCase.time;
  const tableau = TABLEAUX[method];
  if (!tableau.implicit) return new ExplicitStepper(space, tableau);
  const solver = linearization === 'background' ? new DirectStages(space) : new IterativeStages(space);
  return new AdditiveStepper(space.vectors, { ...tableau, implicit: tableau.implicit }, solver);
}
