import { execFileSync, execSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CLI } from '../support/cli.ts';
import { from, square } from '../support/flows.ts';
import { measure } from './command.ts';
import { median, rounded } from './timing.ts';

const RELEASE_1 = '5650979';

/** Its command line, built from this repository's history in the system's temporary folder. */
function buildRelease() {
  const folder = join(tmpdir(), `updraft-${RELEASE_1}`);
  const cli = join(folder, 'dist/node/cli.cjs');
  if (existsSync(join(folder, 'dist/.built'))) return cli;
  mkdirSync(folder, { recursive: true });
  execFileSync('git', ['archive', '--output', join(folder, 'source.tar'), RELEASE_1]);
  execSync('tar -xf source.tar && npm run build', { cwd: folder, stdio: 'inherit' });
  return cli;
}

const bubble = (cells, dt) => from('rising-bubble', { grid: square(cells), time: { dt, end: 400 } });

/** Release 1 has no viscosity and no bubble in temperature. Its own automatic step is shorter than this one. */
function plainCurrent() {
  const { viscosity, ...current } = from('density-current-published', { time: { dt: 1.5 } });
  return { ...current, perturbations: current.perturbations.map(({ of, ...cold }) => cold) };
}

/** Whole commands on one thread, taking turns. The ratios are medians over the turns. */
export function releaseRows(quick) {
  const older = buildRelease();
  const races = [
    ['bubble 200², 400 s, automatic steps', bubble(200, 'auto'), bubble(200, 'auto'), 5],
    ['bubble 201², 400 s, dt 2', bubble(201, 2), bubble(201, 2), 3],
    ...(quick
      ? []
      : [['density current 512×128, 900 s', plainCurrent(), from('density-current-published'), 3]]),
  ];
  return races.map(([flow, theirs, ours, turns]) => {
    const pairs = Array.from({ length: turns }, () => [
      measure(theirs, older, '--threads', '1'),
      measure(ours, CLI, '--threads', '1'),
    ]);
    const typical = (of) => rounded(median(pairs.map((pair) => of(...pair))));
    return {
      flow,
      steps: pairs[0].map(({ steps }) => steps).join('; '),
      'release 1 (s)': typical((then) => then.whole),
      'now (s)': typical((_, now) => now.whole),
      'whole command': typical((then, now) => then.whole / now.whole),
      stepping: typical((then, now) => then.stepping / now.stepping),
    };
  });
}
