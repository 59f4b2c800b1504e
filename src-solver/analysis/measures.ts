import { computeField, rangeOf } from '../case/fields.ts';
import { cellCentres } from '../case/grid.ts';
import type { Measure } from '../case/measure.ts';
import { sampleCut } from '../case/sampling.ts';
import type { Case } from '../case/schema.ts';

export function measureState(flowCase: Case, state: Float64Array, measure: Measure): number {
  switch (measure.kind) {
    case 'least':
    case 'most':
      return rangeOf(computeField(flowCase, state, measure.field))[measure.kind === 'least' ? 0 : 1];
    case 'peak-height': {
      const line = sampleCut(flowCase, computeField(flowCase, state, 'theta_prime'), {
        axis: 'x',
        at: measure.x,
      });
      return cellCentres(flowCase.grid, 'y')[line.indexOf(rangeOf(line)[1])];
    }
  }
}
