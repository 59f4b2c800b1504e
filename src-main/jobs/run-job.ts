import { formatNumber } from '../../src-solver/case/format.ts';
import { InputError, messageOf } from '../../src-solver/case/input-error.ts';
import type { Case } from '../../src-solver/case/schema.ts';
import { parseCase } from '../../src-solver/case/validate.ts';
import { variant } from '../../src-solver/case/variant.ts';
import { HISTORY_COLUMNS } from '../../src-solver/contract/history.ts';
import type { RunRecord } from '../../src-solver/contract/project.ts';
import { History } from '../../src-solver/run/history.ts';
import type { Checkpoint } from '../../src-solver/run/run.ts';
import { checkpointName, historyName } from '../files/project/array-names.ts';
import type { Project } from '../files/project/project.ts';
import { JobWorker } from './job-worker.ts';
import type { Job, Stopped } from './job.ts';
import type { RunReport } from './run-loop.ts';

export const newRun = (project: Project, flowCase: Case, name = flowCase.name): RunRecord => ({
  id: project.newId('run'),
  name,
  case: structuredClone(flowCase),
  status: 'queued',
  frames: [],
});

/** Moves the end of a run that is not under way. */
export function extendRun(record: RunRecord, end: number): void {
  const reached = Math.max(record.summary?.time ?? 0, record.frames.at(-1)?.time ?? 0);
  if (end < reached)
    throw new InputError(`The run has already reached t = ${formatNumber(reached, 9)} s. Give a later end.`);
  record.case = parseCase(variant(record.case, { time: { end } }));
}

export async function readHistory(project: Project, { id }: RunRecord): Promise<Float64Array> {
  const { shape, values } = await project.readArray(historyName(id));
  if (shape[1] !== HISTORY_COLUMNS.length)
    throw new InputError(`${historyName(id)} is damaged: it has the wrong columns.`);
  return values;
}

/** Carries a run from its checkpoint, or from the start, and keeps its record up to date. */
export class RunJob implements Job {
  readonly history = new History();
  private readonly stopFlag = new Int32Array(new SharedArrayBuffer(4));
  private stoppedAs: Stopped = 'cancelled';

  constructor(
    private readonly project: Project,
    private readonly record: RunRecord,
    /** After a new checkpoint, the old one is deleted as soon as this returns. */
    private readonly onChange: (isCheckpoint: boolean) => void,
  ) {}

  async perform(threads: number): Promise<void> {
    const { project, record, stopFlag } = this;
    const worker = new JobWorker();
    record.status = 'running';
    delete record.message;
    try {
      parseCase(record.case);
      const checkpoint = await this.readCheckpoint();
      const order = { record, folder: project.workFolder, threads, checkpoint, stopFlag };
      const { status, message } = await worker.call('run', order, (report) => this.take(report));
      record.status = status === 'running' ? this.stoppedAs : status;
      record.message = message;
    } catch (error) {
      record.status = 'failed';
      record.message = messageOf(error);
    }
    await worker.stop();
    this.onChange(true);
  }

  stop(status: Stopped): void {
    this.stoppedAs = status;
    Atomics.store(this.stopFlag, 0, 1);
  }

  private async readCheckpoint(): Promise<Checkpoint | undefined> {
    const { project, record } = this;
    const steps = record.checkpoint;
    if (steps === undefined) return undefined;
    const history = (await readHistory(project, record)).slice(0, (steps + 1) * HISTORY_COLUMNS.length);
    if (history.length <= steps * HISTORY_COLUMNS.length)
      throw new InputError(`${historyName(record.id)} ends before the checkpoint.`);
    this.history.append(history);
    return { steps, history, state: await project.readState(record, checkpointName(record.id, steps)) };
  }

  private take({ summary, frames, historyRows, checkpoint }: RunReport): void {
    const { project, record, history } = this;
    const outdated = record.checkpoint;
    history.append(historyRows);
    record.summary = summary;
    record.frames.push(...frames);
    if (checkpoint !== undefined) {
      project.writeArray(historyName(record.id), {
        shape: [history.rows, HISTORY_COLUMNS.length],
        values: history.table,
      });
      record.checkpoint = checkpoint;
    }
    this.onChange(checkpoint !== undefined);
    if (outdated !== undefined && outdated !== record.checkpoint)
      void project.discard(checkpointName(record.id, outdated));
  }
}
