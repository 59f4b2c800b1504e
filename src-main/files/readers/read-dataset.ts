import { dirname, isAbsolute, join, relative } from 'node:path';
import { computeField, FIELD_NAMES } from '../../../src-solver/case/fields.ts';
import { activeAxes, cellCentres } from '../../../src-solver/case/grid.ts';
import { InputError, messageOf } from '../../../src-solver/case/input-error.ts';
import { LIMITS } from '../../../src-solver/case/limits.ts';
import type { ReadingOptions } from '../../contract/comparison.ts';
import { frameNear } from '../../contract/project.ts';
import { isZip } from '../project/archive.ts';
import { Project } from '../project/project.ts';
import { decodeText, readLimited } from '../read-file.ts';
import { gridColumns, nearestIndex, type Dataset } from './dataset.ts';
import { isHyparBinary, readHyparBinary } from './hypar-binary.ts';
import { isClassicNetcdf, readClassicNetcdf } from './netcdf-classic.ts';
import { isHdf5, readNetcdf4 } from './netcdf4.ts';
import { isTecplot, readTecplot } from './tecplot.ts';
import { readTextTable } from './text-table.ts';
import { isLegacyVtk, readLegacyVtk } from './vtk-legacy.ts';
import { isXmlVtk, readVtkCollection, readXmlVtk } from './vtk-xml.ts';

export type Source = { path: string } | { text: string };
type Options = Pick<ReadingOptions, 'time' | 'decimal'>;

/** The last run of another project. A project can be far larger than the limit, since only one frame is read. */
async function readProjectFrame(path: string, time?: number): Promise<Dataset> {
  const project = await Project.open(path).catch((error: unknown) => {
    throw /\.(xlsx|ods)$/i.test(path)
      ? new InputError(`${path} is a workbook. Save its sheet as CSV.`)
      : error;
  });
  try {
    const run = project.manifest.runs.findLast(({ frames }) => frames.length > 0);
    const frame = run && frameNear(run.frames, time);
    if (!frame) throw new InputError(`${path} holds no run with frames.`);
    const state = await project.readFrame(run, frame.index);
    const axes = activeAxes(run.case.grid).map((axis) => ({
      name: axis,
      unit: 'm',
      values: cellCentres(run.case.grid, axis),
    }));
    const fields = FIELD_NAMES.map((name) => ({ name, values: computeField(run.case, state, name) }));
    return {
      format: 'Updraft project',
      columns: [...gridColumns(axes), ...fields],
      time: frame.time,
      notes: [`The run "${run.name}" was read.`, ...project.warnings],
    };
  } finally {
    await project.close();
  }
}

/** Tells the format by the contents, whatever the name. */
export async function parseDataset(bytes: Buffer, { time, decimal }: Options = {}): Promise<Dataset> {
  try {
    if (isClassicNetcdf(bytes)) return readClassicNetcdf(bytes, time);
    if (isHdf5(bytes)) return await readNetcdf4(bytes, time);
    if (isHyparBinary(bytes)) return readHyparBinary(bytes);
    if (isLegacyVtk(bytes) && /^BINARY/im.test(bytes.toString('latin1', 0, 400))) return readLegacyVtk(bytes);
    if (isXmlVtk(bytes)) return readXmlVtk(bytes);
  } catch (error) {
    // Libraries and decoders meet a damaged file with errors of their own.
    throw error instanceof InputError
      ? error
      : new InputError(`The file is cut off or damaged (${messageOf(error).slice(0, 200)}).`);
  }
  const { text, encoding } = decodeText(bytes);
  if (text.trim() === '') throw new InputError('The file is empty.');
  if (text.slice(0, 4096).includes('\0'))
    throw new InputError(
      "The format is not known. Updraft reads text tables, Tecplot ASCII, NetCDF, VTK, HyPar's output and its own projects.",
    );
  if (isLegacyVtk(Buffer.from(text.slice(0, 20)))) return readLegacyVtk(Buffer.from(text));
  const dataset = isTecplot(text) ? readTecplot(text, time) : readTextTable(text, decimal);
  return encoding === 'utf-8' ? dataset : { ...dataset, format: `${dataset.format}, ${encoding}` };
}

export async function readDataset(source: Source, options: Options = {}): Promise<Dataset> {
  if ('text' in source) return parseDataset(Buffer.from(source.text), options);
  const { path } = source;
  if (await isZip(path)) return readProjectFrame(path, options.time);
  const bytes = await readLimited(path, LIMITS.referenceFileBytes);
  const collection = isXmlVtk(bytes) ? readVtkCollection(bytes) : undefined;
  if (!collection?.length) return parseDataset(bytes, options);

  const { time, file } =
    collection[
      nearestIndex(
        collection.map((entry) => entry.time),
        options.time,
      )
    ];
  const member = join(dirname(path), file);
  if (isAbsolute(file) || relative(dirname(path), member).startsWith('..'))
    throw new InputError(
      `The collection points outside its own folder, to ${file}. Choose that file itself.`,
    );
  return { ...(await parseDataset(await readLimited(member, LIMITS.referenceFileBytes))), time };
}
