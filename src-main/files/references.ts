// A project's references: storing them, and holding a run against them.

import { columnOf, pointsFrom, sampleAtPoints, type Points } from '../../src-solver/analysis/compare.ts';
import { differenceOf, type Difference } from '../../src-solver/analysis/difference.ts';
import { boussinesqWaves, exactState } from '../../src-solver/analysis/exact.ts';
import { computeField, type FieldName } from '../../src-solver/case/fields.ts';
import { cellCentres } from '../../src-solver/case/grid.ts';
import { InputError } from '../../src-solver/case/input-error.ts';
import { middleCut } from '../../src-solver/case/sampling.ts';
import type { Case } from '../../src-solver/case/schema.ts';
import { hasBoussinesqSolution } from '../../src-solver/outlook/known-solutions.ts';
import type { BuiltInReference } from '../contract/comparison.ts';
import { referenceRecordSchema, type ReferenceRecord } from '../contract/project.ts';
import { referenceName } from './project/array-names.ts';
import type { Project } from './project/project.ts';
import { gridColumns } from './readers/dataset.ts';

export interface Reference extends Omit<ReferenceRecord, 'id' | 'points'> {
  points: Points;
}

/** Writes the points, and returns the record for the caller to list. */
export function storeReference(project: Project, reference: Reference): ReferenceRecord {
  const record = referenceRecordSchema.parse({
    ...reference,
    id: project.newId('reference'),
    points: reference.points.length / 3,
  });
  project.writeArray(referenceName(record.id), { shape: [record.points, 3], values: reference.points });
  return record;
}

export async function readPoints(project: Project, { id }: ReferenceRecord): Promise<Points> {
  const { shape, values } = await project.readArray(referenceName(id));
  if (shape[1] !== 3)
    throw new InputError(`${referenceName(id)} is damaged: it does not have three columns.`);
  return values;
}

/** A known solution at the cell centres of a case. */
export function builtInReference(
  kind: BuiltInReference,
  flowCase: Case,
  time: number,
  field: FieldName,
): Reference {
  const [xs, ys] = gridColumns(
    (['x', 'y'] as const).map((name) => ({ name, values: cellCentres(flowCase.grid, name) })),
  );
  const common = (values: Float64Array) => ({
    source: 'Computed by Updraft',
    time,
    cut: flowCase.grid.ny === 1 ? middleCut(flowCase, 'y') : undefined,
    points: pointsFrom(xs.values, ys.values, values),
  });
  if (kind === 'exact') {
    const state = exactState(flowCase, time);
    if (!state)
      throw new InputError(
        'Only the periodic density wave, the isentropic vortex and a faint gaussian-wave between the walls of an isothermal, periodic channel have an exact solution.',
      );
    return { name: 'Exact solution', citation: '', field, ...common(computeField(flowCase, state, field)) };
  }
  const waves = hasBoussinesqSolution(flowCase) && boussinesqWaves(flowCase, time);
  if (!waves || field !== 'theta_prime')
    throw new InputError(
      'The Boussinesq solution gives theta_prime, for one faint agnesi-wave whose height is the channel’s. ' +
        'The channel must be stratified, periodic and at most 1.5 scale heights deep, with the wave clear of its ends.',
    );
  const citation =
    'Skamarock and Klemp, Mon. Wea. Rev. 122 (1994). Linear and incompressible, so only an approximation.';
  return { name: 'Boussinesq theory (approximation)', citation, field, ...common(waves) };
}

/** Interpolates a state to the reference's points. */
export function compareState(
  flowCase: Case,
  state: Float64Array,
  field: FieldName,
  points: Points,
): { ours: Float64Array; atPoints: Float64Array; difference: Difference } {
  const ours = computeField(flowCase, state, field);
  const atPoints = sampleAtPoints(flowCase, ours, points);
  const difference = differenceOf(atPoints, columnOf(points, 2));
  if (difference.points === 0)
    throw new InputError(
      `All ${difference.outside} points of the reference lie outside the run's domain. Check its units and columns.`,
    );
  return { ours, atPoints, difference };
}
