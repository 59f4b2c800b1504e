import { defaultThreads } from '../jobs/job-worker.ts';
import type { Job, Stopped } from '../jobs/job.ts';

type Group = Map<string, Job>;

/** Runs one group of jobs at a time, so that times are true. The jobs of a group share the cores equally. */
export class JobQueue {
  private waiting: Group[] = [];
  private readonly active = new Map<string, { job: Job; done: Promise<void> }>();

  add(group: Group, skipsQueue = false): void {
    if (skipsQueue) return this.start(group);
    this.waiting.push(group);
    this.startNext();
  }

  activeJob(id: string): Job | undefined {
    return this.active.get(id)?.job;
  }

  /** Resolves once the job is no longer at work, whether it was running, waiting or neither. */
  async stop(id: string, status: Stopped): Promise<void> {
    this.waiting = this.waiting.filter((group) => (group.delete(id), group.size > 0));
    const running = this.active.get(id);
    running?.job.stop(status);
    await running?.done;
  }

  async stopAll(): Promise<void> {
    this.waiting = [];
    await Promise.all([...this.active.keys()].map((id) => this.stop(id, 'paused')));
  }

  private startNext(): void {
    const next = this.active.size === 0 && this.waiting.shift();
    if (next) this.start(next);
  }

  private start(group: Group): void {
    const threads = Math.max(1, Math.floor(defaultThreads() / group.size));
    for (const [id, job] of group) {
      const done = job.perform(threads).then(() => {
        this.active.delete(id);
        this.startNext();
      });
      this.active.set(id, { job, done });
    }
  }
}
