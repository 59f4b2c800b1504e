import type { Stats } from 'node:fs';
import { rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../../../src-solver/case/input-error.ts';
import { errorCode } from '../file-errors.ts';

/** Tells one state of a file from another. */
export type Stamp = string;
export const NO_FILE: Stamp = 'no file';

export const stampOf = ({ ino, size, mtimeMs }: Stats): Stamp => `${ino}:${size}:${mtimeMs}`;
export const stampAt = (path: string): Promise<Stamp> => stat(path).then(stampOf, () => NO_FILE);

/** The lock is held for one check and one rename, so one this old was left by a killed writer. */
const STALE_LOCK_MILLISECONDS = 3000;

async function takeLock(lock: string): Promise<void> {
  for (let waited = 0; ; waited += 25) {
    try {
      return await writeFile(lock, '', { flag: 'wx' });
    } catch (error) {
      if (errorCode(error) !== 'EEXIST') throw error;
      await (waited > STALE_LOCK_MILLISECONDS ? rm(lock, { force: true }) : sleep(25));
    }
  }
}

/** Runs `replace` only if the file is as expected, and so that no other Updraft can slip in between. */
export async function replaceIfUnchanged(
  path: string,
  expected: Stamp,
  replace: () => Promise<void>,
): Promise<void> {
  const lock = join(dirname(path), `.${basename(path).slice(0, 100)}.lock`);
  await takeLock(lock);
  try {
    const found = await stampAt(path);
    if (found !== expected && found !== NO_FILE)
      throw new InputError(
        `${path} was written by another program in the meantime, so it was left as it is. Save under another name.`,
      );
    await replace();
  } finally {
    await rm(lock, { force: true });
  }
}
