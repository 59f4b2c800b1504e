import { CELL_BYTES, VARIABLES } from '../layout';

export enum JacobiSetting {
  nx,
  ny,
  couplings,
  pivots,
  work,
}
export enum Neighbour {
  centre,
  west,
  east,
  south,
  north,
  size,
}
export const MATRIX_BYTES = VARIABLES * CELL_BYTES;
/** Cells of one colour are never neighbours, also across a periodic boundary. */
export const PROBE_COLOURS = 4;
