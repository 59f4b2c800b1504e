import { z } from 'zod';
import { cellCentres, cellsAlong, extent, spacing, type Axis } from './grid.ts';
import type { Case } from './schema.ts';

export type Domain = Pick<Case, 'grid' | 'boundaries'>;

/** A line across the domain: `axis` is the coordinate that is fixed. */
export const cutSchema = z.strictObject({ axis: z.enum(['x', 'y']), at: z.number() });
export type Cut = z.infer<typeof cutSchema>;

/** Two cells and the share of the second. Past the last centre it wraps, or holds the value next to the wall. */
function bracket({ grid, boundaries }: Domain, axis: Axis, coordinate: number): [number, number, number] {
  const count = cellsAlong(grid, axis);
  let place = (coordinate - grid[axis][0]) / spacing(grid, axis) - 0.5;
  // A cell's own centre must give back its value to the bit.
  if (Math.abs(place - Math.round(place)) < 1e-9) place = Math.round(place);
  const lower = Math.floor(place);
  const cell = (index: number) =>
    boundaries[axis] === 'periodic'
      ? ((index % count) + count) % count
      : Math.min(count - 1, Math.max(0, index));
  return [cell(lower), cell(lower + 1), place - lower];
}

const blend = (a: number, b: number, share: number): number => (share === 0 ? a : a + share * (b - a));

/** Bilinear interpolation between cell centres. */
export function sampleAt(domain: Domain, values: ArrayLike<number>, x: number, y: number): number {
  const [left, right, alongX] = bracket(domain, 'x', x);
  const [below, above, alongY] = bracket(domain, 'y', y);
  const inRow = (j: number) =>
    blend(values[j * domain.grid.nx + left], values[j * domain.grid.nx + right], alongX);
  return blend(inRow(below), inRow(above), alongY);
}

export function isInside({ grid }: Domain, axis: Axis, coordinate: number): boolean {
  if (cellsAlong(grid, axis) === 1) return true;
  const slack = 1e-9 * extent(grid, axis);
  return coordinate >= grid[axis][0] - slack && coordinate <= grid[axis][1] + slack;
}

export const otherAxis = (axis: Axis): Axis => (axis === 'x' ? 'y' : 'x');

/** The values where `axis` equals `at`, one for each cell of the other axis. */
export const sampleCut = (domain: Domain, values: ArrayLike<number>, { axis, at }: Cut): Float64Array =>
  cellCentres(domain.grid, otherAxis(axis)).map((along) =>
    axis === 'y' ? sampleAt(domain, values, along, at) : sampleAt(domain, values, at, along),
  );

export const middleCut = ({ grid }: Pick<Domain, 'grid'>, axis: Axis): Cut => ({
  axis,
  at: (grid[axis][0] + grid[axis][1]) / 2,
});

/** A field on another grid; NaN where that grid leaves this one's domain. */
export function resample(source: Domain, values: ArrayLike<number>, target: Domain['grid']): Float64Array {
  const [xs, ys] = [cellCentres(target, 'x'), cellCentres(target, 'y')];
  return Float64Array.from({ length: xs.length * ys.length }, (_, cell) => {
    const [x, y] = [xs[cell % xs.length], ys[Math.floor(cell / xs.length)]];
    return isInside(source, 'x', x) && isInside(source, 'y', y) ? sampleAt(source, values, x, y) : NaN;
  });
}
