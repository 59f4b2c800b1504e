import { InputError, messageOf } from '../../src-solver/case/input-error.ts';
import type { ReadingOptions } from '../contract/comparison.ts';
import type { ReferencePreview } from '../contract/messages.ts';
import { frameNear, type RunRecord } from '../contract/project.ts';
import type { Project } from '../files/project/project.ts';
import type { Source } from '../files/readers/read-dataset.ts';
import type { Reference } from '../files/references.ts';
import { JobWorker } from '../jobs/job-worker.ts';
import { compareWithReference } from './drawing-data.ts';

/** A file or pasted text between being chosen and being kept. */
export class ReferenceImport {
  private readonly worker = new JobWorker();
  private previews: Promise<unknown> = Promise.resolve();
  private lastRead: Omit<Reference, 'name' | 'source' | 'citation'> | undefined;

  constructor(private readonly source: Source) {}

  /** The reference as the last preview showed it. */
  get result(): NonNullable<ReferenceImport['lastRead']> {
    if (!this.lastRead) throw new InputError('The reference has not been read yet.');
    return this.lastRead;
  }

  preview(project: Project, run: RunRecord, options: ReadingOptions): Promise<ReferencePreview> {
    const preview = this.previews.then(() => this.read(project, run, options));
    this.previews = preview.catch(() => {});
    return preview;
  }

  close(): Promise<void> {
    return this.worker.stop();
  }

  private async read(project: Project, run: RunRecord, options: ReadingOptions): Promise<ReferencePreview> {
    this.lastRead = undefined;
    const { preview, points } = await this.worker.call('reference', {
      source: this.source,
      flowCase: run.case,
      options,
    });
    if (!preview.reading || !points) return preview;
    const reading = { ...preview.reading, time: options.time ?? preview.reading.time };
    const frame = frameNear(run.frames, reading.time);
    try {
      const comparison =
        frame && compareWithReference(run.case, await project.readFrame(run, frame.index), reading, points);
      this.lastRead = { ...reading, points };
      return { ...preview, reading, comparison };
    } catch (error) {
      return { ...preview, reading, problem: messageOf(error) };
    }
  }
}
