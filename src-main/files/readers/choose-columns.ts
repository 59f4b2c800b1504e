// Decides which columns of a dataset are the coordinates and the value. Whatever is a guess goes into the notes.

import { FIELD_NAMES, FIELDS, type FieldName } from '../../../src-solver/case/fields.ts';
import { extent, type Axis } from '../../../src-solver/case/grid.ts';
import { InputError } from '../../../src-solver/case/input-error.ts';
import { rangeOf } from '../../../src-solver/case/range.ts';
import { otherAxis } from '../../../src-solver/case/sampling.ts';
import type { Grid } from '../../../src-solver/case/schema.ts';
import type { ReadingOptions } from '../../contract/comparison.ts';
import { parseHeading, type Role } from './column-names.ts';
import type { Column, Dataset } from './dataset.ts';
import { parseUnit } from './units.ts';

export interface Candidate extends Column {
  /** From 1, as users count. */
  number: number;
  role?: Role;
  range: [number, number];
}

export interface Choice {
  x?: Candidate;
  y?: Candidate;
  /** Absent when the field is derived from `conserved`. */
  value?: Candidate;
  conserved?: (Candidate | undefined)[];
}

/** A perturbation and its whole differ by the resting atmosphere, so either can stand for the other. */
export const WHOLE_OF: Partial<Record<Role, FieldName>> = {
  theta_prime: 'theta',
  p_prime: 'p',
  rho_prime: 'rho',
};

export const labelOf = ({ number, name, group }: Pick<Candidate, 'number' | 'name' | 'group'>): string =>
  `column ${number}${name || group ? ` (${[group, name].filter(Boolean).join(': ')})` : ''}`;

export const isField = (role?: Role): role is FieldName => FIELD_NAMES.some((name) => name === role);
export const isConstant = ({ range }: Candidate): boolean => range[0] === range[1];
const isVertical = ({ role }: Candidate): boolean => role === 'y' || role === 'z';

export function candidatesOf({ columns }: Dataset): Candidate[] {
  const all = columns.map((column, index): Candidate => {
    const { role, unit } = parseHeading(column.name);
    return { ...column, number: index + 1, role, unit: column.unit ?? unit, range: rangeOf(column.values) };
  });
  const filled = all.filter(({ range, fault, role }) => range[0] <= range[1] || (fault && role));
  const [first] = filled;
  const countsRows =
    first && first.values[0] <= 1 && first.values.every((value, row) => value === first.values[0] + row);
  if (countsRows && filled.length > 2 && !first.role) first.role = 'index';
  return filled;
}

/** Whether the values could be positions along an axis, in metres or in kilometres. */
function spansAxis({ range: [least, most], unit }: Candidate, grid: Grid, axis: Axis): boolean {
  const stated = parseUnit(unit ?? '');
  if (stated) return stated.base === 'm';
  const length = extent(grid, axis);
  return [1, 1000].some((factor) => {
    const overlap = Math.min(factor * most, grid[axis][1]) - Math.max(factor * least, grid[axis][0]);
    return overlap > (factor === 1 ? 0.02 : 0.5) * length && overlap > 0.2 * factor * (most - least);
  });
}

function named(columns: Candidate[], wanted: string): Candidate {
  const text = wanted.trim().toLowerCase();
  const found =
    columns.find(({ number }) => String(number) === text) ??
    columns.find(({ name }) => name.toLowerCase() === text) ??
    columns.findLast(({ group }) => group?.toLowerCase() === text);
  if (!found)
    throw new InputError(
      `There is no column "${wanted}" with numbers. The file has ${columns.map(labelOf).join(', ')}.`,
    );
  return found;
}

/** Of y and z, the vertical is the one that varies. */
function verticalAmong(columns: Candidate[]): Candidate[] {
  const vertical = columns.filter(isVertical);
  const varying = vertical.filter((column) => !isConstant(column));
  if (new Set(varying.map(({ role }) => role)).size > 1)
    throw new InputError('Both y and z vary, so the data is 3-D. Say which is the vertical (--y-column).');
  return varying.length > 0
    ? varying
    : vertical.filter(({ range }, index) => range[0] !== 0 || index === 0).slice(-1);
}

/** Without usable names: position then value, in pairs or with several values, or x, y and a value. */
function chooseByPlace(
  columns: Candidate[],
  grid: Grid,
  along: Axis,
  value: Candidate | undefined,
  notes: string[],
): Choice {
  const [first, second, third] = columns;
  if (!second) throw new InputError('The file needs a column of positions and a column of values.');
  const isPair =
    columns.length % 2 === 0 &&
    columns.every((column, index) => spansAxis(column, grid, along) === (index % 2 === 0));
  const isLevel = isConstant(second) && second.range[0] >= grid.y[0] && second.range[0] <= grid.y[1];
  if (third && !isPair && grid.ny > 1 && (spansAxis(second, grid, 'y') || isLevel)) {
    if (columns.length > 3 && !value)
      throw new InputError(
        `The file has ${columns.length} columns without known names. Say which holds the values (--column).`,
      );
    return { x: first, y: second, value: value ?? third };
  }
  const swapped =
    !third && (value ? value === first : !spansAxis(first, grid, along) && spansAxis(second, grid, along));
  const chosen = value ?? (swapped ? first : second);
  const others = columns.filter(
    (column, index) => column !== chosen && index > 0 && (!isPair || index % 2 === 1),
  );
  if (!value && third) notes.push(severalCurves(chosen, others));
  return {
    [along]: swapped ? second : isPair ? (columns[columns.indexOf(chosen) - 1] ?? first) : first,
    value: chosen,
  };
}

const severalCurves = (chosen: Candidate, others: Candidate[]): string =>
  `The file holds several curves. The first, ${labelOf(chosen)}, was taken; --column chooses ${others.map(labelOf).join(' or ')}.`;

function chooseValue(columns: Candidate[], field: FieldName, notes: string[]): Choice | undefined {
  const having = (test: (role?: Role) => boolean) => columns.filter(({ role }) => test(role));
  const exact = having((role) => role === field);
  // A 3-D model's slice has both v and w, and one of them is zero.
  const moving = exact.filter((column) => !isConstant(column));
  const conserved = (['rho', 'rho_u', 'rho_v', 'e'] as const).map(
    (name) => having((role) => role === name)[0],
  );
  if (exact.length === 0 && field !== 'vorticity' && conserved[0] && conserved[1] && conserved[3])
    return { conserved };
  const related = having(
    (role) => role !== undefined && (role === WHOLE_OF[field] || WHOLE_OF[role] === field),
  );
  const [value, ...others] =
    [moving.sort((a, b) => Number(/^w/i.test(b.name)) - Number(/^w/i.test(a.name))), exact, related].find(
      ({ length }) => length > 0,
    ) ?? [];
  if (others.length > 0) notes.push(severalCurves(value, others));
  return value && { value };
}

export function chooseColumns(
  all: Candidate[],
  field: FieldName,
  grid: Grid,
  options: ReadingOptions,
  notes: string[],
): Choice {
  const [value, x, y] = [options.column, options.xColumn, options.yColumn].map((wanted) =>
    wanted ? named(all, wanted) : undefined,
  );
  const along = options.cut ? otherAxis(options.cut.axis) : 'x';
  const columns = all.filter(
    (column) =>
      column === value || (column.role !== 'index' && column.role !== 'time' && column !== x && column !== y),
  );
  const choice = value ? { value } : chooseValue(columns, field, notes);

  // A digitiser calls its two axes X and Y, whatever they show.
  const isDigitised =
    columns.length % 2 === 0 && columns.every(({ role }, index) => role === (index % 2 === 0 ? 'x' : 'y'));
  const places = columns.filter((column) => column !== choice?.value);
  const xs = places.filter(({ role }) => role === 'x');
  const ys = y ? [] : verticalAmong(isDigitised ? [] : places);
  if (!x && !y && (isDigitised || xs.length + ys.length === 0)) {
    const usable = columns.filter((column) => column === choice?.value || !isField(column.role));
    if (usable.length >= 2 || usable.length === columns.length) {
      const first =
        choice?.value === usable[0] && usable.length > 2 ? [...usable.slice(1), usable[0]] : usable;
      return chooseByPlace(first, grid, along, choice?.value, notes);
    }
  }

  const unknown = places.filter(({ role }) => !role || ((x ?? y) !== undefined && isDigitised));
  const picked = choice ?? (unknown.length > 0 ? { value: unknown[0] } : undefined);
  if (!picked)
    throw new InputError(
      `No column holds ${field} (${FIELDS[field].symbol}). The file has ${all.map(labelOf).join(', ')}. Choose another field, or a column (--column).`,
    );
  if (!choice && unknown.length > 1) notes.push(severalCurves(unknown[0], unknown.slice(1)));
  // With curves side by side, each has its positions to its left.
  const nearest = (found: Candidate[]) =>
    found.findLast(({ number }) => number < (picked.value?.number ?? Infinity)) ?? found[0];
  const isGiven = (x ?? y) !== undefined && isDigitised;
  return { ...picked, x: x ?? (isGiven ? undefined : nearest(xs)), y: y ?? nearest(ys) };
}
