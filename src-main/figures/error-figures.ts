// The figures of the studies that measure an error: against the step, the grid and the cost.

import { logSlope, observedOrder, type Sample } from '../../src-solver/analysis/slopes.ts';
import { gravityOf } from '../../src-solver/case/atmosphere.ts';
import { conservedSums, SUMS } from '../../src-solver/case/conservation.ts';
import { FIELDS, type FieldName } from '../../src-solver/case/fields.ts';
import { formatNumber } from '../../src-solver/case/format.ts';
import { spacing } from '../../src-solver/case/grid.ts';
import { methodInfo, methodLabel } from '../../src-solver/methods/info.ts';
import { isAdditive } from '../../src-solver/case/method-schema.ts';
import { hasNonlinearWeights } from '../../src-solver/case/schema.ts';
import { acousticCfl, expectedStep } from '../../src-solver/outlook/step-limits.ts';
import type { Task } from '../../src-solver/studies/plan.ts';
import type { StudyOf, StudyPoint } from '../../src-solver/studies/schema.ts';
import type { Figure, Plot, Series, Table } from '../contract/figure.ts';
import { bySeries, isComplete, markOf, type Outcome } from './outcomes.ts';

type Measure = (outcome: Outcome) => number | undefined;
type Grouped = ReturnType<typeof bySeries>;

const stepOf = ({ task }: Outcome): number => expectedStep(task.case);
const cflOf = (outcome: Outcome): number => acousticCfl(outcome.task.case, stepOf(outcome));
const errorOf: Measure = ({ point }) => point.error;
const errorAxis = (field?: FieldName) => ({
  label: `Relative L2 error${field ? ` of ${FIELDS[field].symbol}` : ''}`,
  log: true,
});
const CFL_AXIS = { label: 'Acoustic CFL', log: true };

function seriesOf(label: string, outcomes: Outcome[], x: Measure, y: Measure): Series {
  const points = outcomes.flatMap((outcome) => {
    const place = x(outcome);
    return place
      ? [{ x: place, y: y(outcome) ?? null, mark: markOf(outcome.point), key: outcome.task.key }]
      : [];
  });
  return { label, style: 'markers', points: points.sort((a, b) => a.x - b.x) };
}

const samplesOf = ({ points }: Series): Sample[] => points.flatMap(({ x, y }) => (y ? [{ x, y }] : []));

/** Each series with its fitted slope, and a guide line just below the first series of each order. */
function orderPlot(
  title: string,
  axes: Pick<Plot, 'x' | 'y'>,
  grouped: Grouped,
  x: Measure,
  orderOf: (task: Task) => number,
  note: string,
): Plot {
  const guides = new Map<number, Series>();
  const series = grouped.map(([label, outcomes]) => {
    const measured = seriesOf(label, outcomes, x, errorOf);
    const samples = samplesOf(measured);
    const slope = observedOrder(samples);
    if (slope === undefined)
      return samples.length > 2 ? { ...measured, label: `${label} (at the floor)` } : measured;
    const order = orderOf(outcomes[0].task);
    const [from, to] = [samples[0], samples[Math.min(2, samples.length - 1)]];
    const points = [from, to].map(({ x: place }) => ({ x: place, y: 0.3 * to.y * (place / to.x) ** order }));
    if (!guides.has(order)) guides.set(order, { label: `order ${order}`, style: 'guide', points });
    return { ...measured, label: `${label} (slope ${slope.toFixed(2)})` };
  });
  return { kind: 'plot', title, note, ...axes, series: [...series, ...guides.values()] };
}

function referenceNote(tasks: Task[]): string {
  const reference = tasks.find(({ kind }) => kind === 'reference')?.case;
  if (!reference) return 'Errors are against the exact solution.';
  const { grid, time } = reference;
  return `Errors are against ${methodLabel(time.method)} at Δt = ${formatNumber(expectedStep(reference))} s on ${grid.nx} × ${grid.ny} cells.`;
}

function runTable(grouped: Grouped, along: (outcome: Outcome) => number, note?: string): Table {
  const rows = grouped.flatMap(([label, outcomes]) =>
    [...outcomes]
      .sort((a, b) => along(a) - along(b))
      .map((outcome, index, sorted) => {
        const { point, task } = outcome;
        const pair = sorted
          .slice(Math.max(0, index - 1), index + 1)
          .map((each) => ({ x: along(each), y: each.point.error ?? 0 }));
        const order = pair.length === 2 && pair.every(({ y }) => y > 0) ? logSlope(pair) : NaN;
        const summary = isComplete(point) ? point.summary : undefined;
        const costs = [summary?.steps, cflOf(outcome), summary?.functionCalls, summary?.wallSeconds];
        return [
          label,
          task.case.grid.nx,
          stepOf(outcome),
          point.error,
          Number.isFinite(order) ? order : null,
          ...costs,
          markOf(point),
        ].map((cell) => cell ?? null);
      }),
  );
  const columns = [
    'Series',
    'nx',
    'Δt (s)',
    'Error',
    'Order',
    'Steps',
    'Acoustic CFL',
    'Function calls',
    'Wall time (s)',
    'Note',
  ];
  return { kind: 'table', title: 'Runs', note, columns, rows };
}

function conservationPlots({ case: flowCase }: StudyOf<'convergence'>, grouped: Grouped): Plot[] {
  if (conservedSums(flowCase).length === 0) return [];
  const keepsAll = conservedSums(flowCase).length === SUMS.length;
  const drift: Measure = ({ point }) => {
    if (!isComplete(point) || !point.summary) return undefined;
    const { conservationError } = point.summary;
    return Math.max(1e-18, ...(keepsAll ? Object.values(conservationError) : [conservationError.mass]));
  };
  return [
    {
      kind: 'plot',
      title: 'Conservation error',
      note: `${keepsAll ? 'The worst of mass, momentum and energy' : 'Mass'}. An exact zero is drawn at 1e-18.`,
      x: CFL_AXIS,
      y: { label: 'Relative change', log: true },
      series: grouped.map(([label, outcomes]) => seriesOf(label, outcomes, cflOf, drift)),
    },
  ];
}

export function convergenceFigures(
  study: StudyOf<'convergence'>,
  tasks: Task[],
  points: StudyPoint[],
): Figure[] {
  const grouped = bySeries(tasks, points);
  const lags =
    hasNonlinearWeights(study.case.space.scheme) && study.series.some(({ method }) => isAdditive(method));
  const lagNote =
    ' ARK takes its nonlinear weights from the stage before, and that lag is first order: at small steps it can outweigh the method’s own error.';
  const note = referenceNote(tasks) + (lags ? lagNote : '');
  const orderOf = (task: Task) => methodInfo(task.case.time.method).order;
  return [
    orderPlot(
      'Error against the step',
      { x: CFL_AXIS, y: errorAxis(study.field) },
      grouped,
      cflOf,
      orderOf,
      note,
    ),
    ...conservationPlots(study, grouped),
    runTable(grouped, stepOf),
  ];
}

export function gridFigures(
  study: StudyOf<'grid-convergence'>,
  tasks: Task[],
  points: StudyPoint[],
): Figure[] {
  const grouped = bySeries(tasks, points);
  const spacingOf = ({ task }: Outcome) => spacing(task.case.grid, 'x');
  return [
    orderPlot(
      'Error against the grid',
      { x: { label: 'Δx (m)', log: true }, y: errorAxis(study.field) },
      grouped,
      spacingOf,
      // Under gravity the floor and the lid set the order.
      () => (gravityOf(study.case) > 0 ? 2 : 5),
      referenceNote(tasks),
    ),
    runTable(grouped, spacingOf),
  ];
}

export function costFigures(study: StudyOf<'cost'>, tasks: Task[], points: StudyPoint[]): Figure[] {
  const grouped = bySeries(tasks, points);
  const against = (title: string, label: string, cost: 'wallSeconds' | 'functionCalls'): Plot => ({
    kind: 'plot',
    title,
    note: referenceNote(tasks),
    x: { label, log: true },
    y: errorAxis(study.field),
    series: grouped.map(([name, outcomes]) =>
      seriesOf(name, outcomes, ({ point }) => point.summary?.[cost], errorOf),
    ),
  });
  return [
    against('Error against wall time', 'Wall time (s)', 'wallSeconds'),
    against('Error against function calls', 'Function calls', 'functionCalls'),
    runTable(
      grouped,
      stepOf,
      'Each run had one thread and the machine to itself. A projected row was timed over its first steps only.',
    ),
  ];
}
