import { computeField, FIELD_NAMES, primaryField } from '../../../src-solver/case/fields.ts';
import { cellCentres, spacing } from '../../../src-solver/case/grid.ts';
import type { Case } from '../../../src-solver/case/schema.ts';
import { bytesOf } from '../project/npy.ts';

const escaped = (text: string): string =>
  text.replace(/[<>&"'\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);

const opening = (type: string): string =>
  `<?xml version="1.0"?>\n<VTKFile type="${type}" version="1.0" byte_order="LittleEndian" header_type="UInt32">\n`;

function dataArray(name: string, values: Float64Array, shape = 'NumberOfComponents="1"'): string {
  const encoded = Buffer.concat([bytesOf(Uint32Array.of(values.byteLength)), bytesOf(values)]).toString(
    'base64',
  );
  return `<DataArray type="Float64" Name="${name}" ${shape} format="binary">${encoded}</DataArray>\n`;
}

/** One frame as a VTK image whose points are the cell centres. */
export function* imageChunks(flowCase: Case, state: Float64Array, time: number): Generator<string> {
  const { grid } = flowCase;
  const extent = `0 ${grid.nx - 1} 0 ${grid.ny - 1} 0 0`;
  const origin = `${cellCentres(grid, 'x')[0]} ${cellCentres(grid, 'y')[0]} 0`;
  yield `${opening('ImageData')}<ImageData WholeExtent="${extent}" Origin="${origin}" Spacing="${spacing(grid, 'x')} ${spacing(grid, 'y')} 1">\n`;
  yield `<FieldData>\n${dataArray('TimeValue', Float64Array.of(time), 'NumberOfTuples="1"')}</FieldData>\n`;
  yield `<Piece Extent="${extent}">\n<PointData Scalars="${primaryField(flowCase)}" Vectors="flow">\n`;
  for (const field of FIELD_NAMES) yield dataArray(field, computeField(flowCase, state, field));
  const components = [computeField(flowCase, state, 'u'), computeField(flowCase, state, 'v')];
  const flow = new Float64Array(3 * components[0].length).map(
    (_, index) => components[index % 3]?.[Math.floor(index / 3)] ?? 0,
  );
  yield dataArray('flow', flow, 'NumberOfComponents="3"');
  yield '</PointData>\n</Piece>\n</ImageData>\n</VTKFile>\n';
}

export function collectionText(entries: { time: number; file: string }[]): string {
  const lines = entries.map(
    ({ time, file }) => `<DataSet timestep="${time}" part="0" file="${escaped(file)}"/>\n`,
  );
  return `${opening('Collection')}<Collection>\n${lines.join('')}</Collection>\n</VTKFile>\n`;
}
