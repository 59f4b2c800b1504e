// The part of a run that happens on a worker thread: stepping, and writing frames and checkpoints.

import { computeField, primaryField, rangeOf } from '../../src-solver/case/fields.ts';
import { HISTORY_COLUMNS } from '../../src-solver/contract/history.ts';
import type { Frame, RunRecord } from '../../src-solver/contract/project.ts';
import type { RunSummary } from '../../src-solver/contract/summary.ts';
import { Run, type Checkpoint } from '../../src-solver/run/run.ts';
import { checkpointName, frameName } from '../files/project/array-names.ts';
import { writeLooseArray } from '../files/project/work-folder.ts';

export interface RunOrder {
  record: RunRecord;
  folder: string;
  threads: number;
  checkpoint?: Checkpoint;
  /** Shared memory: anything but 0 asks the run to stop after its present step. */
  stopFlag: Int32Array;
}

/** What is new since the last report. */
export interface RunReport {
  summary: RunSummary;
  frames: Frame[];
  historyRows: Float64Array;
  checkpoint?: number;
}

const REPORT_MILLISECONDS = 50;
const CHECKPOINT_MILLISECONDS = 2000;
/** Checkpoints of a large grid or a long history are spaced out, to stay a small part of the time. */
const CHECKPOINT_MILLISECONDS_PER_VALUE = 1e-3;

export function runToEnd(
  { record, folder, threads, checkpoint, stopFlag }: RunOrder,
  send: (report: RunReport) => void,
): Pick<Run, 'status' | 'message'> {
  const flowCase = record.case;
  const shape = [4, flowCase.grid.ny, flowCase.grid.nx];
  const lastFrame = record.frames.at(-1);
  const frames: Frame[] = [];
  let nextIndex = (lastFrame?.index ?? -1) + 1;
  const onFrame = (time: number, state: Float64Array) => {
    writeLooseArray(folder, frameName(record.id, nextIndex), { shape, values: state });
    const [min, max] = rangeOf(computeField(flowCase, state, primaryField(flowCase)));
    frames.push({ index: nextIndex++, time, min, max });
  };
  const run = new Run(flowCase, { threads, onFrame, lastFrameTime: lastFrame?.time, resume: checkpoint });

  let sentValues = checkpoint ? (checkpoint.steps + 1) * HISTORY_COLUMNS.length : 0;
  const report = (withCheckpoint: boolean) => {
    const { steps, state, history } = run.checkpoint;
    if (withCheckpoint) writeLooseArray(folder, checkpointName(record.id, steps), { shape, values: state });
    send({
      summary: run.summary,
      frames: frames.splice(0),
      historyRows: history.slice(sentValues),
      checkpoint: withCheckpoint ? steps : undefined,
    });
    sentValues = history.length;
  };

  try {
    report(true);
    let lastReport = performance.now();
    let lastCheckpoint = lastReport;
    while (Atomics.load(stopFlag, 0) === 0 && run.step()) {
      const now = performance.now();
      if (now - lastReport < REPORT_MILLISECONDS) continue;
      const spacing = Math.max(
        CHECKPOINT_MILLISECONDS,
        CHECKPOINT_MILLISECONDS_PER_VALUE * (sentValues + run.state.length),
      );
      if (now - lastCheckpoint >= spacing) lastCheckpoint = now;
      report(lastCheckpoint === now);
      lastReport = now;
    }
    run.keepFrame();
    report(true);
    return { status: run.status, message: run.message };
  } finally {
    run.dispose();
  }
}
