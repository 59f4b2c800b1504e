import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { explainFileError } from '../file-errors.ts';
import { encodeNpy, type NpyArray } from './npy.ts';

// Work that is newer than the project file lies in a folder as loose files, under the names that they get in the zip.

/** A file there is whole or absent, whenever the process is killed. */
export function writeLoose(folder: string, name: string, bytes: Buffer | string): void {
  const path = join(folder, name);
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(`${path}.part`, bytes);
    renameSync(`${path}.part`, path);
  } catch (error) {
    throw explainFileError(error, 'write working files in', folder);
  }
}

export const writeLooseArray = (folder: string, name: string, array: NpyArray): void =>
  writeLoose(folder, name, encodeNpy(array));
