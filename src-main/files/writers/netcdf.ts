// The classic NetCDF format with 64-bit offsets, written frame by frame.

import { computeField, FIELD_NAMES, FIELDS, type FieldName } from '../../../src-solver/case/fields.ts';
import { cellCentres, cellCount } from '../../../src-solver/case/grid.ts';
import type { Frame, RunRecord } from '../../contract/project.ts';

const STANDARD_NAMES: Partial<Record<FieldName, string>> = {
  rho: 'air_density',
  u: 'x_wind',
  v: 'upward_air_velocity',
  p: 'air_pressure',
  theta: 'air_potential_temperature',
  speed: 'wind_speed',
};

const TAGS = { dimensions: 10, variables: 11, attributes: 12, text: 2, double: 6 };
const [TIME, Y, X] = [0, 1, 2];

type Attributes = Record<string, string | undefined>;

function integers(...values: number[]): Buffer {
  return Buffer.from(Uint32Array.from(values).buffer).swap32();
}

const doubles = (values: ArrayLike<number>): Buffer => Buffer.from(Float64Array.from(values).buffer).swap64();

function counted(text: string): Buffer {
  const bytes = Buffer.from(text);
  return Buffer.concat([integers(bytes.length), bytes, Buffer.alloc(-bytes.length & 3)]);
}

const list = (tag: number, items: Buffer[][]): Buffer =>
  Buffer.concat([integers(tag, items.length), ...items.flat()]);

const attributeList = (attributes: Attributes): Buffer =>
  list(
    TAGS.attributes,
    Object.entries(attributes).flatMap(([name, text]) =>
      text ? [[counted(name), integers(TAGS.text), counted(text)]] : [],
    ),
  );

function header({ name, case: flowCase }: RunRecord, records: number, dataStart: number): Buffer {
  const { grid } = flowCase;
  let offset = dataStart;
  const variable = (
    variableName: string,
    dimensions: number[],
    values: number,
    attributes: Attributes,
  ): Buffer[] => {
    const place = integers(TAGS.double, 8 * values, Math.floor(offset / 2 ** 32), offset % 2 ** 32);
    offset += 8 * values;
    return [
      counted(variableName),
      integers(dimensions.length, ...dimensions),
      attributeList(attributes),
      place,
    ];
  };
  return Buffer.concat([
    Buffer.from('CDF\x02'),
    integers(records),
    list(TAGS.dimensions, [
      [counted('time'), integers(0)],
      [counted('y'), integers(grid.ny)],
      [counted('x'), integers(grid.nx)],
    ]),
    attributeList({ Conventions: 'CF-1.8', title: name, source: 'Updraft', case: JSON.stringify(flowCase) }),
    list(TAGS.variables, [
      variable('x', [X], grid.nx, {
        units: 'm',
        axis: 'X',
        standard_name: 'projection_x_coordinate',
        long_name: 'Distance',
      }),
      variable('y', [Y], grid.ny, {
        units: 'm',
        axis: 'Z',
        positive: 'up',
        standard_name: 'height',
        long_name: 'Height',
      }),
      // The conventions want a date to count from; the flow has none of its own.
      variable('time', [TIME], 1, {
        units: 'seconds since 2000-01-01 00:00:00',
        axis: 'T',
        standard_name: 'time',
        calendar: 'standard',
      }),
      ...FIELD_NAMES.map((field) =>
        variable(field, [TIME, Y, X], cellCount(grid), {
          units: FIELDS[field].unit,
          standard_name: STANDARD_NAMES[field],
          long_name: FIELDS[field].title,
        }),
      ),
    ]),
  ]);
}

export async function* netcdfChunks(
  run: RunRecord,
  frames: Frame[],
  stateOf: (frame: Frame) => Promise<Float64Array>,
): AsyncGenerator<Buffer> {
  yield header(run, frames.length, header(run, frames.length, 0).length);
  yield doubles(cellCentres(run.case.grid, 'x'));
  yield doubles(cellCentres(run.case.grid, 'y'));
  for (const frame of frames) {
    const state = await stateOf(frame);
    yield doubles([frame.time]);
    for (const field of FIELD_NAMES) yield doubles(computeField(run.case, state, field));
  }
}
