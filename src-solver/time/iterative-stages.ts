import { conservedSums, SUMS } from '../case/conservation.ts';
import { formatNumber } from '../case/format.ts';
import { cellCount } from '../case/grid.ts';
import type { Variable } from '../kernels/layout.ts';
import { BlockJacobi } from '../linear/block-jacobi.ts';
import { FourierSolver } from '../linear/fourier-solver.ts';
import { Gmres, type Preconditioning } from '../linear/gmres.ts';
import type { Discretisation } from '../space/discretisation.ts';
import type { Vector } from '../wasm/vector-space.ts';
import type { Slopes, StageSolver } from './additive-stepper.ts';
import { StepFailure, type Work } from './stepper.ts';

function preconditioningFor(space: Discretisation): Preconditioning | undefined {
  const { preconditioner } = space.flowCase.linearSolver;
  if (preconditioner === 'fourier') return new FourierSolver(space.machine, space.flowCase);
  return preconditioner === 'block-jacobi' ? new BlockJacobi(space) : undefined;
}

/** `linearization: "step"`, the paper's (5.8): weights lag one stage, and GMRES corrects the stage before. */
export class IterativeStages implements StageSolver {
  private readonly preconditioning: Preconditioning | undefined;
  private readonly gmres: Gmres;
  private readonly conserved: Variable[];
  private readonly stage: Vector;
  private readonly fastOfStage: Vector;
  private readonly residual: Vector;
  private readonly correction: Vector;
  /** The weights and `fast(stage)` of the first stage serve the second too. */
  private firstFast: Vector | undefined;

  constructor(private readonly space: Discretisation) {
    this.preconditioning = preconditioningFor(space);
    this.gmres = new Gmres(space, this.preconditioning);
    this.conserved = conservedSums(space.flowCase).map((sum) => SUMS.indexOf(sum));
    [this.stage, this.fastOfStage, this.residual, this.correction] = space.vectors.vectors(4);
  }

  begin(state: Vector, sigma: number, slopes: Slopes): void {
    const { space } = this;
    space.linearise(state);
    space.freezeWeights(state);
    this.preconditioning?.prepare(sigma);
    space.fast(state, slopes.implicit);
    space.total(state, slopes.whole);
    space.vectors.term(1, state).sumInto(this.stage);
    this.firstFast = slopes.implicit;
  }

  solveStage(known: Vector, sigma: number, slopes: Slopes, work: Work): void {
    const { space, gmres, stage, fastOfStage, residual, correction } = this;
    const { vectors } = space;
    if (!this.firstFast) {
      space.freezeWeights(stage);
      space.fast(stage, fastOfStage);
    }
    // The residual (5.10) of the stage before, which is the first guess.
    vectors
      .term(1, known)
      .term(-1, stage)
      .term(sigma, this.firstFast ?? fastOfStage)
      .sumInto(residual);
    this.firstFast = undefined;

    const converged = gmres.solve(sigma, residual, correction);
    work.gmresIterations += gmres.iterations;
    if (!converged) throw this.failure();
    if (this.preconditioning?.conserves === false) this.restoreSums();
    vectors.term(1, stage).term(1, correction).sumInto(stage);

    vectors.differenceInto(slopes.implicit, 1 / sigma, stage, known);
    space.total(stage, slopes.whole);
    // The slow slope is total − fast, (5.6), and the fast one is what the solve made it.
    space.fast(stage, fastOfStage);
    vectors.term(1, slopes.whole).term(-1, fastOfStage).term(1, slopes.implicit).sumInto(slopes.whole);
  }

  /** Shifts the correction by less than the tolerance, so that conservation does not depend on it. */
  private restoreSums(): void {
    const cells = cellCount(this.space.flowCase.grid);
    const residual = this.residual.values;
    const correction = this.correction.values;
    for (const variable of this.conserved) {
      const end = (variable + 1) * cells;
      let missing = 0;
      for (let index = end - cells; index < end; index++) missing += residual[index] - correction[index];
      for (let index = end - cells; index < end; index++) correction[index] += missing / cells;
    }
  }

  private failure(): StepFailure {
    const { iterations, reduction } = this.gmres;
    if (!Number.isFinite(reduction)) return new StepFailure('a value is no longer finite');
    return new StepFailure(
      `GMRES did not converge (relative residual ${formatNumber(reduction)} after ${iterations} iterations)`,
      'stalled',
      'Looser tolerances, a higher linearSolver.maxIterations or the "fourier" preconditioner may also help.',
    );
  }
}
