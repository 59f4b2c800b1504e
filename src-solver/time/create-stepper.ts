import { usesGmres } from '../case/terrain.ts';
import type { Discretisation } from '../space/discretisation.ts';
import { FastScheme } from '../space/fast-scheme.ts';
import { AdditiveStepper } from './additive-stepper.ts';
import { ChangeStepper } from './change-stepper.ts';
import { DirectStages } from './direct-stages.ts';
import { ExplicitStepper } from './explicit-stepper.ts';
import { IterativeStages } from './iterative-stages.ts';
import type { Stepper } from './stepper.ts';
import { TABLEAUX } from './tableaux.ts';

export function createStepper(space: Discretisation): Stepper {
  const tableau = TABLEAUX[space.flowCase.time.method];
  if (!tableau.implicit) return new ExplicitStepper(space, tableau);
  const pair = { ...tableau, implicit: tableau.implicit };
  if (space instanceof FastScheme) return new ChangeStepper(space, pair);
  const solver = usesGmres(space.flowCase) ? new IterativeStages(space) : new DirectStages(space);
  return new AdditiveStepper(space.vectors, pair, solver);
}
