import type { Vector, VectorSpace } from '../wasm/vector-space.ts';
import type { Stepper, Work } from './stepper.ts';
import type { Tableau } from './tableaux.ts';

/** A stage's slopes. The explicit one is `whole − implicit`, and is never formed. */
export interface Slopes {
  whole: Vector;
  implicit: Vector;
}

/** How the implicit stages are solved. */
export interface StageSolver {
  /** Starts a step at `state`, and takes the slopes of its first, explicit stage. */
  begin(state: Vector, sigma: number, slopes: Slopes): void;
  /** Solves Y − σ·fast(Y) = `known`, and takes the slopes at Y. */
  solveStage(known: Vector, sigma: number, slopes: Slopes, work: Work): void;
}

/** The stages (5.2a) and the completion (5.2b) of an additive Runge–Kutta method. */
export class AdditiveStepper implements Stepper {
  private readonly slopes: Slopes[];

  constructor(
    private readonly vectors: VectorSpace,
    private readonly tableau: Required<Tableau>,
    private readonly solver: StageSolver,
  ) {
    this.slopes = tableau.weights.map(() => ({ whole: vectors.vector(), implicit: vectors.vector() }));
  }

  step(state: Vector, dt: number, next: Vector, work: Work): void {
    const { vectors, slopes, solver } = this;
    const { explicit, implicit, weights } = this.tableau;
    const sigma = dt * implicit[1][1];
    solver.begin(state, sigma, slopes[0]);
    for (let i = 1; i < slopes.length; i++) {
      for (let j = 0; j < i; j++)
        vectors
          .term(dt * explicit[i][j], slopes[j].whole)
          .term(dt * (implicit[i][j] - explicit[i][j]), slopes[j].implicit);
      vectors.term(1, state).sumInto(next);
      solver.solveStage(next, sigma, slopes[i], work);
    }
    for (let i = 0; i < slopes.length; i++) vectors.term(dt * weights[i], slopes[i].whole);
    vectors.term(1, state).sumInto(next);
    work.stages += slopes.length;
  }
}
