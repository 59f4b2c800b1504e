import { inflateSync } from 'node:zlib';
import { XMLParser } from 'fast-xml-parser';
import { InputError } from '../../../src-solver/case/input-error.ts';
import {
  bytesPerValue,
  checkedCount,
  concatenate,
  readBinary,
  type BinaryType,
  type Dataset,
} from './dataset.ts';
import { isMissing, parseNumber } from './numbers.ts';
import { meshColumns, timeIn, uniformAxes, type VtkArray, type VtkMesh } from './vtk-mesh.ts';

type Element = Record<string, unknown>;

export const isXmlVtk = (bytes: Buffer): boolean => bytes.subarray(0, 1000).includes('<VTKFile');

const children = (element: Element | undefined, name: string): Element[] =>
  (element?.[name] as Element[] | undefined) ?? [];
const attribute = (element: Element | undefined, name: string) =>
  element?.[`@_${name}`] as string | undefined;
const numbersIn = (text = ''): number[] => text.split(/\s+/).filter(Boolean).map(Number);

/** Appended data may be raw bytes, which are no XML, so it is cut off before parsing. */
function parseDocument(bytes: Buffer): { root: Element; appended: Buffer; isRaw: boolean } {
  const start = bytes.indexOf('<AppendedData');
  const dataStart = start < 0 ? bytes.length : bytes.indexOf('_', start) + 1;
  const xml = start < 0 ? bytes.toString() : `${bytes.toString('utf8', 0, start)}</VTKFile>`;
  const parser = new XMLParser({
    ignoreAttributes: false,
    parseTagValue: false,
    processEntities: false,
    alwaysCreateTextNode: true,
    isArray: (_name, _path, _isLeaf, isAttribute) => !isAttribute,
  });
  const [root] = children(parser.parse(xml), 'VTKFile');
  return {
    root,
    appended: bytes.subarray(dataStart),
    isRaw: start >= 0 && bytes.subarray(start, dataStart).includes('raw'),
  };
}

/** Returns a reader for the file's arrays, in whichever encoding each has. */
function arrayReader({
  root,
  appended,
  isRaw,
}: ReturnType<typeof parseDocument>): (array: Element) => VtkArray {
  const littleEndian = attribute(root, 'byte_order') !== 'BigEndian';
  const sizeType = attribute(root, 'header_type') === 'UInt64' ? 'u64' : 'u32';
  const sizeBytes = bytesPerValue(sizeType);
  const compressor = attribute(root, 'compressor');
  if (compressor && compressor !== 'vtkZLibDataCompressor')
    throw new InputError(`${compressor} is not read. Save with zlib, or without compression.`);

  function unpack(source: Buffer, raw: boolean): Buffer {
    const lengthOf = (bytes: number) => (raw ? bytes : 4 * Math.ceil(bytes / 3));
    const take = (start: number, bytes: number) => {
      const part = source.subarray(start, start + lengthOf(bytes));
      return raw ? part : Buffer.from(part.toString('latin1'), 'base64');
    };
    const sizes = (count: number) => readBinary(take(0, count * sizeBytes), 0, count, sizeType, littleEndian);
    const [first] = sizes(1);
    if (!compressor) {
      // Some writers encode the size apart from the data, and so pad it.
      const padded = !raw && source[lengthOf(sizeBytes) - 1] === '='.charCodeAt(0);
      return padded
        ? take(lengthOf(sizeBytes), first)
        : take(0, sizeBytes + first).subarray(sizeBytes, sizeBytes + first);
    }
    const [, blockBytes, , ...packedSizes] = sizes(3 + first);
    checkedCount(Math.ceil((first * blockBytes) / 8), 'values');
    const packed = take(
      lengthOf((3 + first) * sizeBytes),
      packedSizes.reduce((sum, size) => sum + size, 0),
    );
    let offset = 0;
    return Buffer.concat(
      packedSizes.map((size) =>
        inflateSync(packed.subarray(offset, (offset += size)), { maxOutputLength: blockBytes + 1 }),
      ),
    );
  }

  return (array) => {
    const name = attribute(array, 'Name') ?? '';
    const components = Number(attribute(array, 'NumberOfComponents') ?? 1);
    const text = String(array['#text'] ?? '');
    const format = attribute(array, 'format');
    if (format === 'ascii') {
      const values = Float64Array.from(text.split(/\s+/).filter(Boolean), (word) => {
        const value = isMissing(word) ? NaN : parseNumber(word, 'point');
        if (value === undefined)
          throw new InputError(`In the array "${name}", "${word.slice(0, 40)}" is not a number.`);
        return value;
      });
      return { name, components, values };
    }
    const [, kind, bits] = /^(Int|UInt|Float)(8|16|32|64)$/.exec(attribute(array, 'type') ?? '') ?? [];
    if (!kind) throw new InputError(`The array "${name}" is not of a numeric type.`);
    const type = (kind[0].toLowerCase() + bits) as BinaryType;
    const bytes =
      format === 'appended'
        ? unpack(appended.subarray(Number(attribute(array, 'offset'))), isRaw)
        : unpack(Buffer.from(text.replace(/\s+/g, '')), false);
    return {
      name,
      components,
      values: readBinary(bytes, 0, Math.floor(bytes.length / bytesPerValue(type)), type, littleEndian),
    };
  };
}

/** The files of a .pvd collection with their times, or undefined for any other VTK file. */
export function readVtkCollection(bytes: Buffer): { time: number; file: string }[] | undefined {
  if (!bytes.subarray(0, 1000).includes('"Collection"')) return undefined;
  return children(children(parseDocument(bytes).root, 'Collection')[0], 'DataSet').map((entry) => ({
    time: Number(attribute(entry, 'timestep') ?? 0),
    file: (attribute(entry, 'file') ?? '').replace(/&#(\d+);/g, (_, code) =>
      String.fromCharCode(Number(code)),
    ),
  }));
}

export function readXmlVtk(bytes: Buffer): Dataset {
  const document = parseDocument(bytes);
  const readArray = arrayReader(document);
  const arraysIn = (parent: Element, name: string) =>
    children(children(parent, name)[0], 'DataArray').map(readArray);
  const type = attribute(document.root, 'type') ?? '';
  const [grid] = children(document.root, type);
  if (!/^(ImageData|(Rectilinear|Structured|Unstructured)Grid|PolyData)$/.test(type) || !grid)
    throw new InputError(`VTK files of the type "${type}" are not read. Save one grid in one file.`);
  if (!['', '1,0,0,0,1,0,0,0,1'].includes(numbersIn(attribute(grid, 'Direction')).join()))
    throw new InputError('The VTK image is rotated, which is not read.');

  const pieces = children(grid, 'Piece').map((piece) => {
    const mesh: VtkMesh = {
      pointData: arraysIn(piece, 'PointData'),
      cellData: arraysIn(piece, 'CellData'),
      points: arraysIn(piece, 'Points')[0]?.values,
    };
    const extent = numbersIn(attribute(piece, 'Extent'));
    if (extent.length === 6) mesh.dimensions = [0, 2, 4].map((low) => extent[low + 1] - extent[low] + 1);
    if (type === 'RectilinearGrid') mesh.axes = arraysIn(piece, 'Coordinates').map(({ values }) => values);
    if (type === 'ImageData') {
      const spacing = numbersIn(attribute(grid, 'Spacing') ?? '1 1 1');
      const origin = numbersIn(attribute(grid, 'Origin') ?? '0 0 0').map(
        (start, axis) => start + extent[2 * axis] * spacing[axis],
      );
      mesh.axes = uniformAxes(mesh.dimensions ?? [], origin, spacing);
    }
    const cells = arraysIn(piece, type === 'PolyData' ? 'Polys' : 'Cells');
    const [connectivity, ends] = ['connectivity', 'offsets'].map(
      (wanted) => cells.find(({ name }) => name === wanted)?.values,
    );
    if (connectivity && ends) mesh.cells = { connectivity, ends };
    return meshColumns(mesh);
  });
  if (pieces.length === 0) throw new InputError('The VTK file has no pieces.');
  const columns = pieces[0].map(({ name }, index) => ({
    name,
    values: concatenate(pieces.map((piece) => piece[index].values)),
  }));
  return { format: `VTK XML ${type}`, columns, time: timeIn(arraysIn(grid, 'FieldData')), notes: [] };
}
