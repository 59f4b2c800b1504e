import { open, readdir, realpath, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { errorCode, explained } from './file-errors.ts';

export type Chunks = Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

let serial = 0;

export function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

const draftPrefix = (path: string): string => `.${basename(path).slice(0, 100)}.draft-`;

/** A private name beside `path`, which tells its owner by the process id. */
export const draftPath = (path: string): string =>
  join(dirname(path), `${draftPrefix(path)}${process.pid}-${serial++}`);

/** Removes what killed processes left beside `path`. */
export async function removeAbandonedDrafts(path: string): Promise<void> {
  const prefix = draftPrefix(path);
  for (const name of await readdir(dirname(path)).catch(() => [])) {
    const owner = name.startsWith(prefix) && /^(\d+)-\d+$/.exec(name.slice(prefix.length))?.[1];
    if (owner && !isAlive(Number(owner)))
      await rm(join(dirname(path), name), { recursive: true, force: true }).catch(() => {});
  }
}

/**
 * Writes beside `path`, flushes, and only then takes its place, so the old file is whole until the new one is.
 * `commit` may check or lock around that last move.
 */
export function writeAtomically(
  path: string,
  chunks: Chunks,
  commit = (move: () => Promise<void>) => move(),
): Promise<void> {
  return explained('write', path, async () => {
    const existing = await stat(path).catch(() => undefined);
    // A pipe or a device cannot be replaced, only written to.
    const inPlace = existing && !existing.isFile();
    const target = existing && !inPlace ? await realpath(path) : path;
    const draft = inPlace ? path : draftPath(target);
    const file = await open(draft, inPlace ? 'w' : 'wx', existing?.mode);
    try {
      for await (const chunk of chunks) await file.writeFile(chunk);
      if (inPlace) return;
      await file.sync();
      await file.close();
      await commit(() => rename(draft, target));
    } finally {
      await file.close();
      if (!inPlace) await rm(draft, { force: true });
    }
  });
}
