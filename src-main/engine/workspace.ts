import { planStudy } from '../../src-solver/analysis/studies/plan.ts';
import { InputError, messageOf } from '../../src-solver/case/input-error.ts';
import type { EngineEvent, StudyView } from '../../src-solver/contract/messages.ts';
import {
  isActive,
  type ReferenceRecord,
  type RunRecord,
  type StudyRecord,
} from '../../src-solver/contract/project.ts';
import { referenceName, runFolder, studyReferenceName } from '../files/project/array-names.ts';
import type { Project } from '../files/project/project.ts';
import type { Job } from '../jobs/job.ts';
import { RunJob } from '../jobs/run-job.ts';
import { StudyJob } from '../jobs/study-job.ts';
import { JobQueue } from './job-queue.ts';

type Work = RunRecord | StudyRecord;
interface Records {
  runs: RunRecord[];
  studies: StudyRecord[];
  references: ReferenceRecord[];
}

const JOURNAL_DELAY_MILLISECONDS = 200;

function viewOf({ points, ...record }: StudyRecord): StudyView {
  let total = points.length;
  try {
    total = planStudy(record.study).length;
  } catch {
    // A study from a file may be unusable. Running it says why.
  }
  return { ...record, done: points.length, total };
}

/** The open project with its jobs. It tells the window of every change, and keeps a journal against a crash. */
export class Workspace {
  readonly queue = new JobQueue();
  /** A lesson's work uses the project's folder, but is not part of the project. */
  readonly lesson: Records = { runs: [], studies: [], references: [] };
  private journalTimer: NodeJS.Timeout | undefined;
  private journalProblem: string | undefined;
  private announcedFile = '';
  private closed = false;

  constructor(
    readonly project: Project,
    private readonly send: (event: EngineEvent) => void,
  ) {}

  recordsFor(forLesson: boolean): Records {
    return forLesson ? this.lesson : this.project.manifest;
  }

  find<Kind extends keyof Records>(kind: Kind, id: string): Records[Kind][number] {
    const record = [...this.project.manifest[kind], ...this.lesson[kind]].find((each) => each.id === id);
    if (!record) throw new InputError(`${id} is no longer in the project.`);
    return record;
  }

  announce(): void {
    const { cases, runs, studies, references, notes, view } = this.project.manifest;
    this.emit({ type: 'project', cases, runs, studies: studies.map(viewOf), references, notes, view });
    this.announcedFile = '';
    this.keepJournal(true);
  }

  /** Call after every change to the manifest. */
  changed(urgent = false): void {
    this.project.touch();
    this.keepJournal(urgent);
  }

  keepJournal(urgent = false): void {
    if (this.closed) return;
    const { path, unsaved } = this.project;
    if (this.announcedFile !== `${unsaved} ${path}`) this.emit({ type: 'file', path, unsaved });
    this.announcedFile = `${unsaved} ${path}`;
    if (urgent) this.writeJournal();
    else this.journalTimer ??= setTimeout(() => this.writeJournal(), JOURNAL_DELAY_MILLISECONDS);
  }

  workChanged(record: Work, urgent = true): void {
    const forLesson = [...this.lesson.runs, ...this.lesson.studies].includes(record);
    this.emit(
      'study' in record
        ? { type: 'study', record: viewOf(record), forLesson }
        : { type: 'run', record, forLesson },
    );
    if (!forLesson) this.changed(urgent);
  }

  referencesChanged(): void {
    this.emit({ type: 'references', records: this.project.manifest.references });
    this.changed(true);
  }

  /** Queues records that start together. */
  start(records: Work[], skipsQueue = false): void {
    const group = new Map<string, Job>();
    for (const record of records) {
      record.status = 'queued';
      this.workChanged(record);
      const onChange = (urgent?: boolean) => this.workChanged(record, urgent);
      group.set(
        record.id,
        'study' in record
          ? new StudyJob(this.project, record, onChange)
          : new RunJob(this.project, record, onChange),
      );
    }
    this.queue.add(group, skipsQueue);
  }

  /** Takes up, or pauses, whatever was under way when the journal was last written. */
  continueInterrupted(resume: boolean): void {
    const { runs, studies } = this.project.manifest;
    const interrupted = [...runs, ...studies]
      .filter(isActive)
      .sort((a, b) => Number(b.status === 'running') - Number(a.status === 'running'));
    for (const record of interrupted) {
      if (resume) this.start([record]);
      else record.status = 'paused';
    }
  }

  async control(record: Work, action: 'pause' | 'resume' | 'cancel' | 'remove'): Promise<void> {
    if (action === 'resume') {
      if (isActive(record)) return;
      // A job that has just set its final status may still be closing its thread.
      await this.queue.stop(record.id, 'paused');
      if (!isActive(record)) this.start([record]);
      return;
    }
    const status = action === 'pause' ? 'paused' : 'cancelled';
    await this.queue.stop(record.id, status);
    if (action === 'remove') return this.remove(record.id);
    if (record.status !== 'queued' && record.status !== 'paused') return;
    record.status = status;
    this.workChanged(record);
  }

  async remove(id: string): Promise<void> {
    for (const records of [this.project.manifest, this.lesson])
      for (const list of [records.runs, records.studies, records.references]) {
        const index = list.findIndex((record) => record.id === id);
        if (index < 0) continue;
        list.splice(index, 1);
        if (records !== this.lesson) this.changed(true);
      }
    this.emit({ type: 'removed', id });
    await Promise.all(
      [runFolder(id), studyReferenceName(id), referenceName(id)].map((name) => this.project.discard(name)),
    );
  }

  async endLesson(): Promise<void> {
    const { runs, studies, references } = this.lesson;
    await Promise.all([
      ...[...runs, ...studies].map((record) => this.control(record, 'remove')),
      ...references.map(({ id }) => this.remove(id)),
    ]);
  }

  async close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.journalTimer);
    await this.queue.stopAll();
    await this.project.close();
  }

  private emit(event: EngineEvent): void {
    if (!this.closed) this.send(event);
  }

  private writeJournal(): void {
    clearTimeout(this.journalTimer);
    this.journalTimer = undefined;
    try {
      this.project.writeJournal();
      this.journalProblem = undefined;
    } catch (error) {
      if (this.journalProblem !== messageOf(error))
        this.emit({
          type: 'problem',
          message: `${messageOf(error)} Until then, a crash would lose unsaved work.`,
        });
      this.journalProblem = messageOf(error);
    }
  }
}
