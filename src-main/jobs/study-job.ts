import { InputError, messageOf } from '../../src-solver/case/input-error.ts';
import { stateShape } from '../../src-solver/case/state.ts';
import type { ReferenceState, TaskOutcome } from '../../src-solver/studies/perform.ts';
import { parseStudy, planStudy, REFERENCE_KEY, type Task } from '../../src-solver/studies/plan.ts';
import type { Study } from '../../src-solver/studies/schema.ts';
import type { StudyRecord } from '../contract/project.ts';
import { studyReferenceName } from '../files/project/array-names.ts';
import type { Project } from '../files/project/project.ts';
import { JobWorker } from './job-worker.ts';
import type { Job, Stopped } from './job.ts';

/** setTimeout takes no longer delay. */
const LONGEST_DELAY = 2 ** 31 - 1;

export const newStudy = (project: Project, study: Study): StudyRecord => ({
  id: project.newId('study'),
  study,
  status: 'queued',
  points: [],
});

export function taskCount({ study, points }: StudyRecord): number {
  try {
    return planStudy(study).length;
  } catch {
    // A study from a file may be unusable. Running it says why.
    return points.length;
  }
}

/** Does the tasks that a study still lacks, and files each point as it arrives. */
export class StudyJob implements Job {
  private readonly workers = new Set<JobWorker>();
  private stoppedAs: Stopped | undefined;

  constructor(
    private readonly project: Project,
    private readonly record: StudyRecord,
    private readonly onChange: () => void,
  ) {}

  async perform(threads: number): Promise<void> {
    const { record } = this;
    record.status = 'running';
    delete record.message;
    this.onChange();
    try {
      const tasks = planStudy(parseStudy(record.study));
      const reference = await this.referenceState(tasks, threads);
      const waiting = tasks.filter(({ key }) => !record.points.some((point) => point.key === key));
      // Timed runs must not compete for cores.
      const lanes = Math.min(waiting.length, record.study.type === 'cost' ? 1 : threads);
      await Promise.all(Array.from({ length: lanes }, () => this.work(waiting, reference, 1)));
      record.status = this.stoppedAs ?? 'finished';
    } catch (error) {
      record.status = 'failed';
      record.message = messageOf(error);
      this.stop('cancelled');
    }
    this.onChange();
  }

  stop(status: Stopped): void {
    this.stoppedAs = status;
    for (const worker of this.workers) void worker.stop();
  }

  private async referenceState(tasks: Task[], threads: number): Promise<ReferenceState | undefined> {
    const { project, record } = this;
    const task = tasks.find(({ kind }) => kind === 'reference');
    if (!task) return undefined;
    const name = studyReferenceName(record.id);
    if (!project.has(name) || !record.points.some(({ key }) => key === REFERENCE_KEY)) {
      record.points = record.points.filter(({ key }) => key !== REFERENCE_KEY);
      await this.work([task], undefined, threads);
    }
    if (this.stoppedAs) return undefined;
    if (project.has(name)) return { grid: task.case.grid, state: (await project.readArray(name)).values };
    const cause = record.points.find(({ key }) => key === REFERENCE_KEY)?.message;
    throw new InputError(`The reference run did not finish, so no error can be measured. ${cause}`);
  }

  /** Takes tasks from the shared list until it is empty. */
  private async work(waiting: Task[], reference: ReferenceState | undefined, threads: number): Promise<void> {
    const { timeLimit } = this.record.study;
    let worker: JobWorker | undefined;
    try {
      for (let task; !this.stoppedAs && (task = waiting.shift());) {
        const busy = (worker ??= new JobWorker());
        this.workers.add(busy);
        let timedOut = false;
        const timer = setTimeout(
          () => ((timedOut = true), void busy.stop()),
          Math.min(1000 * timeLimit, LONGEST_DELAY),
        );
        const outcome = await busy
          .call('task', [this.record.study, task, reference, threads])
          .catch((error: unknown) => messageOf(error));
        clearTimeout(timer);
        if (typeof outcome !== 'string') this.file(task, outcome);
        else if (!this.stoppedAs) {
          const message = timedOut ? `It passed the time limit of ${timeLimit} s.` : outcome;
          this.file(task, { point: { key: task.key, status: timedOut ? 'timed-out' : 'failed', message } });
        }
        if (timedOut || typeof outcome === 'string') {
          await busy.stop();
          worker = undefined;
        }
      }
    } finally {
      await worker?.stop();
    }
  }

  private file({ case: { grid } }: Task, { point, state }: TaskOutcome): void {
    if (state)
      this.project.writeArray(studyReferenceName(this.record.id), {
        shape: stateShape(grid),
        values: state,
      });
    this.record.points.push(point);
    this.onChange();
  }
}
