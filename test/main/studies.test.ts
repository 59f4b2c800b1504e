import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { studyFigures } from '../../src-main/figures/study-figures.ts';
import { STUDY_PRESET_NAMES, studyPreset } from '../../src-solver/studies/catalogue.ts';
import { parseStudy } from '../../src-solver/studies/plan.ts';
import { compute, startUpdraft, updraft } from '../support/cli.ts';
import { from, smallBubble, square } from '../support/flows.ts';
import { contentsOf } from '../support/projects.ts';
import { scratchFolder } from '../support/scratch.ts';

const file = scratchFolder();
const runPreset = (name) => updraft('study', name, '--out', file(name), '--json').json;
const slopesOf = ({ figures: [plot] }) =>
  plot.series.flatMap(({ label }) => /slope (\S+)\)/.exec(label)?.[1] ?? []).map(Number);
const expectSlopes = (result, orders) =>
  expect(slopesOf(result).map((slope, index) => Math.abs(slope - orders[index]) < 0.2)).toEqual(
    orders.map(() => true),
  );

it.each(STUDY_PRESET_NAMES)('the preset %s is valid, and has figures before its first point', (name) => {
  expect(studyFigures(parseStudy(studyPreset(name)), []).length).toBeGreaterThan(0);
});

describe('convergence', () => {
  it('finds the orders in time', () => expectSlopes(runPreset('time-orders'), [2, 3, 4]));

  it('shows ARK 3 and ARK 4 falling to first order with weno5, and says why', () => {
    const result = runPreset('vortex-convergence');
    expect(slopesOf(result).slice(-2)).toEqual([expect.closeTo(1, 1), expect.closeTo(1, 1)]);
    expect(result.figures[0].note).toContain('lag is first order');
  });

  it('finds fifth order in space, against a finer grid where there is no exact solution', () => {
    const smooth = from('density-wave', {
      perturbations: [{ type: 'formula', field: 'p_prime', expression: '1e-4 * sin(2*pi*x)' }],
      time: { method: 'rk4', dt: 0.004, end: 0.5 },
    });
    expectSlopes(
      compute(
        'study',
        { type: 'grid-convergence', case: smooth, schemes: ['upwind5'], sizes: [20, 30, 40] },
        file('grids'),
      ).json,
      [5],
    );
  });

  it('marks a run that blows up and one that times out, and goes on', () => {
    const series = [{ method: 'rk4', steps: [1e-5, 0.1, 0.5] }];
    const { status, json } = compute(
      'study',
      { type: 'convergence', case: smallBubble({ end: 20 }), series, reference: { dt: 0.05 }, timeLimit: 5 },
      file('marked'),
    );
    expect([status, json.status]).toEqual([0, 'finished']);
    expect(json.figures[0].series[0].points.map(({ mark, y }) => mark ?? y > 0)).toEqual([
      'timed out',
      true,
      'blew up',
    ]);
  });
});

it('tabulates the cost, marks a projected row, and exports it', () => {
  const series = [
    { method: 'rk4', steps: [0.05], window: 10 },
    ...['fourier', 'block-jacobi'].map((preconditioner) => ({ method: 'ark4', steps: [5], preconditioner })),
  ];
  const { json } = compute('study', { type: 'cost', case: smallBubble(), series }, file('cost'));
  const { columns, rows } = json.figures.at(-1);
  const [explicit, fourier, jacobi] = rows.map((row) =>
    Object.fromEntries(columns.map((name, index) => [name, row[index]])),
  );
  expect(explicit).toMatchObject({ Steps: 2000, 'Function calls': 8000, Error: null, Note: 'projected' });
  expect(fourier['Function calls']).toBeLessThan(jacobi['Function calls']);
  expect(fourier.Error / jacobi.Error).toBeCloseTo(1, 2);
  updraft('export', file('cost'), '--format', 'csv', '--out', file('cost.csv'));
  expect(readFileSync(file('cost.csv'), 'utf8')).toContain(`\n"ARK 4, fourier",16,5,${fourier.Error},`);
});

it('draws regions with the slow eigenvalues times any step', async () => {
  compute(
    'study',
    { type: 'stability-region', case: 'density-wave', about: 'background', methods: ['ark2c'] },
    file('regions'),
  );
  const [{ study, points }] = (await contentsOf(file('regions'))).studies;
  const reachAt = (dt) => Math.max(...studyFigures(study, points, dt)[0].series[2].points.map(({ y }) => y));
  // The symbol of upwind5 reaches 1.586, and the wind crosses 8 cells a second.
  expect([reachAt(0.1), reachAt(0.2)]).toEqual([expect.closeTo(1.269, 2), expect.closeTo(2.538, 2)]);
});

it.skipIf(process.platform === 'win32')('can be cancelled and continued', async () => {
  const study = {
    type: 'convergence',
    case: smallBubble({ end: 60 }, { grid: square(24) }),
    series: [{ method: 'rk4', steps: [0.1, 0.05, 0.02] }],
    reference: { dt: 0.01 },
  };
  writeFileSync(file('study.json'), JSON.stringify(study));
  const { child, working, done } = startUpdraft(
    'study',
    file('study.json'),
    '--out',
    file('stopped'),
    '--json',
  );
  await working;
  child.kill('SIGINT');
  expect(JSON.parse((await done).stdout).status).toBe('cancelled');
  const { json } = updraft('resume', file('stopped'), '--json');
  expect(json.points.map(({ status }) => status)).toEqual(new Array(4).fill('finished'));
});

it.each([
  [{ type: 'cost', case: 'vortex', series: [{ method: 'rk5', steps: [1] }] }, 'series.0.method'],
  [{ type: 'cost', case: 'vortx', series: [] }, 'Did you mean "vortex"?'],
  [{ type: 'cost', case: 'vortex', series: [{ method: 'rk4', steps: [1e-9] }] }, 'limit of 5,000,000'],
  [{ type: 'stable-step', case: 'rising-bubble', methods: ['rk4'], machNumbers: [0.1] }, 'has none'],
])('refuses a bad study (%#)', (document, words) => expect(() => parseStudy(document)).toThrow(words));
