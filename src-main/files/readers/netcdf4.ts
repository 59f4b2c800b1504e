import type { Dataset as Hdf5Dataset } from 'h5wasm';
import { InputError } from '../../../src-solver/case/input-error.ts';
import { checkedCount, type Dataset } from './dataset.ts';
import { datasetOfVariables, type Variable } from './netcdf.ts';

export const isHdf5 = (bytes: Buffer): boolean => bytes.toString('latin1', 0, 4) === '\x89HDF';

const [INTEGER_CLASS, FLOAT_CLASS] = [0, 1];
const WANTED_ATTRIBUTES = [
  'units',
  'standard_name',
  'long_name',
  'axis',
  '_FillValue',
  'missing_value',
  'scale_factor',
  'add_offset',
  'NAME',
];

function variableOf(name: string, dataset: Hdf5Dataset): Variable[] {
  const { attrs, metadata } = dataset;
  const shape = dataset.shape ?? [];
  const attributes = new Map(
    WANTED_ATTRIBUTES.filter((key) => key in attrs).map((key) => [key, attrs[key].value]),
  );
  const isBareDimension = String(attributes.get('NAME')).startsWith('This is a netCDF dimension');
  if (isBareDimension || ![INTEGER_CLASS, FLOAT_CLASS].includes(metadata.type)) return [];
  const dimensions = shape.map((size, index) => {
    const scale = dataset.get_attached_scales(index)[0]?.split('/').at(-1);
    return scale ?? (attributes.has('NAME') ? name : `unnamed ${size}`);
  });
  const read = (index?: number) => {
    checkedCount(
      shape.slice(index === undefined ? 0 : 1).reduce((product, size) => product * size, 1),
      'values',
    );
    const values = index === undefined ? dataset.value : dataset.slice([[index, index + 1]]);
    return Float64Array.from((ArrayBuffer.isView(values) ? values : [values]) as ArrayLike<unknown>, Number);
  };
  return [{ name, dimensions, shape, attributes, read }];
}

/** NetCDF-4 is HDF5 with dimension scales. The library is large, so it loads only when needed. */
export async function readNetcdf4(bytes: Buffer, time?: number): Promise<Dataset> {
  const hdf5 = await import('h5wasm');
  const library = await hdf5.ready;
  library.activate_throwing_error_handler();
  // A copy in the library's own memory keeps links inside the file from reaching the disk.
  library.FS.writeFile('reference.nc', bytes);
  let file;
  try {
    file = new hdf5.File('reference.nc', 'r');
    const root = file;
    const variables = root.keys().flatMap((name) => {
      const entry = root.get(name);
      return entry instanceof hdf5.Dataset ? variableOf(name, entry) : [];
    });
    return datasetOfVariables('NetCDF-4', variables, time);
  } catch (error) {
    throw error instanceof InputError
      ? error
      : new InputError('The NetCDF-4 file is cut off or damaged, or uses a filter other than deflate.');
  } finally {
    file?.close();
    library.FS.unlink('reference.nc');
  }
}
