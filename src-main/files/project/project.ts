import { existsSync } from 'node:fs';
import { readFile, rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { z } from 'zod';
import { formatBytes } from '../../../src-solver/case/format.ts';
import { cellCount } from '../../../src-solver/case/grid.ts';
import { InputError, messageOf } from '../../../src-solver/case/input-error.ts';
import { LIMITS } from '../../../src-solver/case/limits.ts';
import { manifestSchema, type Manifest, type RunRecord } from '../../../src-solver/contract/project.ts';
import { removeAbandonedDrafts, writeAtomically } from '../atomic-write.ts';
import { explained } from '../file-errors.ts';
import { Archive, zipChunks } from './archive.ts';
import { arrayNames, frameName } from './array-names.ts';
import {
  dropMissing,
  emptyManifest,
  MANIFEST_NAME,
  parseManifest,
  readManifest,
  SPARE_MANIFEST_NAME,
} from './manifest.ts';
import { decodeNpy, type NpyArray } from './npy.ts';
import { NO_FILE, replaceIfUnchanged, stampAt, stampOf, type Stamp } from './save-guard.ts';
import { writeLoose, writeLooseArray } from './work-folder.ts';

const JOURNAL_NAME = 'journal.json';
const journalSchema = z.object({
  path: z.string().optional(),
  stamp: z.string(),
  unsaved: z.boolean(),
  manifest: z.unknown(),
});

export const readJournal = async (folder: string): Promise<z.infer<typeof journalSchema>> =>
  journalSchema.parse(JSON.parse(await readFile(join(folder, JOURNAL_NAME), 'utf8')));

/** A manifest and its arrays: the saved ones in the project file, the newer ones in a work folder. */
export class Project {
  manifest = emptyManifest();
  path: string | undefined;
  /** What was found damaged, in words for the user. */
  readonly warnings: string[] = [];

  private archive: Archive | undefined;
  private stamp: Stamp = NO_FILE;
  private revision = 0;
  private savedRevision = 0;
  /** Saves and removals take turns, so that a save never loses an array that it has listed. */
  private turns: Promise<unknown> = Promise.resolve();
  /** Reads in progress, and the swap of files that they must not overlap. */
  private readonly reads = new Set<Promise<unknown>>();
  private swap: Promise<unknown> = Promise.resolve();

  /** Without a work folder, the project can be read but gains no arrays. */
  constructor(private readonly folder?: string) {}

  static async open(path: string, folder?: string): Promise<Project> {
    const project = new Project(folder);
    const archive = await explained('open', path, () => project.attach(path));
    try {
      project.manifest = await readManifest(archive, path, project.warnings);
    } catch (error) {
      await archive.file.close();
      throw error;
    }
    dropMissing(project.manifest, (name) => project.has(name), project.warnings);
    return project;
  }

  /** Takes up a work folder where a killed process left it. */
  static async recover(folder: string): Promise<Project> {
    const { path, stamp, unsaved, manifest } = await readJournal(folder);
    const project = new Project(folder);
    if (path)
      await explained('open', path, () => project.attach(path)).catch((error) =>
        project.warnings.push(messageOf(error)),
      );
    if (project.archive && project.stamp !== stamp)
      project.warnings.push(
        `${path} has been written since. Frames that were saved in it may not belong to this work.`,
      );
    project.stamp = stamp;
    project.manifest = parseManifest(manifest, folder, project.warnings);
    dropMissing(project.manifest, (name) => project.has(name), project.warnings);
    if (unsaved) project.touch();
    return project;
  }

  get workFolder(): string {
    if (!this.folder) throw new Error('The project was opened for reading only.');
    return this.folder;
  }

  get unsaved(): boolean {
    return this.revision !== this.savedRevision;
  }

  /** Notes a change to the manifest. */
  touch(): void {
    this.revision++;
  }

  newId(kind: 'case' | 'run' | 'study' | 'reference'): string {
    return `${kind}-${++this.manifest.lastId}`;
  }

  has(name: string): boolean {
    return this.looseFile(name) !== undefined || this.archive?.sizeOf(name) !== undefined;
  }

  async readArray(name: string, limit: number = LIMITS.arrayBytes): Promise<NpyArray> {
    return decodeNpy(await this.readBytes(name, limit), name);
  }

  /** An array that must be a state on the run's grid. */
  async readState(run: RunRecord, name: string): Promise<Float64Array> {
    const length = 4 * cellCount(run.case.grid);
    const { values } = await this.readArray(name, 9 * length + 4096);
    if (values.length !== length) throw new InputError(`${name} is damaged: it does not fit the run's grid.`);
    return values;
  }

  readFrame(run: RunRecord, index: number): Promise<Float64Array> {
    return this.readState(run, frameName(run.id, index));
  }

  writeArray(name: string, array: NpyArray): void {
    writeLooseArray(this.workFolder, name, array);
  }

  /** Frees a loose file or folder that the manifest no longer lists. */
  discard(name: string): Promise<void> {
    return this.inTurn(() => rm(join(this.workFolder, name), { recursive: true, force: true })).catch(
      () => {},
    );
  }

  writeJournal(): void {
    const { path, stamp, unsaved, manifest } = this;
    writeLoose(this.workFolder, JOURNAL_NAME, JSON.stringify({ path, stamp, unsaved, manifest }));
  }

  /**
   * Saves atomically. The project's own file must be as it was last seen, and any other must not exist, unless
   * `replace` allows it. Returns what had to be left out.
   */
  save(path: string, replace = false): Promise<string[]> {
    return this.inTurn(async () => {
      const ownStamp = resolve(path) === this.path ? this.stamp : NO_FILE;
      const expected = replace ? await stampAt(path) : ownStamp;
      const { revision } = this;
      const losses: string[] = [];
      await removeAbandonedDrafts(path);
      const chunks = zipChunks(this.entries(manifestSchema.parse(this.manifest), losses));
      await writeAtomically(path, chunks, (move) =>
        replaceIfUnchanged(path, expected, () => this.swapArchive(path, move)),
      );
      this.savedRevision = revision;
      return losses;
    });
  }

  /** Closes the file and removes the work folder. */
  close(): Promise<void> {
    return this.inTurn(async () => {
      await this.archive?.file.close();
      if (this.folder) await rm(this.folder, { recursive: true, force: true, maxRetries: 3 });
    });
  }

  private async attach(path: string): Promise<Archive> {
    this.archive = await Archive.open(path);
    this.path = resolve(path);
    this.stamp = stampOf(await this.archive.file.stat());
    return this.archive;
  }

  private swapArchive(path: string, move: () => Promise<void>): Promise<void> {
    const swap = Promise.allSettled(this.reads).then(async () => {
      const old = this.archive;
      // Windows cannot replace a file that is open. Elsewhere it stays open, in case the move fails.
      const mustClose = process.platform === 'win32' && resolve(path) === this.path;
      if (mustClose) await old?.file.close();
      try {
        await move();
      } catch (error) {
        if (mustClose) await this.attach(path);
        throw error;
      }
      await this.attach(path);
      await old?.file.close();
    });
    this.swap = swap.catch(() => {});
    return swap;
  }

  private looseFile(name: string): string | undefined {
    const path = this.folder && join(this.folder, name);
    return path && existsSync(path) ? path : undefined;
  }

  private readBytes(name: string, limit: number): Promise<Buffer> {
    const read = this.swap.then(() => {
      const loose = this.looseFile(name);
      if (loose) return readFile(loose);
      if (!this.archive) throw new InputError(`${name} is missing from the project.`);
      return this.archive.read(name, limit);
    });
    this.reads.add(read);
    return read.finally(() => this.reads.delete(read));
  }

  private async *entries(manifest: Manifest, losses: string[]): AsyncGenerator<[string, Buffer]> {
    const json = Buffer.from(JSON.stringify(manifest));
    if (json.length > LIMITS.manifestBytes)
      throw new InputError(
        `The project's index is past the limit of ${formatBytes(LIMITS.manifestBytes)}. Delete some studies or runs.`,
      );
    yield [MANIFEST_NAME, json];
    for (const name of arrayNames(manifest)) {
      if (!this.has(name)) continue;
      try {
        yield [name, await this.readBytes(name, LIMITS.arrayBytes)];
      } catch (error) {
        // One damaged frame must not stop everything else from being saved.
        if (!(error instanceof InputError)) throw error;
        losses.push(`${error.message} It was left out.`);
      }
    }
    yield [SPARE_MANIFEST_NAME, json];
  }

  private inTurn<Result>(action: () => Promise<Result>): Promise<Result> {
    const result = this.turns.then(action);
    this.turns = result.catch(() => {});
    return result;
  }
}
