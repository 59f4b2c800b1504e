import { forEachCell } from '../case/cells.ts';
import { backgroundState } from '../case/initial-state.ts';
import { linearisesEachStep, type Case } from '../case/schema.ts';
import { stateLength, variablesOf } from '../case/state.ts';
import { hasTerrain, usesGmres } from '../case/terrain.ts';
import { FourierSolver } from '../linear/fourier-solver.ts';
import { Gmres } from '../linear/gmres.ts';
import { preconditioningFor, type Preconditioning } from '../linear/preconditioning.ts';
import type { FastScheme } from '../space/fast-scheme.ts';
import type { Vector } from '../wasm/vector-space.ts';
import { solveOrFail } from './solve-or-fail.ts';
import type { Stepper, Work } from './stepper.ts';
import type { Tableau } from './tableaux.ts';

/** A sum of what earlier stages have left: Δt·Σ slopes[j]·total(Yⱼ) + Σ changes[j]·δⱼ. */
interface Recipe {
  slopes: number[];
  changes: number[];
}

/**
 * What each stage knows, from (5.2a). An earlier stage gives Δt·fast(δⱼ) = (δⱼ − knownⱼ)/ãⱼⱼ, and what it knew is
 * such a sum again. So `fast` is never evaluated or stored.
 */
function recipesOf({ explicit, implicit }: Required<Tableau>): Recipe[] {
  const recipes: Recipe[] = [];
  explicit.forEach((row, i) => {
    const recipe = { slopes: [...row], changes: row.map(() => 0) };
    for (let j = 1; j < i; j++) {
      const share = (implicit[i][j] - row[j]) / implicit[j][j];
      recipe.changes[j] += share;
      for (let k = 0; k < j; k++) {
        recipe.slopes[k] -= share * recipes[j].slopes[k];
        recipe.changes[k] -= share * recipes[j].changes[k];
      }
    }
    recipes.push(recipe);
  });
  return recipes;
}

/** The squares of (a·ρ, ρu, ρv, (γ − 1)e/a)/√ρ̄: a norm in which a loose solve leaves no variable and no height behind. */
function energyWeights(flowCase: Case): Float64Array {
  const { gamma } = flowCase.gas;
  const weights = new Float64Array(stateLength(flowCase.grid));
  const { rho, rhoU, rhoV, energy } = variablesOf(weights);
  forEachCell(flowCase, (cell, _x, _y, { density, pressure }) => {
    const soundSquared = (gamma * pressure) / density;
    rho[cell] = soundSquared / density;
    rhoU[cell] = rhoV[cell] = 1 / density;
    energy[cell] = (gamma - 1) ** 2 / (soundSquared * density);
  });
  return weights;
}

/**
 * The additive method (5.2) for our own scheme, with fast(q − Qⁿ) as the implicit part. A stage solves
 * (I − σ·fast)·δ = known for its change δ since the start of the step. The step is completed from `total` alone,
 * so it conserves at any tolerance.
 */
export class ChangeStepper implements Stepper {
  private readonly recipes: Recipe[];
  private readonly slopes: Vector[];
  /** That of the first stage stays zero. */
  private readonly changes: Vector[];
  private readonly preconditioning: Preconditioning | undefined;
  /** Without GMRES, the preconditioner is exact. */
  private readonly iteration: { gmres: Gmres; residual: Vector } | undefined;
  private readonly followsFlow: boolean;

  constructor(
    private readonly space: FastScheme,
    private readonly tableau: Required<Tableau>,
  ) {
    const { flowCase, machine, vectors } = space;
    this.recipes = recipesOf(tableau);
    this.slopes = vectors.vectors(this.recipes.length);
    this.changes = vectors.vectors(this.recipes.length);
    this.followsFlow = linearisesEachStep(flowCase);
    this.preconditioning = usesGmres(flowCase)
      ? preconditioningFor(space)
      : new FourierSolver(machine, flowCase);
    if (!usesGmres(flowCase)) return;
    const residual = vectors.vector(backgroundState(flowCase));
    if (hasTerrain(flowCase)) vectors.weights = vectors.vector(energyWeights(flowCase));
    space.linearise(residual);
    this.iteration = { gmres: new Gmres(space, this.preconditioning), residual };
  }

  step(state: Vector, dt: number, next: Vector, work: Work): void {
    const { space, slopes, changes, recipes } = this;
    const { vectors } = space;
    const { implicit, weights } = this.tableau;
    const sigma = dt * implicit[1][1];
    if (this.followsFlow) space.linearise(state);
    this.preconditioning?.prepare(sigma, state);
    space.total(state, slopes[0]);
    for (let i = 1; i < slopes.length; i++) {
      for (let j = 0; j < i; j++)
        vectors.term(dt * recipes[i].slopes[j], slopes[j]).term(recipes[i].changes[j], changes[j]);
      vectors.sumInto(changes[i]);
      this.solveInPlace(i, sigma, work);
      space.total(state, slopes[i], changes[i]);
    }
    for (let i = 0; i < slopes.length; i++) vectors.term(dt * weights[i], slopes[i]);
    vectors.term(1, state).sumInto(next);
    work.stages += slopes.length;
  }

  /** Turns what a stage knows into its change. GMRES corrects the change of the stage before. */
  private solveInPlace(stage: number, sigma: number, work: Work): void {
    const { space, iteration } = this;
    const [guess, change] = [this.changes[stage - 1], this.changes[stage]];
    if (!iteration) {
      this.preconditioning?.solve(change, change);
      work.directSolves++;
      return;
    }
    const { gmres, residual } = iteration;
    const { vectors } = space;
    if (stage > 1) {
      space.fast(guess, residual);
      vectors.term(-1, guess).term(sigma, residual);
    }
    vectors.term(1, change).sumInto(residual);
    solveOrFail(gmres, sigma, residual, change, work);
    vectors.term(1, guess).term(1, change).sumInto(change);
  }
}
