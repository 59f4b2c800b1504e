export type Stopped = 'paused' | 'cancelled';

/** A run or a study at work on its record in a project. */
export interface Job {
  /** Never rejects: whatever goes wrong ends up in the record's status and message. */
  perform(threads: number): Promise<void>;
  stop(status: Stopped): void;
}
