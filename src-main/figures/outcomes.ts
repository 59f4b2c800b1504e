import type { Task } from '../../src-solver/studies/plan.ts';
import type { StudyPoint } from '../../src-solver/studies/schema.ts';

/** A task that has been done. */
export interface Outcome {
  task: Task;
  point: StudyPoint;
}

const MARKS = { finished: undefined, projected: 'projected', failed: 'blew up', 'timed-out': 'timed out' };

export const markOf = ({ status, failure }: StudyPoint): string | undefined =>
  failure === 'stalled' ? 'GMRES stalled' : MARKS[status];

export const isComplete = ({ status }: StudyPoint): boolean =>
  status === 'finished' || status === 'projected';

/** The outcomes of each series, in the order of the plan. A series with none yet keeps its place. */
export function bySeries(tasks: Task[], points: StudyPoint[]): [label: string, outcomes: Outcome[]][] {
  const series = new Map<string, Outcome[]>();
  for (const task of tasks) {
    if (task.kind === 'reference') continue;
    const point = points.find(({ key }) => key === task.key);
    series.set(task.label, [...(series.get(task.label) ?? []), ...(point ? [{ task, point }] : [])]);
  }
  return [...series];
}
