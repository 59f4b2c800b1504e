import { describe, expect, it } from 'vitest';
import { stateDistance } from '../../src-solver/analysis/norms.ts';
import { initialState } from '../../src-solver/case/initial-state.ts';
import { PRECONDITIONERS } from '../../src-solver/case/schema.ts';
import { simulate } from '../../src-solver/run/simulate.ts';
import { hyparResults } from '../support/fixtures.ts';

describe.each(hyparResults)('$name', ({ input, state }) => {
  const preconditioners = input.linearSolver ? PRECONDITIONERS : ['fourier'];

  it.each(preconditioners)('is within 1e-5 of HyPar with the preconditioner %s', (preconditioner) => {
    const result = simulate({ ...input, linearSolver: { ...input.linearSolver, preconditioner } });
    expect(result.message).toBeUndefined();
    console.log(
      input.name,
      preconditioner,
      stateDistance(result.state, state, initialState(result.case)),
      result.gmresIterations,
      result.conservationError.mass,
    );
    expect(stateDistance(result.state, state, initialState(result.case))).toBeLessThan(1e-5);
  });
});
