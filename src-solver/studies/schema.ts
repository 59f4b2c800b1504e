import { z } from 'zod';
import { FAILURE_KINDS } from '../case/failure.ts';
import { FIELD_NAMES } from '../case/fields.ts';
import { LIMITS } from '../case/limits.ts';
import { cutSchema } from '../case/sampling.ts';
import { methodSchema } from '../case/method-schema.ts';
import { caseSchema, PRECONDITIONERS, SCHEMES } from '../case/schema.ts';
import { runSummarySchema } from '../run/summary.ts';

const positive = z.number().positive();
const listOf = <Item extends z.ZodType>(item: Item) => z.array(item).min(1).max(200);
const method = methodSchema;
const complexNumbers = z.array(z.tuple([z.number(), z.number()]));

const described = {
  name: z.string().max(LIMITS.nameLength).default('Study'),
  description: z.string().max(LIMITS.notesLength).optional(),
  /** Seconds of wall time for each run. */
  timeLimit: positive.default(3600),
};
const common = { ...described, case: caseSchema };

/** The field whose error is measured, relative to that field. Without one, it is the whole state's. */
const errorField = z.enum(FIELD_NAMES).optional();

const stepSeries = {
  field: errorField,
  series: listOf(
    z.strictObject({
      method,
      steps: listOf(positive),
      preconditioner: z.enum(PRECONDITIONERS).optional(),
      /** Times this many steps only, and projects the rest. */
      window: z.int().positive().optional(),
    }),
  ),
  reference: z.strictObject({ method: method.default('rk4'), dt: positive }).optional(),
};

export const studySchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('convergence'), ...common, ...stepSeries }),
  z.strictObject({ type: z.literal('cost'), ...common, ...stepSeries }),
  z.strictObject({
    type: z.literal('grid-convergence'),
    ...common,
    field: errorField,
    schemes: listOf(z.enum(SCHEMES)),
    sizes: listOf(z.int().min(6)),
  }),
  z.strictObject({
    type: z.literal('stable-step'),
    ...common,
    methods: listOf(method),
    machNumbers: listOf(positive.lt(1)).optional(),
  }),
  z.strictObject({
    type: z.literal('spectrum'),
    ...common,
    about: z.enum(['initial', 'background']).default('initial'),
    bareSchemes: z.boolean().default(false),
  }),
  z.strictObject({
    type: z.literal('stability-region'),
    ...common,
    methods: listOf(method),
    about: z.enum(['initial', 'background']).default('initial'),
    /** Sets of μ·Δt to use in place of the case's own fast eigenvalues. */
    stiffSets: listOf(
      z.strictObject({ label: z.string().max(LIMITS.nameLength), values: complexNumbers.min(1).max(1000) }),
    ).optional(),
  }),
  z.strictObject({
    type: z.literal('profile'),
    ...common,
    series: listOf(z.strictObject({ method, steps: listOf(positive) })),
    field: z.enum(FIELD_NAMES),
    cut: cutSchema,
  }),
  z.strictObject({ type: z.literal('suite'), ...described, cases: listOf(caseSchema) }),
]);

export type Study = z.output<typeof studySchema>;
export type StudyInput = z.input<typeof studySchema>;
export type StudyOf<Type extends Study['type']> = Extract<Study, { type: Type }>;

/** The outcome of one task of a study. */
export const studyPointSchema = z.object({
  key: z.string(),
  status: z.enum(['finished', 'projected', 'failed', 'timed-out']),
  message: z.string().optional(),
  failure: z.enum(FAILURE_KINDS).optional(),
  summary: runSummarySchema.optional(),
  error: z.number().optional(),
  scores: z.record(z.string(), z.number().nullable()).optional(),
  stableStep: z.number().optional(),
  eigenvalues: complexNumbers.optional(),
  /** Here and in the pictures, null is the ground. */
  profile: z.array(z.number().nullable()).optional(),
  /** Fields at the start and at the end, thinned for drawing. */
  pictures: z
    .array(
      z.object({ nx: z.int().positive(), ny: z.int().positive(), values: z.array(z.number().nullable()) }),
    )
    .optional(),
});
export type StudyPoint = z.infer<typeof studyPointSchema>;
