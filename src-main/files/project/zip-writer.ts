// Writes zip files after PKWARE's APPNOTE. Entries are stored, not compressed: doubles hardly shrink. Their sizes are
// in the local headers, which lets a cut-off file be salvaged. yazl does that only for buffers, all of which it keeps
// to the end, and its checksum takes longer than the rest of a save.

import { InputError } from '../../../src-solver/case/input-error.ts';
import { checksum, type Stored } from './stored.ts';

export const LOCAL_HEADER_BYTES = 30;
export const LOCAL_SIGNATURE = 0x04034b50;

const CHUNK_BYTES = 2 ** 21;
/** A field with all bits set refers the reader to its Zip64 form. */
const [FULL_16, FULL_32] = [0xffff, 0xffffffff];
const [VERSION_PLAIN, VERSION_ZIP64] = [20, 45];
const MADE_ON_UNIX = 3 << 8;
const UTF8_NAMES = 1 << 11;
const PLAIN_FILE_MODE = 0o100644 * 2 ** 16;

/** Little-endian integers of the given widths in bytes. */
function packed(widths: number[], values: number[]): Buffer {
  const bytes = Buffer.allocUnsafe(widths.reduce((sum, width) => sum + width)).fill(0);
  widths.reduce(
    (at, width, index) => (bytes.writeUIntLE(values[index], at, Math.min(width, 6)), at + width),
    0,
  );
  return bytes;
}

const dosTime = (now: Date): number[] => [
  (now.getHours() << 11) | (now.getMinutes() << 5) | (now.getSeconds() >> 1),
  (Math.max(0, now.getFullYear() - 1980) << 9) | ((now.getMonth() + 1) << 5) | now.getDate(),
];

/** No entry reaches 4 GiB, so only its offset can need Zip64. */
function headersOf(name: Buffer, bytes: number, crc: number, offset: number, time: number[]) {
  const isFar = offset >= FULL_32;
  const version = isFar ? VERSION_ZIP64 : VERSION_PLAIN;
  const shared = packed(
    [2, 2, 2, 2, 2, 4, 4, 4, 2],
    [version, UTF8_NAMES, 0, ...time, crc, bytes, bytes, name.length],
  );
  const extra = isFar ? packed([2, 2, 8], [1, 8, offset]) : Buffer.alloc(0);
  return {
    local: Buffer.concat([packed([4], [LOCAL_SIGNATURE]), shared, packed([2], [0]), name]),
    central: Buffer.concat([
      packed([4, 2], [0x02014b50, MADE_ON_UNIX | VERSION_ZIP64]),
      shared,
      packed([2, 2, 2, 2, 4, 4], [extra.length, 0, 0, 0, PLAIN_FILE_MODE, Math.min(offset, FULL_32)]),
      name,
      extra,
    ]),
  };
}

function endOfDirectory(count: number, bytes: number, offset: number): Buffer {
  const shortCount = Math.min(count, FULL_16);
  const end = packed(
    [4, 2, 2, 2, 2, 4, 4, 2],
    [0x06054b50, 0, 0, shortCount, shortCount, bytes, Math.min(offset, FULL_32), 0],
  );
  if (count < FULL_16 && offset < FULL_32) return end;
  const zip64End = packed(
    [4, 8, 2, 2, 4, 4, 8, 8, 8, 8],
    [0x06064b50, 44, MADE_ON_UNIX | VERSION_ZIP64, VERSION_ZIP64, 0, 0, count, count, bytes, offset],
  );
  return Buffer.concat([zip64End, packed([4, 4, 8, 4], [0x07064b50, 0, offset + bytes, 1]), end]);
}

/** The bytes of a zip file, in two buffers that take turns. An entry that turns out damaged is left out. */
export function* zipChunks(
  entries: Iterable<[name: string, contents: Stored]>,
  onDamage: (error: InputError) => void,
): Generator<Buffer> {
  const time = dosTime(new Date());
  const directory: Buffer[] = [];
  let [chunk, other] = [Buffer.alloc(0), Buffer.alloc(0)];
  let [used, offset] = [0, 0];
  for (const [text, contents] of entries) {
    const name = Buffer.from(text);
    const size = LOCAL_HEADER_BYTES + name.length + contents.bytes;
    if (used > 0 && used + size > chunk.length) {
      yield chunk.subarray(0, used);
      [chunk, other, used] = [other, chunk, 0];
    }
    if (size > chunk.length) chunk = Buffer.allocUnsafe(Math.max(size, CHUNK_BYTES));
    const data = chunk.subarray(used + size - contents.bytes, used + size);
    try {
      const { local, central } = headersOf(
        name,
        data.length,
        contents.readInto(data) ?? checksum(data),
        offset,
        time,
      );
      local.copy(chunk, used);
      directory.push(central);
      used += size;
      offset += size;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      onDamage(error);
    }
  }
  yield chunk.subarray(0, used);
  const listing = Buffer.concat(directory);
  yield listing;
  yield endOfDirectory(directory.length, listing.length, offset);
}
