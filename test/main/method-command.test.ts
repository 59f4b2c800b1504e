import { writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { METHODS } from '../../src-solver/case/method-schema.ts';
import { updraft } from '../support/cli.ts';
import { scratchFolder } from '../support/scratch.ts';

const file = scratchFolder();

function ofText(text, ...options) {
  writeFileSync(file('mine.txt'), text);
  return updraft('method', file('mine.txt'), ...options);
}

it('lists the methods, and prints one', () => {
  expect(updraft('method', '--json').json.methods.map(({ name }) => name)).toEqual(METHODS);
  expect(updraft('method', 'ARS443').stdout).toMatch(/2\/3 +\| +11\/18 +1\/18.*both parts.*L-stable/s);
});

it('analyses Heun’s method beside the trapezoidal rule, from a file', () => {
  const { json, stderr } = ofText('Ae = [0 0; 1 0]\nAi = [0 0; 1/2 1/2]\nb = [1/2 1/2]', '--json');
  expect(json).toMatchObject({
    method: { name: 'mine' },
    order: 2,
    failedCondition: expect.stringContaining('= 1/3, fails: it gives 0.5'),
    explicit: { c: [0, 1], stifflyAccurate: false },
    implicit: { stifflyAccurate: true, aStable: true, growthAtInfinity: 1 },
  });
  expect(json.dampingLimit).toBeCloseTo(2, 1);
  expect(stderr).toContain('The implicit part has 2 stages: A is “Ai”; b is “b”.');
});

it('refuses a fault by its row and column', () => {
  expect(ofText('{ "explicit": { "A": [[0, 3], [1, 0]], "b": [0, 1] } }')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('row 1, column 2 is 3, above the diagonal'),
  });
});
