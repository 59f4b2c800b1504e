import { expect } from 'vitest';
import { measureState } from '../../src-solver/analysis/measures.ts';

/** Holds the states of a run, by their times, to each figure of its flow that has a tolerance. */
export function expectKnownFigures({ figures }, flowCase, states) {
  for (const { measure, time, value, tolerance = Infinity, source } of figures) {
    const ours = measureState(flowCase, states.get(time), time, measure);
    expect(Math.abs(ours - value), `${measure.kind} is ${ours}; ${source} has ${value}`).toBeLessThan(
      tolerance,
    );
  }
}
