import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startUpdraft } from '../support/cli.ts';
import { rounded } from './timing.ts';

/** Two runs at once, each asking for two threads, against the same pair on one thread each. */
export async function sharingRow() {
  const folder = mkdtempSync(join(tmpdir(), 'updraft-bench-'));
  const pairSeconds = async (threads) => {
    const run = (name) =>
      startUpdraft(
        'run',
        'rising-bubble-fine',
        '--out',
        join(folder, name),
        '--force',
        '--json',
        '--threads',
        threads,
      ).done;
    return Math.max(
      ...(await Promise.all(['a', 'b'].map(run))).map(({ stdout }) => JSON.parse(stdout).wallSeconds),
    );
  };
  try {
    return {
      measure: 'two runs at once: time on two threads each against one each',
      result: rounded((await pairSeconds('2')) / (await pairSeconds('1'))),
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
