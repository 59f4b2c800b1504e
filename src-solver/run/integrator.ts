import type { FailureKind } from '../case/failure.ts';
import { formatNumber } from '../case/format.ts';
import { cellCount } from '../case/grid.ts';
import { initialState } from '../case/initial-state.ts';
import type { Case } from '../case/schema.ts';
import {
  acousticCfl,
  asSolved,
  automaticStep,
  flowOutlook,
  rungBelow,
  safeStep,
  type FlowOutlook,
} from '../outlook/step-limits.ts';
import { discretise } from '../space/discretise.ts';
import { createStepper } from '../time/create-stepper.ts';
import { StepFailure, Work, type Stepper } from '../time/stepper.ts';
import { Machine } from '../wasm/machine.ts';
import { HelperLost } from '../wasm/thread-pool.ts';
import type { Vector } from '../wasm/vector-space.ts';
import { Diagnostics } from './diagnostics.ts';
import { emptyRecord, type StepRecord } from './history.ts';

/** With fewer cells each, threads spend more on waking up than they save. */
const CELLS_PER_THREAD = 2000;

export const usefulThreads = (flowCase: Case, wanted: number): number =>
  Math.max(
    1,
    Math.min(
      wanted,
      Math.floor(cellCount(flowCase.grid) / CELLS_PER_THREAD),
      Math.ceil(flowCase.grid.ny / 2),
    ),
  );

/** A step failed. The message gives the time, the CFL numbers and a step to try. */
export class RunFailure extends Error {
  constructor(
    message: string,
    readonly kind: FailureKind = 'interrupted',
  ) {
    super(message);
  }
}

/** A state with the record of how it was reached. */
export interface Moment {
  state: Vector;
  record: StepRecord;
  steps: number;
}

/** Holds the present state of a case, and tries steps from it. */
export class Integrator {
  readonly machine = new Machine();
  readonly flowCase: Case;
  present: Moment;
  /** The outcome of the last `tryStep`. */
  trial: Moment;
  /** The whole step that comes next. */
  nextDt = 0;

  private readonly stepper: Stepper;
  private readonly diagnostics: Diagnostics;
  readonly outlook: FlowOutlook;
  private readonly work = new Work();
  private presentRate = 0;

  constructor(asked: Case, threads: number) {
    this.outlook = flowOutlook(asked);
    const flowCase = (this.flowCase = asSolved(asked, this.outlook));
    const space = discretise(this.machine, flowCase);
    this.present = { state: space.vectors.vector(initialState(flowCase)), record: emptyRecord(), steps: 0 };
    this.trial = { state: space.vectors.vector(), record: emptyRecord(), steps: 0 };
    this.stepper = createStepper(space);
    this.diagnostics = new Diagnostics(this.machine, flowCase, this.present.state);
    this.diagnostics.describe(this.present.record);
    this.planNextStep();
    this.machine.startThreads(usefulThreads(flowCase, threads));
  }

  /** Where the next whole step ends. A fixed step multiplies, so that round-off cannot add up. */
  get nextTime(): number {
    const { record, steps } = this.present;
    return this.flowCase.time.dt === 'auto' ? record.time + this.nextDt : (steps + 1) * this.nextDt;
  }

  restore(state: Float64Array, record: StepRecord, steps: number): void {
    this.present = { state: this.present.state, record, steps };
    this.present.state.values.set(state);
    this.diagnostics.measure(this.present.state);
    this.planNextStep();
  }

  /** Steps by `dt` to `time`, into `trial`. The present is untouched, whether or not this throws. */
  tryStep(dt: number, time: number): void {
    const { present, trial, work, diagnostics } = this;
    work.reset();
    try {
      this.stepper.step(present.state, dt, trial.state, work);
      diagnostics.measure(trial.state);
    } catch (error) {
      if (error instanceof HelperLost)
        throw this.stop(
          `${error.message}. Nothing is lost: resume the run, with fewer threads if memory is short.`,
        );
      throw error instanceof StepFailure ? this.failure(error, dt) : error;
    }
    const { fault } = diagnostics;
    if (fault) throw this.failure(new StepFailure(fault), dt);

    const before = present.record;
    const after = trial.record;
    trial.steps = present.steps + 1;
    after.time = time;
    after.dt = dt;
    after.functionCalls = before.functionCalls + work.stages + work.gmresIterations + work.directSolves;
    after.gmresIterations = before.gmresIterations + work.gmresIterations;
    after.directSolves = before.directSolves + work.directSolves;
    after.acousticCfl = acousticCfl(this.flowCase, dt);
    diagnostics.describe(after);
  }

  /** Makes the last trial, which must be a whole step, the present. */
  accept(): void {
    const { present } = this;
    this.present = this.trial;
    this.trial = present;
    this.planNextStep();
  }

  private planNextStep(): void {
    const { flowCase, diagnostics } = this;
    const { dt } = flowCase.time;
    this.presentRate = diagnostics.advectiveRate;
    this.nextDt =
      dt === 'auto' ? automaticStep(flowCase, this.outlook, diagnostics, this.present.record.dt) : dt;
  }

  private failure(cause: StepFailure, dt: number): RunFailure {
    const { flowCase } = this;
    const smaller = Math.min(safeStep(flowCase, this.outlook), rungBelow(0.7 * dt));
    const cfl = `acoustic CFL ${formatNumber(acousticCfl(flowCase, dt))}, advective CFL ${formatNumber(dt * this.presentRate)}`;
    return this.stop(
      `${cause.message}. The step was ${formatNumber(dt)} s (${cfl}). Try time.dt = ${smaller}. ${cause.otherMend}`,
      cause.kind,
    );
  }

  private stop(reason: string, kind?: FailureKind): RunFailure {
    const { record, steps } = this.present;
    return new RunFailure(
      `The run stopped at t = ${formatNumber(record.time, 6)} s, in step ${steps + 1}: ${reason}`.trimEnd(),
      kind,
    );
  }
}
