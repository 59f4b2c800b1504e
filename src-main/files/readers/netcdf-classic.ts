import { NetCDFReader } from 'netcdfjs';
import { InputError } from '../../../src-solver/case/input-error.ts';
import { bytesPerValue, readBinary, type BinaryType, type Dataset } from './dataset.ts';
import { datasetOfVariables, type Variable } from './netcdf.ts';

const TYPES: Record<string, BinaryType | undefined> = {
  byte: 'i8',
  short: 'i16',
  int: 'i32',
  float: 'f32',
  double: 'f64',
};

export const isClassicNetcdf = (bytes: Buffer): boolean =>
  bytes.toString('latin1', 0, 3) === 'CDF' && bytes[3] < 9;

/** The library reads the header. It would read every time of a variable, so slices are taken here. */
export function readClassicNetcdf(bytes: Buffer, time?: number): Dataset {
  if (bytes[3] > 2)
    throw new InputError('The CDF-5 kind of NetCDF is not read. Convert it with: nccopy -k nc4');
  const { variables, dimensions, recordDimension } = new NetCDFReader(bytes);
  const numeric = (variables ?? []).flatMap((variable): Variable[] => {
    const type = TYPES[variable.type];
    if (!type) return [];
    const shape = variable.dimensions.map((id, index) =>
      variable.record && index === 0 ? recordDimension.length : dimensions[id].size,
    );
    const slab = shape.slice(1).reduce((product, size) => product * size, 1);
    const stride = variable.record ? (recordDimension.recordStep ?? 0) : slab * bytesPerValue(type);
    const slice = (index: number, count = slab) =>
      readBinary(bytes, variable.offset + index * stride, count, type, false);
    const whole = () => {
      if (!variable.record) return slice(0, slab * (shape[0] ?? 1));
      // Reading the last record first refuses a count that the file cannot hold.
      if (shape[0] > 0) slice(shape[0] - 1);
      const values = new Float64Array(slab * shape[0]);
      for (let index = 0; index < shape[0]; index++) values.set(slice(index), index * slab);
      return values;
    };
    const attributes = variable.attributes as { name: string; value: unknown }[];
    return [
      {
        name: variable.name,
        dimensions: variable.dimensions.map((id) => dimensions[id].name),
        shape,
        attributes: new Map(attributes.map(({ name, value }) => [name, value])),
        read: (index) => (index === undefined ? whole() : slice(index)),
      },
    ];
  });
  return datasetOfVariables('NetCDF classic', numeric, time);
}
