import { mkdir, mkdtemp, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { InputError, messageOf } from '../../src-solver/case/input-error.ts';
import { draftPath, removeAbandonedDrafts } from '../files/atomic-write.ts';
import { explained } from '../files/file-errors.ts';
import type { Project } from '../files/project/project.ts';
import { tell } from './terminal.ts';

export async function refuseToReplace(path: string, force: boolean | undefined): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  if (existing && !existing.isFile())
    throw new InputError(`${path} is not a plain file. Give --out the name of a file.`);
  if (existing && !force)
    throw new InputError(`${path} already exists. Choose another name, or add --force to replace it.`);
}

/** Working files lie beside the project: that shows at once if it cannot be written, and /tmp may be memory. */
export async function withWorkFolder<Result>(
  path: string,
  action: (folder: string) => Promise<Result>,
): Promise<Result> {
  await removeAbandonedDrafts(path);
  const folder = draftPath(path);
  await explained('write', path, () => mkdir(folder));
  try {
    return await action(folder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** When the save fails, the work goes to another place, and the error says where. */
export async function saveOrRescue(project: Project, path: string, replace = false): Promise<void> {
  try {
    (await project.save(path, replace)).forEach(tell);
  } catch (error) {
    const beside = async () => `${path.replace(/\.updraft$/i, '')}-rescued-${process.pid}.updraft`;
    const temporary = async () => join(await mkdtemp(join(tmpdir(), 'updraft-rescued-')), basename(path));
    for (const place of [beside, temporary]) {
      const rescued = await place()
        .then(async (other) => (await project.save(other), other))
        .catch(() => undefined);
      if (rescued) throw new InputError(`${messageOf(error)}\nThe work is safe in ${rescued}.`);
    }
    throw error;
  }
}
