import { pointsFrom, rasterise, type Points } from '../../../src-solver/analysis/compare.ts';
import { levelFunction } from '../../../src-solver/case/atmosphere.ts';
import { FIELDS, pointwiseField, primaryField, type FieldName } from '../../../src-solver/case/fields.ts';
import { formatCount, formatNumber } from '../../../src-solver/case/format.ts';
import { cellCentres, extent, spacing, type Axis } from '../../../src-solver/case/grid.ts';
import { InputError } from '../../../src-solver/case/input-error.ts';
import { largestMagnitude, rangeOf } from '../../../src-solver/case/range.ts';
import { middleCut, otherAxis, sampleCut, type Cut } from '../../../src-solver/case/sampling.ts';
import type { Case } from '../../../src-solver/case/schema.ts';
import type { Reading, ReadingOptions } from '../../contract/comparison.ts';
import {
  candidatesOf,
  chooseColumns,
  isConstant,
  isField,
  labelOf,
  WHOLE_OF,
  type Candidate,
  type Choice,
} from './choose-columns.ts';
import { concatenate, nearestIndex, type Dataset } from './dataset.ts';
import { parseUnit } from './units.ts';

const BACKGROUND_OF = { theta: 'potentialTemperature', p: 'pressure', rho: 'density' } as const;

/** The column in SI units. */
function inUnits(
  column: Candidate,
  base: string,
  given: string | undefined,
  flag: string,
  notes: string[],
  isDifference = false,
): Float64Array {
  if (column.fault) throw new InputError(column.fault);
  const text = given ?? column.unit;
  if (!text) return column.values;
  const unit = parseUnit(text);
  // A word in brackets is more likely a label than a unit.
  if (!unit && !given && /^\p{L}{4}/u.test(text)) {
    notes.push(`"${text}" in ${labelOf(column)} is not a known unit, so ${base} was assumed.`);
    return column.values;
  }
  if (!unit || (unit.base !== base && unit.base !== '1'))
    throw new InputError(
      `The unit "${text}" of ${labelOf(column)} cannot be turned into ${base}. Give the unit (${flag}).`,
    );
  const offset = isDifference ? 0 : unit.offset;
  return unit.factor === 1 && offset === 0
    ? column.values
    : column.values.map((value) => value * unit.factor + offset);
}

function positionsOf(
  column: Candidate,
  axis: Axis,
  { grid }: Case,
  options: ReadingOptions,
  notes: string[],
): Float64Array {
  const positions = inUnits(column, 'm', options.lengthUnit, '--length-unit', notes);
  const [least, most] = column.range;
  const length = extent(grid, axis);
  if (
    !options.lengthUnit &&
    !column.unit &&
    !isConstant(column) &&
    most - least < 0.002 * length &&
    grid[axis][1] > 100 * most
  )
    throw new InputError(
      `The positions in ${labelOf(column)} run from ${formatNumber(least)} to ${formatNumber(most)}, but the domain is ` +
        `${formatNumber(length)} m long in ${axis}. Give their unit, such as km (--length-unit).`,
    );
  return positions;
}

function valuesOf(
  { value, conserved }: Choice,
  field: FieldName,
  ys: Float64Array,
  flowCase: Case,
  options: ReadingOptions,
  notes: string[],
): Float64Array {
  if (!value) {
    const variables = (conserved ?? []).map((column) =>
      column && isField(column.role)
        ? inUnits(column, FIELDS[column.role].unit, undefined, '--column', notes)
        : new Float64Array(ys.length),
    );
    const formula = pointwiseField(
      flowCase,
      concatenate(variables),
      field as Exclude<FieldName, 'vorticity'>,
    );
    notes.push(`${field} was derived from the conserved variables, with the run's gas and atmosphere.`);
    const levelAt = levelFunction(flowCase);
    return ys.map((y, point) => formula(point, levelAt(y)));
  }
  const whole = (WHOLE_OF[field] ?? field) as keyof typeof BACKGROUND_OF;
  const values = inUnits(
    value,
    FIELDS[field].unit,
    options.valueUnit,
    '--value-unit',
    notes,
    value.role !== whole && field !== whole,
  );
  if (!(whole in BACKGROUND_OF) || (value.role !== whole && WHOLE_OF[value.role ?? 'x'] !== whole))
    return values;

  // Models often call a perturbation by the name of its whole; the size tells them apart.
  const levelAt = levelFunction(flowCase);
  const backgroundAt = (y: number) => levelAt(y)[BACKGROUND_OF[whole]];
  const isWhole = value.role === whole && largestMagnitude(values) > 0.3 * backgroundAt(flowCase.grid.y[1]);
  const sign = Number(field === whole) - Number(isWhole);
  if (sign !== 0)
    notes.push(`The run's resting atmosphere was ${sign > 0 ? 'added to' : 'taken from'} ${labelOf(value)}.`);
  else if (value.role !== field)
    notes.push(`The values of ${labelOf(value)} are small, so they were taken as ${field}.`);
  return sign === 0 ? values : values.map((each, point) => each + sign * backgroundAt(ys[point]));
}

/** A field's own points on the cut; or, when it has none there, its values interpolated along the cut. */
export function alongCut(points: Points, cut: Cut, flowCase: Case, notes: string[]): Points {
  const fixed = cut.axis === 'x' ? 0 : 1;
  const onCut = points.filter(
    (_, index) =>
      Math.abs(points[index - (index % 3) + fixed] - cut.at) < 1e-3 * spacing(flowCase.grid, cut.axis),
  );
  if (onCut.length >= 3 * 3) return onCut;
  notes.push('The field has no row of points on the cut, so it was interpolated there.');
  const values = sampleCut(flowCase, rasterise(points, flowCase), cut);
  const along = cellCentres(flowCase.grid, otherAxis(cut.axis));
  const across = along.map(() => cut.at);
  return withoutGaps(
    cut.axis === 'x' ? pointsFrom(across, along, values) : pointsFrom(along, across, values),
  );
}

const withoutGaps = (points: Points): Points =>
  points.filter((_, index) => {
    const first = index - (index % 3);
    return Number.isFinite(points[first] + points[first + 1] + points[first + 2]);
  });

/** Keeps the rows of one time, when the table has a column of times. */
function atOneTime(dataset: Dataset, wanted: number | undefined, notes: string[]): Dataset {
  const columns = candidatesOf(dataset);
  const clock = columns.find(({ role }) => role === 'time');
  if (!clock || columns.length < 3 || parseUnit(clock.unit ?? 's')?.base !== 's') return dataset;
  const times = inUnits(clock, 's', undefined, '--time', notes);
  const time = times[nearestIndex(times, wanted ?? rangeOf(times)[1])];
  return {
    ...dataset,
    time,
    columns: dataset.columns.map((column) => ({
      ...column,
      values: column.values.filter((_, row) => times[row] === time),
    })),
  };
}

function cutOf(choice: Choice, stated: Cut | undefined, flowCase: Case): Cut | undefined {
  if (flowCase.grid.ny === 1) return middleCut(flowCase, 'y');
  if (choice.x && choice.y) return stated;
  const fixed = choice.x ? 'y' : 'x';
  if (stated?.axis === fixed) return stated;
  const example = `--at ${fixed}=${formatNumber(middleCut(flowCase, fixed).at)}`;
  throw new MissingCut(
    `The file is a curve along ${otherAxis(fixed)}. Say at which ${fixed} it lies, for example ${example}.`,
    fixed,
  );
}

/** Points that share one coordinate are a cut of their own, which must be the one asked for. */
function placeLine(
  points: Points,
  axis: Axis,
  asked: Cut | undefined,
  { grid }: Case,
): { points: Points; cut: Cut } {
  const fixed = axis === 'x' ? 0 : 1;
  const own: Cut = { axis, at: points[fixed] };
  // A line that was written as a 3-D grid has zeros for the coordinates that it lacks.
  if (asked?.axis === axis && own.at === 0)
    return { points: points.map((value, index) => (index % 3 === fixed ? asked.at : value)), cut: asked };
  if (asked && (asked.axis !== axis || Math.abs(asked.at - own.at) > 1e-3 * spacing(grid, axis)))
    throw new InputError(
      `The file's points lie at ${axis} = ${formatNumber(own.at, 6)} m, not on the cut that was asked for. Leave the cut out.`,
    );
  return { points, cut: own };
}

/** A curve whose place in the domain is not known. */
export class MissingCut extends InputError {
  constructor(
    message: string,
    readonly axis: Axis,
  ) {
    super(message);
  }
}

/** Turns a dataset into points of one field, in SI units, for comparison with a run of `flowCase`. */
export function interpret(
  whole: Dataset,
  flowCase: Case,
  options: ReadingOptions,
): { reading: Reading; points: Points } {
  const notes = [...whole.notes];
  const dataset = atOneTime(whole, options.time, notes);
  const columns = candidatesOf(dataset);
  const offered = columns.map(({ role }) => role).filter(isField);
  const field =
    options.field ??
    (offered.length === 1 && WHOLE_OF[primaryField(flowCase)] !== offered[0]
      ? offered[0]
      : primaryField(flowCase));
  const choice = chooseColumns(
    columns,
    field,
    flowCase.grid,
    { ...options, cut: options.cut ?? dataset.cut },
    notes,
  );
  if (!choice.x && (!choice.y || flowCase.grid.ny === 1))
    throw new InputError(
      `No column holds the positions. The file has ${columns.map(labelOf).join(', ')}. Say which does (--x-column).`,
    );

  let cut = cutOf(choice, options.cut ?? (choice.x && choice.y ? undefined : dataset.cut), flowCase);
  if (cut && cut === dataset.cut)
    notes.push(`The cut ${cut.axis} = ${formatNumber(cut.at, 6)} m was taken from the file's remarks.`);
  const rows = columns[0].values.length;
  const [xs, ys] = (['x', 'y'] as const).map((axis) => {
    const column = axis === 'y' && flowCase.grid.ny === 1 ? undefined : choice[axis];
    return column
      ? positionsOf(column, axis, flowCase, options, notes)
      : new Float64Array(rows).fill(cut?.at ?? 0);
  });
  let points = withoutGaps(pointsFrom(xs, ys, valuesOf(choice, field, ys, flowCase, options, notes)));
  const skipped = rows - points.length / 3;
  if (skipped > 0)
    notes.push(
      `${formatCount(skipped)} ${skipped === 1 ? 'row' : 'rows'} with an empty or NaN cell ${skipped === 1 ? 'was' : 'were'} skipped.`,
    );

  if (choice.x && choice.y && flowCase.grid.ny > 1) {
    const level = isConstant(choice.y) ? 'y' : isConstant(choice.x) ? 'x' : undefined;
    if (level) ({ points, cut } = placeLine(points, level, cut, flowCase));
    else if (cut) points = alongCut(points, cut, flowCase, notes);
  }
  if (points.length === 0) throw new InputError('No row has both a position and a value.');

  const reading: Reading = {
    field,
    column: choice.value?.number,
    xColumn: choice.x?.number,
    yColumn: choice.y?.number,
    lengthUnit: options.lengthUnit ?? (choice.x ?? choice.y)?.unit ?? 'm',
    valueUnit: options.valueUnit ?? choice.value?.unit ?? FIELDS[field].unit,
    cut,
    time: dataset.time ?? options.time,
    skipped,
    notes,
  };
  return { reading, points };
}
