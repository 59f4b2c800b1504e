// A project's references: storing them, and holding a run against them.

import { knownField } from '../../src-solver/analysis/built-in-references.ts';
import { columnOf, sampleAtPoints, type Points } from '../../src-solver/analysis/compare.ts';
import { differenceOf, type Difference } from '../../src-solver/analysis/difference.ts';
import { Scorer } from '../../src-solver/analysis/scores.ts';
import { computeField, type FieldName } from '../../src-solver/case/fields.ts';
import { InputError } from '../../src-solver/case/input-error.ts';
import type { BuiltInReference } from '../../src-solver/case/measure.ts';
import { middleCut } from '../../src-solver/case/sampling.ts';
import type { Case } from '../../src-solver/case/schema.ts';
import type { Table } from '../contract/figure.ts';
import { referenceRecordSchema, type ReferenceRecord, type RunRecord } from '../contract/project.ts';
import { scorecard } from '../figures/scorecard.ts';
import { referenceName } from './project/array-names.ts';
import type { Project } from './project/project.ts';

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

export function builtInReference(
  kind: BuiltInReference,
  flowCase: Case,
  time: number,
  field: FieldName,
): Reference {
  const cut = flowCase.grid.ny === 1 ? middleCut(flowCase, 'y') : undefined;
  return { ...knownField(kind, flowCase, time, field), field, cut };
}

/** The scorecard of a run from its frames, if it is a built-in flow. */
export async function scorecardOf(project: Project, run: RunRecord): Promise<Table | undefined> {
  const scorer = new Scorer(run.case);
  for (const { index, time } of run.frames)
    if (scorer.wants(time)) scorer.take(time, await project.readFrame(run, index));
  return scorecard(run.case, scorer.scores);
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
