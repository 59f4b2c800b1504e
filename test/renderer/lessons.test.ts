import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { parseLesson } from '../../src-main/contract/lesson.ts';
import { lessonCase } from '../../src-renderer/lessons/lesson-case.ts';
import { differenceOf } from '../../src-solver/analysis/difference.ts';
import { boussinesqWaves } from '../../src-solver/analysis/exact.ts';
import { largestMagnitude } from '../../src-solver/case/range.ts';
import { simulate } from '../../src-solver/run/simulate.ts';
import { fieldOf, finish } from '../support/flows.ts';

// A lesson's answer must be what its controls really give.

function caseOf(name, ...labels) {
  const lesson = parseLesson(
    JSON.parse(readFileSync(new URL(`../../assets/lessons/${name}.json`, import.meta.url), 'utf8')),
  );
  return lessonCase(
    lesson,
    labels.map((label, index) =>
      lesson.controls[index].options.findIndex((option) => option.label === label),
    ),
  );
}

it('RK 4 fails between an acoustic CFL of 1.2 and 1.3, and ARK 4 holds at 40', () => {
  const statuses = [
    ['1.2', 'RK 4'],
    ['1.3', 'RK 4'],
    ['40', 'ARK 4'],
  ].map((labels) => simulate(caseOf('1-sound-sets-the-step', ...labels)).status);
  expect(statuses).toEqual(['finished', 'failed', 'finished']);
});

it('without the balance, the false flow is stronger than the faint bubble’s', () => {
  const speedWith = (...labels) =>
    largestMagnitude(fieldOf(finish(caseOf('5-well-balanced', ...labels)), 'v'));
  expect(speedWith('On', 'None')).toBeLessThan(1e-9);
  expect(speedWith('Off', 'None')).toBeGreaterThan(speedWith('On', '0.05 K'));
});

it('the distance from the Boussinesq theory does not fall to zero with the grid', () => {
  const distances = ['60 × 8', '150 × 10', '300 × 16', '600 × 20'].map((grid) => {
    const result = finish(caseOf('6-gravity-waves', grid, '0.01/s'));
    return differenceOf(fieldOf(result, 'theta_prime'), boussinesqWaves(result.case, 3000)).relativeL2;
  });

  expect(distances[0]).toBeGreaterThan(distances[2]);
  expect(distances.slice(2)).toEqual([expect.closeTo(0.2, 1), expect.closeTo(0.2, 1)]);
});
