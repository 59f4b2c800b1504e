import { readSync } from 'node:fs';
import zlib from 'node:zlib';
import crc32 from 'crc-32';
import { formatBytes } from '../../../src-solver/case/format.ts';
import { InputError } from '../../../src-solver/case/input-error.ts';

/** Bytes that lie somewhere. The reader supplies the memory, so that a save can use the same for every array. */
export interface Stored {
  bytes: number;
  /** Fills `target`, which is `bytes` long. Returns the checksum, if reading has worked it out. */
  readInto(target: Buffer): number | undefined;
}

export const storedInMemory = (buffer: Buffer): Stored => ({
  bytes: buffer.length,
  readInto: (target) => void buffer.copy(target),
});

export const pastLimit = (name: string, { bytes }: Stored, limit: number): string =>
  `${name} unpacks to ${formatBytes(bytes)}, past the limit of ${formatBytes(limit)}.`;

export function readWhole(name: string, stored: Stored | undefined, limit: number): Buffer {
  if (!stored) throw new InputError(`${name} is missing from the project.`);
  if (stored.bytes > limit) throw new InputError(pastLimit(name, stored, limit));
  const buffer = Buffer.allocUnsafe(stored.bytes);
  stored.readInto(buffer);
  return buffer;
}

/** Says whether the file was long enough. */
export function fillFrom(descriptor: number, position: number, target: Buffer): boolean {
  for (let done = 0, count; done < target.length; done += count) {
    count = readSync(descriptor, target, done, target.length - done, position + done);
    if (count === 0) return false;
  }
  return true;
}

/** Node 18 lacks zlib's, which is three times as fast. */
export const checksum: (bytes: Buffer) => number = zlib.crc32 ?? ((bytes: Buffer) => crc32.buf(bytes) >>> 0);
