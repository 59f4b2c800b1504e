import { GHOST_CELLS } from '../kernels/layout.ts';
import type { Case, Grid } from './schema.ts';

export type Axis = 'x' | 'y';

export const cellCount = (grid: Grid): number => grid.nx * grid.ny;
export const cellsAlong = (grid: Grid, axis: Axis): number => (axis === 'x' ? grid.nx : grid.ny);
export const extent = (grid: Grid, axis: Axis): number => grid[axis][1] - grid[axis][0];
export const spacing = (grid: Grid, axis: Axis): number => extent(grid, axis) / cellsAlong(grid, axis);

/** The axes along which the flow can vary: x alone in a 1-D case. */
export const activeAxes = (grid: Grid): Axis[] => (grid.ny === 1 ? ['x'] : ['x', 'y']);

export const smallestSpacing = (grid: Grid): number =>
  Math.min(...activeAxes(grid).map((axis) => spacing(grid, axis)));

export function cellCentres(grid: Grid, axis: Axis): Float64Array {
  const step = spacing(grid, axis);
  return Float64Array.from({ length: cellsAlong(grid, axis) }, (_, i) => grid[axis][0] + (i + 0.5) * step);
}

/** The same domain with at most `mostCells` cells, for previews and estimates. */
export function coarsened(grid: Grid, mostCells: number): Grid {
  const excess = cellCount(grid) / mostCells;
  if (excess <= 1) return grid;
  const ny = Math.min(grid.ny, Math.max(32, Math.floor(grid.ny / Math.sqrt(excess))));
  return { ...grid, nx: Math.min(grid.nx, Math.floor(mostCells / ny)), ny };
}

/** With this share of the cells along each axis, but no fewer than a stencil spans. */
export function scaledGrid(grid: Grid, share: number): Grid {
  const scaled = (count: number) => Math.max(Math.min(count, 6), Math.round(share * count));
  return { ...grid, nx: scaled(grid.nx), ny: scaled(grid.ny) };
}

export interface SourceCell {
  cell: number;
  sign: number;
}

/** The cell that each position of a line copies: ghosts wrap, or mirror with the normal momentum negated. */
export function sourceCells(
  { grid, boundaries }: Pick<Case, 'grid' | 'boundaries'>,
  axis: Axis,
): SourceCell[] {
  const cells = cellsAlong(grid, axis);
  const period = boundaries[axis] === 'wall' ? 2 * cells : cells;
  return Array.from({ length: cells + 2 * GHOST_CELLS }, (_, position) => {
    const index = (position - GHOST_CELLS + GHOST_CELLS * period) % period;
    return index < cells ? { cell: index, sign: 1 } : { cell: period - 1 - index, sign: -1 };
  });
}
