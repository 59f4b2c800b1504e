import { open, stat, type FileHandle } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { promisify } from 'node:util';
import { inflateRaw } from 'node:zlib';
import crc32 from 'crc-32';
import yauzl from 'yauzl';
import yazl from 'yazl';
import { formatBytes, formatCount } from '../../../src-solver/case/format.ts';
import { InputError } from '../../../src-solver/case/input-error.ts';
import { LIMITS } from '../../../src-solver/case/limits.ts';

interface Entry {
  headerOffset: number;
  storedBytes: number;
  bytes: number;
  crc: number;
  deflated: boolean;
}

const LOCAL_HEADER_BYTES = 30;
const LOCAL_SIGNATURE = 0x04034b50;

async function readAt(file: FileHandle, position: number, length: number): Promise<Buffer> {
  const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(length), 0, length, position);
  return buffer.subarray(0, bytesRead);
}

async function readLocalHeader(file: FileHandle, offset: number) {
  const header = await readAt(file, offset, LOCAL_HEADER_BYTES);
  if (header.length < LOCAL_HEADER_BYTES || header.readUInt32LE(0) !== LOCAL_SIGNATURE) return undefined;
  const nameBytes = header.readUInt16LE(26);
  return { header, nameBytes, dataOffset: offset + LOCAL_HEADER_BYTES + nameBytes + header.readUInt16LE(28) };
}

export async function isZip(path: string): Promise<boolean> {
  const isFile = (await stat(path).catch(() => undefined))?.isFile();
  const file = isFile && (await open(path).catch(() => undefined));
  return file ? (await readLocalHeader(file, 0).finally(() => file.close())) !== undefined : false;
}

const tooManyEntries = () =>
  new InputError(`The project has more than the limit of ${formatCount(LIMITS.projectEntries)} entries.`);

/** Serves yauzl's many small reads of the directory from a few large ones. */
class DirectoryReader extends yauzl.RandomAccessReader {
  private block: Buffer = Buffer.alloc(0);
  private blockStart = 0;

  constructor(private readonly file: FileHandle) {
    super();
  }

  override _readStreamForRange(start: number, end: number): Readable {
    return Readable.from(this.range(start, end), { objectMode: false });
  }

  private async *range(start: number, end: number): AsyncGenerator<Buffer> {
    if (start < this.blockStart || end > this.blockStart + this.block.length) {
      this.block = await readAt(this.file, start, Math.max(end - start, 2 ** 20));
      this.blockStart = start;
    }
    yield this.block.subarray(start - this.blockStart, end - this.blockStart);
  }
}

function readDirectory(file: FileHandle, size: number): Promise<Map<string, Entry>> {
  return new Promise((resolve, reject) => {
    // Names are only ever looked up, so they need no decoding and cannot do harm.
    yauzl.fromRandomAccessReader(
      new DirectoryReader(file),
      size,
      { lazyEntries: true, decodeStrings: false },
      (error, zip) => {
        if (error) return reject(error);
        if (zip.entryCount > LIMITS.projectEntries) return reject(tooManyEntries());
        const entries = new Map<string, Entry>();
        zip.on('error', reject).on('end', () => resolve(entries));
        zip.on('entry', (entry: yauzl.Entry) => {
          entries.set(entry.fileName.toString(), {
            headerOffset: entry.relativeOffsetOfLocalHeader,
            storedBytes: entry.compressedSize,
            bytes: entry.uncompressedSize,
            crc: entry.crc32,
            deflated: entry.compressionMethod !== 0,
          });
          zip.readEntry();
        });
        zip.readEntry();
      },
    );
  });
}

/** Without a directory, the entries can still be followed from the start of the file. */
async function salvageEntries(file: FileHandle, size: number): Promise<Map<string, Entry>> {
  const entries = new Map<string, Entry>();
  for (let offset = 0, count = 0; ; count++) {
    if (count > LIMITS.projectEntries) throw tooManyEntries();
    const local = await readLocalHeader(file, offset);
    if (!local) return entries;
    const { header, nameBytes, dataOffset } = local;
    const storedBytes = header.readUInt32LE(18);
    if (dataOffset + storedBytes > size) return entries;
    entries.set((await readAt(file, offset + LOCAL_HEADER_BYTES, nameBytes)).toString(), {
      headerOffset: offset,
      storedBytes,
      bytes: header.readUInt32LE(22),
      crc: header.readUInt32LE(14),
      deflated: header.readUInt16LE(8) !== 0,
    });
    offset = dataOffset + storedBytes;
  }
}

/** An open zip file. Opening reads only its directory; entries are read and checked on demand. */
export class Archive {
  private constructor(
    readonly file: FileHandle,
    private readonly entries: Map<string, Entry>,
    /** Whether the directory at the end of the file was there. */
    readonly isWhole: boolean,
  ) {}

  static async open(path: string): Promise<Archive> {
    const file = await open(path);
    try {
      const { size } = await file.stat();
      const listed = await readDirectory(file, size).catch((error: unknown) => {
        if (error instanceof InputError) throw error;
      });
      const entries = listed ?? (await salvageEntries(file, size));
      const unpacked = [...entries.values()].reduce((sum, { bytes }) => sum + bytes, 0);
      if (unpacked > LIMITS.projectBytes)
        throw new InputError(
          `${path} unpacks to ${formatBytes(unpacked)}, past the limit of ${formatBytes(LIMITS.projectBytes)}.`,
        );
      return new Archive(file, entries, listed !== undefined);
    } catch (error) {
      await file.close();
      throw error;
    }
  }

  sizeOf(name: string): number | undefined {
    return this.entries.get(name)?.bytes;
  }

  async read(name: string, limit: number): Promise<Buffer> {
    const entry = this.entries.get(name);
    if (!entry) throw new InputError(`${name} is missing from the project.`);
    if (Math.max(entry.bytes, entry.storedBytes) > limit)
      throw new InputError(
        `${name} unpacks to ${formatBytes(entry.bytes)}, past the limit of ${formatBytes(limit)}.`,
      );
    const local = await readLocalHeader(this.file, entry.headerOffset);
    let bytes = local && (await readAt(this.file, local.dataOffset, entry.storedBytes));
    if (bytes && entry.deflated)
      bytes = await promisify(inflateRaw)(bytes, { maxOutputLength: entry.bytes + 1 }).catch(() => undefined);
    if (!bytes || crc32.buf(bytes) >>> 0 !== entry.crc)
      throw new InputError(`${name} is damaged: its checksum does not match.`);
    return bytes;
  }
}

/**
 * The bytes of a zip file, holding one entry in memory at a time. Entries are stored, not compressed: doubles
 * hardly shrink, and sizes in the local headers let a cut-off file be salvaged.
 */
export async function* zipChunks(
  entries: AsyncIterable<[name: string, bytes: Buffer]>,
): AsyncGenerator<Buffer> {
  const zip = new yazl.ZipFile();
  const output = (zip.outputStream as Readable)[Symbol.asyncIterator]();
  let unwritten = 0;
  for await (const [name, bytes] of entries) {
    zip.addBuffer(bytes, name, { compress: false });
    for (unwritten += LOCAL_HEADER_BYTES + bytes.length; unwritten > 0;) {
      const chunk: Buffer = (await output.next()).value;
      unwritten -= chunk.length;
      yield chunk;
    }
    unwritten = 0;
  }
  zip.end();
  yield* output;
}
