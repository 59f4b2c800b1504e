// From the variables of a NetCDF file, of either kind, to one row for each point at one time.

import { InputError } from '../../../src-solver/case/input-error.ts';
import { parseHeading } from './column-names.ts';
import { checkedCount, gridColumns, nearestIndex, type Column, type Dataset } from './dataset.ts';
import { parseUnit } from './units.ts';

export interface Variable {
  name: string;
  dimensions: string[];
  shape: number[];
  attributes: Map<string, unknown>;
  /** All values, or those at one index of the first dimension. */
  read(index?: number): Float64Array;
}

/** NetCDF's default fill for floats and doubles is 9.97e36. */
const DEFAULT_FILL = 9.9e36;
const textOf = ({ attributes }: Variable, key: string) =>
  typeof attributes.get(key) === 'string' ? String(attributes.get(key)) : undefined;

/** Applies the packing and the missing values of the CF conventions. */
function unpack(variable: Variable, index?: number): Column {
  const numberOf = (key: string) =>
    variable.attributes.has(key) ? Number(variable.attributes.get(key)) : undefined;
  const missing = [numberOf('_FillValue'), numberOf('missing_value')];
  const [factor, offset] = [numberOf('scale_factor'), numberOf('add_offset')];
  const values = variable.read(index).map((value) => {
    if (missing.includes(value) || Math.abs(value) > DEFAULT_FILL) return NaN;
    return factor === undefined && offset === undefined ? value : value * (factor ?? 1) + (offset ?? 0);
  });
  const names = [
    variable.name,
    textOf(variable, 'standard_name'),
    textOf(variable, 'long_name'),
    textOf(variable, 'axis'),
  ];
  return {
    name: names.find((name) => name && parseHeading(name).role) ?? variable.name,
    unit: textOf(variable, 'units'),
    values,
  };
}

export function datasetOfVariables(format: string, variables: Variable[], time?: number): Dataset {
  const clock = variables.find(
    (each) =>
      each.shape.length <= 1 &&
      (parseHeading(each.name).role === 'time' || textOf(each, 'units')?.includes(' since ')),
  );
  const timeDimension =
    clock?.dimensions[0] ??
    variables.flatMap((each) => each.dimensions).find((name) => parseHeading(name).role === 'time');
  const timeFactor = (clock && parseUnit(textOf(clock, 'units') ?? 's')?.factor) ?? 1;
  const times = clock && unpack(clock).values.map((value) => value * timeFactor);
  const isTimed = (variable: Variable) => variable.dimensions[0] === timeDimension;
  const spatial = (variable: Variable) =>
    variable.dimensions.flatMap((name, index) =>
      name === timeDimension || variable.shape[index] === 1 ? [] : [{ name, size: variable.shape[index] }],
    );
  const layoutOf = (variable: Variable) =>
    spatial(variable)
      .map(({ name }) => name)
      .join();

  const isAxis = ({ name, dimensions }: Variable) => dimensions.length === 1 && dimensions[0] === name;
  const data = variables.filter((each) => each !== clock && !isAxis(each) && spatial(each).length > 0);
  const rank = (variable: Variable) =>
    spatial(variable).length +
    (parseHeading(variable.name).role ? 0.5 : 0) -
    (/b(ou)?nds$/.test(variable.name) ? 9 : 0);
  const [lead] = [...data].sort((a, b) => rank(b) - rank(a));
  if (!lead) throw new InputError('The file has no variable that varies in space.');
  if (lead.dimensions.indexOf(timeDimension ?? '') > 0)
    throw new InputError(`Time must be the first dimension of ${lead.name}.`);
  if (isTimed(lead) && lead.shape[0] === 0) throw new InputError('The file has no times in it.');

  const alike = data.filter((each) => layoutOf(each) === layoutOf(lead));
  checkedCount(
    spatial(lead).reduce((product, { size }) => product * size, alike.length),
    'values',
  );
  const step = times ? nearestIndex(times, time) : lead.shape[0] - 1;
  const isCoordinate = ({ name }: Variable) => ['x', 'y', 'z'].includes(parseHeading(name).role ?? '');
  // The last dimension varies fastest.
  const axes = spatial(lead)
    .reverse()
    .map(({ name, size }): Column => {
      const along = variables.filter((each) => each.dimensions.join() === name && !alike.includes(each));
      const coordinate = along.find(isAxis) ?? along.find(isCoordinate);
      return coordinate
        ? unpack(coordinate)
        : { name: 'index', values: new Float64Array(size).map((_, index) => index) };
    });
  const columns = [
    ...gridColumns(axes),
    ...alike.map((each) => unpack(each, isTimed(each) ? step : undefined)),
  ];
  const others = data.filter((each) => !alike.includes(each) && !isCoordinate(each)).map(({ name }) => name);
  const notes = others.length > 0 ? [`Variables on other grids were left out: ${others.join(', ')}.`] : [];
  return { format, columns, time: times?.[step], notes };
}
