import { formatDuration, formatNumber } from '../../src-solver/case/format.ts';
import { METHOD_INFO } from '../../src-solver/case/methods.ts';
import type { Case } from '../../src-solver/case/schema.ts';
import type { RunRecord, Status } from '../../src-solver/contract/project.ts';

export const STATUS_LABELS: Record<Status, string> = {
  queued: 'Waiting',
  running: 'Running',
  paused: 'Paused',
  cancelled: 'Cancelled',
  finished: 'Finished',
  failed: 'Failed',
};

export const methodLabel = ({ time }: Case): string => METHOD_INFO[time.method].label;

export function describeCase(flowCase: Case): string {
  const { grid, space, time } = flowCase;
  const step = time.dt === 'auto' ? 'automatic step' : `Δt ${formatNumber(time.dt)} s`;
  return [
    `${grid.ny > 1 ? `${grid.nx} × ${grid.ny}` : grid.nx} cells`,
    space.scheme,
    methodLabel(flowCase),
    step,
  ].join(' · ');
}

export const shareDone = ({ summary, case: { time } }: RunRecord): number => (summary?.time ?? 0) / time.end;

export function describeProgress(run: RunRecord): string {
  const [share, seconds] = [shareDone(run), run.summary?.wallSeconds ?? 0];
  const label = STATUS_LABELS[run.status];
  if (run.status === 'finished') return `${methodLabel(run.case)} · ${formatDuration(seconds)}`;
  if (share === 0) return label;
  const percent = `${Math.floor(100 * share)}%`;
  return run.status === 'running'
    ? `${percent} · ${formatDuration(Math.ceil((seconds * (1 - share)) / share))} left`
    : `${label} at ${percent}`;
}
