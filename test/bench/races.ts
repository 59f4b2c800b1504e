import { cellCount } from '../../src-solver/case/grid.ts';
import { variant } from '../../src-solver/case/variant.ts';
import { preset } from '../../src-solver/presets/catalogue.ts';
import { Run } from '../../src-solver/run/run.ts';
import { finish, square } from '../support/flows.ts';
import { runHypar } from '../support/hypar.ts';
import { rounded } from './timing.ts';

const paperBubble = (cells, time) => variant(preset('rising-bubble-paper'), { grid: square(cells), time });
const fastBubble = (cells, time) =>
  variant(preset('rising-bubble-fine'), { grid: square(cells), time: { end: 400, ...time } });
const fastWaves = (time) => variant(preset('gravity-waves'), { grid: { nx: 1200, ny: 50 }, time });

/** Each row of `ours` against one HyPar run of the first. */
function* againstHypar(ours) {
  const peer = process.env.HYPAR && runHypar(ours[0].flowCase);
  for (const { name, flowCase } of ours) {
    const { wallSeconds, gmresIterations } = finish(flowCase);
    const row = { case: name, 'ours (s)': rounded(wallSeconds), iterations: gmresIterations };
    const ratio = peer && {
      'HyPar (s)': rounded(peer.seconds),
      'its iterations': peer.iterations,
      ratio: rounded(peer.seconds / wallSeconds),
    };
    yield { ...row, ...ratio };
  }
}

const bubbleRows = (cells, dt) => [
  { name: `bubble ${cells}², weno5, ark4, dt ${dt}`, flowCase: paperBubble(cells, { dt }) },
  {
    name: `bubble ${cells}², advective-weno5, background`,
    flowCase: fastBubble(cells, { dt }),
  },
];

export function* peerRows(quick) {
  const explicit = paperBubble(201, { method: 'rk4', dt: 0.01, end: 2 });
  const waves = variant(preset('gravity-waves-paper'), {
    space: { scheme: 'crweno5' },
    time: { method: 'ark2c', dt: 8, end: 48 },
  });
  yield* againstHypar([{ name: 'bubble 201², weno5, rk4, 200 steps', flowCase: explicit }]);
  if (!quick) yield* againstHypar(bubbleRows(201, 2));
  yield* againstHypar(bubbleRows(101, 4));
  yield* againstHypar([{ name: 'waves 1200×50, crweno5, ark2c, 6 steps', flowCase: waves }]);
}

/**
 * Seconds for a step of each run. The runs take turns, so that a busy spell on the host slows them alike.
 * Each entry is a case, its threads and its steps in a turn.
 */
function secondsPerStep(entries, turns) {
  const runs = entries.map(([flowCase, threads]) => new Run(flowCase, { threads }));
  const advance = () =>
    runs.forEach((run, index) => Array.from({ length: entries[index][2] }, () => run.step()));
  advance();
  const warm = runs.map((run) => run.summary);
  for (let turn = 0; turn < turns; turn++) advance();
  return runs.map((run, index) => {
    if (run.status === 'failed') throw new Error(run.message);
    const { summary, solverBytes } = run;
    run.dispose();
    return {
      seconds: (summary.wallSeconds - warm[index].wallSeconds) / (summary.steps - warm[index].steps),
      solverBytes,
    };
  });
}

function arkAgainstRk(name, make, arkStep, rkStep) {
  finish(make({ dt: arkStep }));
  const [ark, rk] = secondsPerStep(
    [
      [make({ dt: arkStep }), 1, 3],
      [make({ method: 'rk4', dt: rkStep }), 1, 12],
    ],
    20,
  );
  return {
    measure: `${name}: ark4 at dt ${arkStep} against rk4 at ${rkStep}`,
    result: rounded(rk.seconds / rkStep / (ark.seconds / arkStep)),
  };
}

export function* ownRows() {
  // Each step is within a tenth of the largest stable one.
  yield arkAgainstRk('bubble 201²', (time) => fastBubble(201, time), 5.5, 0.017);
  yield arkAgainstRk('waves 1200×50', fastWaves, 30, 0.7);

  const schaer = (time) => variant(preset('schaer-mountain'), { time });
  yield arkAgainstRk('Schär 120×56', schaer, 45, 1.2);
  const { terrain, ...flat } = schaer({});
  const [overHill, overFlat] = secondsPerStep(
    [
      [schaer({}), 1, 10],
      [flat, 1, 10],
    ],
    30,
  );
  yield {
    measure: 'a step over Schär’s hill against a flat one',
    result: rounded(overHill.seconds / overFlat.seconds),
  };

  const threaded = { 'advective-weno5': [fastBubble(201), 8], weno5: [paperBubble(201), 1] };
  for (const [scheme, [flowCase, steps]] of Object.entries(threaded)) {
    const [one, two] = secondsPerStep(
      [
        [flowCase, 1, steps],
        [flowCase, 2, steps],
      ],
      20,
    );
    yield {
      measure: `two threads against one, 201², ${scheme}`,
      result: rounded(one.seconds / two.seconds),
    };
    yield {
      measure: `solver memory at 201², ${scheme} (MB)`,
      result: rounded(two.solverBytes / 1e6),
    };
  }

  // 201 has the prime factor 67, which makes its transforms dear; 200 has none.
  for (const [small, large] of [
    [63, 200],
    [64, 201],
    [201, 636],
  ]) {
    const cases = [small, large].map((cells) => fastBubble(cells, { dt: 0.5 }));
    const [few, many] = secondsPerStep(
      [
        [cases[0], 1, 20],
        [cases[1], 1, 2],
      ],
      15,
    );
    const toTenfold = (10 * cellCount(cases[0].grid)) / cellCount(cases[1].grid);
    const name = `ten times the cells, ${small}² to ${large}²`;
    yield {
      measure: `${name}: time a step`,
      result: rounded((toTenfold * many.seconds) / few.seconds),
    };
    yield {
      measure: `${name}: memory`,
      result: rounded((toTenfold * many.solverBytes) / few.solverBytes),
    };
  }
}
