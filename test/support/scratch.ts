import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

/** A folder for one test file. Returns a function that makes paths in it. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'updraft-test-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return (...names) => join(folder, ...names);
}
