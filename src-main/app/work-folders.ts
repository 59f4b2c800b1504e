import { randomUUID } from 'node:crypto';
import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { app } from 'electron';
import { readJournal } from '../files/project/project.ts';

const root = (): string => join(app.getPath('userData'), 'work');

/** The name starts with the time, so that folders sort by age. */
export const newWorkFolder = (): string => join(root(), `${Date.now()}-${randomUUID()}`);

export const removeWorkFolder = (folder: string): Promise<void> =>
  rm(folder, { recursive: true, force: true });

/** The folders of killed apps that hold unsaved work, oldest first. The others are removed. */
export async function abandonedWork(): Promise<string[]> {
  const unsaved: string[] = [];
  for (const name of (await readdir(root()).catch(() => [])).sort()) {
    const folder = join(root(), name);
    const journal = await readJournal(folder).catch(() => undefined);
    if (journal?.unsaved) unsaved.push(folder);
    else await removeWorkFolder(folder).catch(() => {});
  }
  return unsaved;
}
