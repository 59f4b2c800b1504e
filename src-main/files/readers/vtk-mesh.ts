// What the legacy and the XML forms of VTK have in common.

import { InputError } from '../../../src-solver/case/input-error.ts';
import { checkedCount, component, gridColumns, type Column } from './dataset.ts';

export interface VtkArray {
  name: string;
  components: number;
  values: Float64Array;
}

export interface VtkMesh {
  /** Points along each axis, for a structured mesh. */
  dimensions?: number[];
  /** The coordinates along each axis, for a rectilinear mesh. */
  axes?: Float64Array[];
  /** x, y and z of each point, for any other. */
  points?: Float64Array;
  /** For an unstructured mesh: the points of its cells, and where each cell's list ends. */
  cells?: { connectivity: Float64Array; ends: Float64Array };
  pointData: VtkArray[];
  cellData: VtkArray[];
}

export const uniformAxes = (dimensions: number[], origin: number[], spacing: number[]): Float64Array[] =>
  dimensions.map((count, axis) =>
    new Float64Array(checkedCount(count, 'points')).map((_, index) => origin[axis] + index * spacing[axis]),
  );

function pointColumns({ axes, points }: VtkMesh): Column[] {
  if (axes) return gridColumns(axes.map((values, axis) => ({ name: 'xyz'[axis], values })));
  if (!points) throw new InputError('The VTK file has no points.');
  return [0, 1, 2].map((axis) => ({ name: 'xyz'[axis], values: component(points, 3, axis) }));
}

function cellCentres({ dimensions, cells }: VtkMesh, coordinate: Float64Array): Float64Array {
  if (cells) {
    const { connectivity, ends } = cells;
    return ends.map((end, cell) => {
      const corners = connectivity.subarray(cell > 0 ? ends[cell - 1] : 0, end);
      return corners.reduce((sum, point) => sum + coordinate[point], 0) / corners.length;
    });
  }
  if (!dimensions) throw new InputError('The VTK file has cell data but no cells.');
  const [nx, ny, nz] = dimensions;
  const [alongX, alongY, alongZ] = dimensions.map((count) => Math.max(1, count - 1));
  const steps = [nx > 1 ? 1 : 0, ny > 1 ? nx : 0, nz > 1 ? nx * ny : 0];
  const corners = steps.reduce(
    (found, step) => (step ? [...found, ...found.map((corner) => corner + step)] : found),
    [0],
  );
  return new Float64Array(checkedCount(alongX * alongY * alongZ, 'cells')).map((_, cell) => {
    const first =
      (cell % alongX) +
      nx * ((Math.floor(cell / alongX) % alongY) + ny * Math.floor(cell / (alongX * alongY)));
    return corners.reduce((sum, corner) => sum + coordinate[first + corner], 0) / corners.length;
  });
}

/** Point data with its points; or, in a file without any, cell data with the centres of its cells. */
export function meshColumns(mesh: VtkMesh): Column[] {
  const onCells = mesh.pointData.length === 0;
  const arrays = onCells ? mesh.cellData : mesh.pointData;
  if (arrays.length === 0) throw new InputError('The VTK file has no point or cell data.');
  const places = pointColumns(mesh).map((column) =>
    onCells ? { ...column, values: cellCentres(mesh, column.values) } : column,
  );
  const count = places[0].values.length;
  const variables = arrays.flatMap(({ name, components, values }) => {
    if (values.length !== count * components || components > 9)
      throw new InputError(
        `The array "${name}" has ${values.length} values, which does not fit ${count} ${onCells ? 'cells' : 'points'}.`,
      );
    if (components === 1) return [{ name, values }];
    const stem = /^(u|vel|velo|velocity|wind)$/i.test(name) ? 'velocity' : name;
    return Array.from({ length: components }, (_, index) => ({
      name: `${stem}_${'xyz'[index] ?? index}`,
      values: component(values, components, index),
    }));
  });
  return [...places, ...variables];
}

export const timeIn = (arrays: VtkArray[]): number | undefined =>
  arrays.find(({ name }) => /^time(value)?$/i.test(name))?.values[0];
