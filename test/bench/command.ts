import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { FLOWS, preset } from '../../src-solver/presets/catalogue.ts';
import { CLI } from '../support/cli.ts';
import { from, square } from '../support/flows.ts';
import { rounded } from './timing.ts';

const PRINT_PEAK_MEMORY = `if (require('node:worker_threads').isMainThread)
  process.on('exit', () => require('node:fs').writeSync(2, 'peak ' + process.resourceUsage().maxRSS));`;

/** One `updraft run` from the start of its process to the end. */
export function measure(flowCase, cli = CLI, ...flags) {
  const folder = mkdtempSync(join(tmpdir(), 'updraft-bench-'));
  const [probe, input, out] = ['probe.cjs', 'case.json', 'run.updraft'].map((name) => join(folder, name));
  try {
    writeFileSync(probe, PRINT_PEAK_MEMORY);
    writeFileSync(input, JSON.stringify(flowCase));
    const start = performance.now();
    const { stdout, stderr } = spawnSync(
      process.execPath,
      ['-r', probe, cli, 'run', input, '--out', out, '--json', ...flags],
      {
        encoding: 'utf8',
      },
    );
    const whole = (performance.now() - start) / 1000;
    const { status, wallSeconds: stepping, steps, frames } = JSON.parse(stdout);
    if (status !== 'finished') throw new Error(stderr);
    const megabytes = 1.024e-3 * Number(/peak (\d+)/.exec(stderr)[1]);
    return { whole, stepping, steps, frames, megabytes, share: whole / (1.25 * stepping + 0.5) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const bubble = (cells, dt, steps, stepsPerFrame) =>
  from('rising-bubble', {
    grid: square(cells),
    time: { dt, end: steps * dt },
    output: { every: stepsPerFrame * dt },
  });

/** What a run costs beyond its stepping, and whether its memory depends on its frames. */
export function commandRows(quick) {
  const runs = [
    [200, 2, 100, 1],
    [200, 2, 100, 10],
    [200, 0.5, 400, 1],
    [16, 0.03125, 20_000, 1],
    ...(quick ? [] : [[640, 0.5, 100, 1]]),
  ];
  return runs.map(([cells, dt, steps, stepsPerFrame]) => {
    const tries = Array.from({ length: cells * steps <= 20_000 ? 3 : 1 }, () =>
      measure(bubble(cells, dt, steps, stepsPerFrame)),
    );
    const { whole, stepping, frames, megabytes, share } = tries.sort((a, b) => a.share - b.share)[
      tries.length >> 1
    ];
    return {
      run: `bubble ${cells}², ${steps} steps`,
      frames,
      'stepping (s)': rounded(stepping),
      'whole command (s)': rounded(whole),
      'whole / (1.25 × stepping + 0.5 s)': rounded(share),
      'peak memory (MB)': rounded(megabytes),
    };
  });
}

/** What one click in the gallery costs. */
export const presetRows = () =>
  FLOWS.map(({ name }) => {
    const { whole, steps } = measure(preset(name), CLI, '--threads', '2');
    return { preset: name, steps, 'whole command on two threads (s)': rounded(whole) };
  });
