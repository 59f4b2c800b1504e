import { formatDuration } from '../case/format.ts';
import { expectedSeconds } from '../outlook/cost.ts';
import { outlookOf } from '../outlook/remembered-outlook.ts';
import { spectrumSeconds } from '../outlook/spectrum-size.ts';
import { expectedStep } from '../outlook/step-limits.ts';
import { planStudy, type Task } from './plan.ts';
import { isTimed, type Study } from './schema.ts';

/** A timed run first lets the compiler finish, and a short one is repeated. */
export const TIMING = { warmUpSeconds: 0.05, leastSeconds: 0.15, mostGoes: 4 };

/** A bisection costs about this many runs at the safe step. */
const RUNS_IN_BISECTION = 3;
/** Starting a thread, and compiling the kernels on it. */
const START_SECONDS = 0.5;
/** Checking a case, and setting up its solver. */
const TASK_SECONDS = 0.05;

const withTiming = (seconds: number): number =>
  Math.min(seconds, TIMING.warmUpSeconds) +
  seconds * Math.min(TIMING.mostGoes, Math.ceil(TIMING.leastSeconds / seconds));

function taskSeconds(study: Study, task: Task): number {
  if (task.kind === 'spectrum') return spectrumSeconds(task.case);
  const outlook = outlookOf(task.case);
  const whole = expectedSeconds(task.case, outlook);
  if (task.kind === 'bisection') return RUNS_IN_BISECTION * whole;
  if (task.kind === 'reference') return whole;
  const share = Math.min(
    1,
    ((task.window ?? Infinity) * expectedStep(task.case, outlook)) / task.case.time.end,
  );
  return isTimed(study) ? withTiming(share * whole) : share * whole;
}

/** A rough guess at a study's time on one core. */
export const expectedStudySeconds = (study: Study): number =>
  planStudy(study).reduce(
    (sum, task) => sum + TASK_SECONDS + Math.min(taskSeconds(study, task), study.timeLimit),
    START_SECONDS,
  );

/** With no more digits than the guess deserves. */
export const describeEstimate = (seconds: number): string =>
  formatDuration(Math.max(1, Number(seconds.toPrecision(seconds < 10 ? 1 : 2))));
