import { gravityOf, levelsOf, referenceDensity } from '../case/atmosphere.ts';
import { activeAxes, cellCentres, cellCount, cellsAlong, spacing, type Axis } from '../case/grid.ts';
import { initialFlow } from '../case/initial-state.ts';
import { hasNonlinearWeights, isAdditive, isCompact, type Case, type Scheme } from '../case/schema.ts';
import { stateLength } from '../case/state.ts';
import {
  AxisSetting,
  COMPACT_WEIGHT_BYTES,
  LINE_SCRATCH_BYTES,
  LINEARISATION_BYTES,
  Reconstruction,
  WENO_WEIGHT_BYTES,
} from '../kernels/paper/layout.ts';
import type { Machine } from '../wasm/machine.ts';
import { VectorSpace, type Vector } from '../wasm/vector-space.ts';
import {
  linesAlong,
  pairsAlong,
  positionsAlong,
  storeProfile,
  storeSources,
  strideAlong,
} from './axis-tables.ts';

const RECONSTRUCTIONS: Record<Scheme, Reconstruction> = {
  'advective-weno5': Reconstruction.upwind,
  upwind5: Reconstruction.upwind,
  weno5: Reconstruction.weno,
  compact5: Reconstruction.compact,
  crweno5: Reconstruction.compactWeno,
};

/** The least scale of η, as a share of ρ0, for flows that start isentropic. */
const ENTROPY_SCALE_FLOOR = 1e-6;

/** ε of the entropy limiter: 1e-6 times the square of the largest |η| at the start. */
export function entropyEpsilon(flowCase: Case): number {
  const rho0 = referenceDensity(flowCase);
  const flowAt = initialFlow(flowCase);
  const [xs, ys] = [cellCentres(flowCase.grid, 'x'), cellCentres(flowCase.grid, 'y')];
  let largest = ENTROPY_SCALE_FLOOR;
  levelsOf(flowCase).forEach((level, j) => {
    for (const x of xs) {
      const { density, pressure } = flowAt(x, ys[j], level);
      const expansion = (pressure / level.pressure) ** (-1 / flowCase.gas.gamma);
      largest = Math.max(largest, Math.abs((density / level.density) * expansion - 1));
    }
  });
  return 1e-6 * (rho0 * largest) ** 2;
}

interface Sweep {
  record: number;
  pairs: number;
}

/**
 * The right-hand side of the semi-discrete Euler equations, and its acoustic part.
 * For an additive method the weights and the linearisation are stored, and must be set before use.
 */
export class Discretisation {
  readonly vectors: VectorSpace;
  private readonly sweeps: Sweep[];
  private readonly reconstruction: Reconstruction;
  private readonly freezesWeights: boolean;

  constructor(
    readonly machine: Machine,
    readonly flowCase: Case,
  ) {
    const { grid, space, time } = flowCase;
    this.vectors = new VectorSpace(machine, stateLength(grid));
    this.reconstruction = RECONSTRUCTIONS[space.scheme];
    this.freezesWeights = isAdditive(time.method) && hasNonlinearWeights(space.scheme);
    machine.reserveScratch(
      LINE_SCRATCH_BYTES * Math.max(positionsAlong(flowCase, 'x'), positionsAlong(flowCase, 'y')),
    );
    const epsilon = space.scheme === 'advective-weno5' ? entropyEpsilon(flowCase) : 0;
    this.sweeps = activeAxes(grid).map((axis) => this.describeSweep(axis, epsilon));
    if (space.scheme !== 'compact5') return;
    // The optimal weights ignore the state, so one set serves every line for the whole run.
    const { address } = this.vectors.vector();
    for (const { record } of this.sweeps) machine.kernels.freezeWeights(0, 1, record, address);
  }

  total(state: Vector, tendency: Vector): void {
    const { machine, sweeps } = this;
    for (let axis = 0; axis < sweeps.length; axis++)
      machine.share(
        machine.kernels.sweepTotal,
        sweeps[axis].pairs,
        sweeps[axis].record,
        state.address,
        tendency.address,
        axis,
      );
  }

  /** Sound and gravity. It is exactly linear in `state`. */
  fast(state: Vector, tendency: Vector): void {
    for (let axis = 0; axis < this.sweeps.length; axis++)
      this.fastAlong(axis, state, tendency, this.reconstruction, axis > 0);
  }

  /** One sweep of `fast`, for solvers that read their matrices off it. Axis 0 is x. */
  fastAlong(
    axis: number,
    state: Vector,
    tendency: Vector,
    reconstruction: Reconstruction,
    accumulate = false,
  ): void {
    const { machine } = this;
    const { pairs, record } = this.sweeps[axis];
    machine.share(
      machine.kernels.sweepFast,
      pairs,
      record,
      state.address,
      tendency.address,
      Number(accumulate),
      reconstruction,
    );
  }

  linearise(state: Vector): void {
    const { machine } = this;
    for (const { pairs, record } of this.sweeps)
      machine.share(machine.kernels.linearise, pairs, record, state.address);
  }

  freezeWeights(state: Vector): void {
    if (!this.freezesWeights) return;
    const { machine } = this;
    for (const { pairs, record } of this.sweeps)
      machine.share(machine.kernels.freezeWeights, pairs, record, state.address);
  }

  private describeSweep(axis: Axis, entropyEpsilon: number): Sweep {
    const { machine, flowCase } = this;
    const { grid, gas, space, time, background } = flowCase;
    const pairs = pairsAlong(flowCase, axis);
    const positions = positionsAlong(flowCase, axis);
    const variableBytes = 8 * cellCount(grid);
    const weightBytes = positions * (isCompact(space.scheme) ? COMPACT_WEIGHT_BYTES : WENO_WEIGHT_BYTES);
    const weightSets = this.freezesWeights ? pairs : Number(space.scheme === 'compact5');
    const record = machine.storeSettings(AxisSetting, {
      cells: cellsAlong(grid, axis),
      lines: linesAlong(flowCase, axis),
      cellStride: strideAlong(flowCase, axis),
      lineStride: strideAlong(flowCase, axis === 'x' ? 'y' : 'x'),
      variableBytes,
      normalOffset: (axis === 'x' ? 1 : 2) * variableBytes,
      tangentOffset: (axis === 'x' ? 2 : 1) * variableBytes,
      inverseSpacing: 1 / spacing(grid, axis),
      gamma: gas.gamma,
      reconstruction: this.reconstruction,
      rusanov: space.upwinding === 'rusanov',
      sources: storeSources(machine, flowCase, axis),
      ...storeProfile(machine, flowCase, axis),
      hasGravity: axis === 'y' && gravityOf(flowCase) > 0,
      plainGravity: space.wellBalanced ? 0 : gravityOf(flowCase),
      entropyEpsilon,
      p0: background.p0,
      weights: weightSets > 0 ? machine.allocate(weightSets * weightBytes).address : 0,
      weightsPairStride: this.freezesWeights ? weightBytes : 0,
      linearisation: isAdditive(time.method)
        ? machine.allocate(pairs * positions * LINEARISATION_BYTES).address
        : 0,
    });
    return { record, pairs };
  }
}
