import { isFastScheme, type Case } from '../case/schema.ts';
import { stateLength } from '../case/state.ts';
import type { Machine } from '../wasm/machine.ts';
import { VectorSpace } from '../wasm/vector-space.ts';
import type { Discretisation } from './discretisation.ts';
import { FastScheme } from './fast-scheme.ts';
import { PaperScheme } from './paper-scheme.ts';

/** `limiterEpsilon` replaces the fast scheme's own. */
export function discretise(machine: Machine, flowCase: Case, limiterEpsilon?: number): Discretisation {
  const vectors = new VectorSpace(machine, stateLength(flowCase.grid));
  return isFastScheme(flowCase.space.scheme)
    ? new FastScheme(machine, flowCase, vectors, limiterEpsilon)
    : new PaperScheme(machine, flowCase, vectors);
}
