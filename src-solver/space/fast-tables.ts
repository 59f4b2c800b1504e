// The tables that tell the fast scheme about its boundaries and about the background.

import { buoyancyFrequency, gravityOf, levelsOf, type Level } from '../case/atmosphere.ts';
import { cellCentres } from '../case/grid.ts';
import { initialFlow } from '../case/initial-state.ts';
import type { Case } from '../case/schema.ts';
import { Air, COLUMN_BYTES, FIRST_CELL, REFLECTION, SECOND_CELL } from '../kernels/fast/layout.ts';
import { DOUBLE, GHOST_CELLS, VECTOR } from '../kernels/layout.ts';
import { integersOf, type Machine } from '../wasm/machine.ts';
import { sourceCells, type SourceCell } from './axis-tables.ts';

/** The least scale of η, for flows that start isentropic. */
const ENTROPY_SCALE_FLOOR = 1e-6;

/** ε of the limiter: 1e-6 times the square of the largest |η| at the start. */
export function limiterEpsilon(flowCase: Case): number {
  const flowAt = initialFlow(flowCase);
  const [xs, ys] = [cellCentres(flowCase.grid, 'x'), cellCentres(flowCase.grid, 'y')];
  let largest = ENTROPY_SCALE_FLOOR;
  levelsOf(flowCase).forEach((level, j) => {
    for (const x of xs) {
      const { density, pressure } = flowAt(x, ys[j], level);
      const expansion =
        pressure === level.pressure ? 1 : (pressure / level.pressure) ** (-1 / flowCase.gas.gamma);
      largest = Math.max(largest, Math.abs((density / level.density) * expansion - 1));
    }
  });
  return 1e-6 * largest ** 2;
}

export const halfWidthOf = ({ grid }: Case): number => Math.ceil(grid.nx / 2);

/** For each position of a row, the cell that each of its two lanes copies. */
function lanesOf(flowCase: Case): SourceCell[][] {
  const sources = sourceCells(flowCase, 'x');
  const width = halfWidthOf(flowCase);
  return Array.from({ length: width + 2 * GHOST_CELLS }, (_, position) => [
    sources[position],
    sources[position + flowCase.grid.nx - width],
  ]);
}

export function storeColumns(machine: Machine, flowCase: Case): number {
  const lanes = lanesOf(flowCase);
  const table = machine.allocate(lanes.length * COLUMN_BYTES);
  const offsets = integersOf(table);
  lanes.forEach((pair, position) =>
    pair.forEach(({ cell, sign }, lane) => {
      const record = position * COLUMN_BYTES;
      offsets[(record + [FIRST_CELL, SECOND_CELL][lane]) / offsets.BYTES_PER_ELEMENT] = cell * DOUBLE;
      table.values[(record + REFLECTION) / DOUBLE + lane] = sign;
    }),
  );
  return table.address;
}

function airRecord(flowCase: Case, level: Level): number[] {
  const { gamma } = flowCase.gas;
  const gravity = gravityOf(flowCase);
  const enthalpy = (gamma * level.pressure) / ((gamma - 1) * level.density);
  const record: number[] = [];
  record[Air.density] = level.density;
  record[Air.perPressure] = 1 / level.pressure;
  record[Air.internalEnergy] = level.pressure / (gamma - 1);
  record[Air.enthalpy] = enthalpy;
  record[Air.stability] = gravity > 0 ? (enthalpy * buoyancyFrequency(flowCase) ** 2) / gravity : 0;
  record[Air.soundSpeed] = Math.sqrt((gamma - 1) * enthalpy);
  record[Air.wind] = flowCase.background.wind[0];
  record[Air.thickness] = 1;
  record[Air.slope] = 0;
  record[Air.groundSlope] = 0;
  return record;
}

export function storeAir(machine: Machine, flowCase: Case) {
  const table = levelsOf(flowCase).flatMap((level) =>
    airRecord(flowCase, level).flatMap((value) => [value, value]),
  );
  return { air: machine.storeDoubles(table), airStride: 0, airRowStride: Air.size * VECTOR };
}
