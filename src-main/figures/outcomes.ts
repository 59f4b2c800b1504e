import type { Case } from '../../src-solver/case/schema.ts';
import type { Task } from '../../src-solver/studies/plan.ts';
import type { StudyPoint } from '../../src-solver/studies/schema.ts';

/** A task that has been done. */
export interface Outcome {
  task: Task;
  point: StudyPoint;
}

/** A series, with the case of its first task. */
export interface Group {
  label: string;
  case: Case;
  outcomes: Outcome[];
}

const MARKS = { finished: undefined, projected: 'projected', failed: 'blew up', 'timed-out': 'timed out' };

export const markOf = ({ status, failure }: StudyPoint): string | undefined =>
  failure === 'stalled' ? 'GMRES stalled' : MARKS[status];

export const isComplete = ({ status }: StudyPoint): boolean =>
  status === 'finished' || status === 'projected';

/** The outcomes of each series, in the order of the plan. A series with none yet keeps its place. */
export function bySeries(tasks: Task[], points: StudyPoint[]): Group[] {
  const groups = new Map<string, Group>();
  for (const task of tasks) {
    if (task.kind === 'reference') continue;
    const group = groups.get(task.label) ?? { label: task.label, case: task.case, outcomes: [] };
    const point = points.find(({ key }) => key === task.key);
    if (point) group.outcomes.push({ task, point });
    groups.set(task.label, group);
  }
  return [...groups.values()];
}
