import { z } from 'zod';
import { FIELD_NAMES } from '../case/fields.ts';
import { formatNumber } from '../case/format.ts';
import { cutSchema } from './study.ts';

export const differenceSchema = z.object({
  /** ‖ours − theirs‖ / ‖theirs‖; null when theirs is zero everywhere. */
  relativeL2: z.number().nullable(),
  maxError: z.number(),
  points: z.int(),
  /** Points that lie outside the domain, and so were not compared. */
  outside: z.int(),
});
export type Difference = z.infer<typeof differenceSchema>;

const word = z.string().max(500);

/** The user's corrections to how a reference file is read. A column is its name, or its number from 1. */
export const readingOptionsSchema = z.object({
  field: z.enum(FIELD_NAMES).optional(),
  column: word.optional(),
  xColumn: word.optional(),
  yColumn: word.optional(),
  lengthUnit: word.optional(),
  valueUnit: word.optional(),
  decimal: z.enum(['point', 'comma']).optional(),
  cut: cutSchema.optional(),
  time: z.number().optional(),
});
export type ReadingOptions = z.infer<typeof readingOptionsSchema>;

/** How a reference file was read. */
export const readingSchema = z.object({
  field: z.enum(FIELD_NAMES),
  /** Column numbers, from 1. */
  column: z.int().optional(),
  xColumn: z.int().optional(),
  yColumn: z.int().optional(),
  lengthUnit: z.string(),
  valueUnit: z.string(),
  cut: cutSchema.optional(),
  time: z.number().optional(),
  /** Rows with an empty or NaN cell. */
  skipped: z.int(),
  notes: z.array(z.string()),
});
export type Reading = z.infer<typeof readingSchema>;

/** Points out that two things being compared are not from the same moment. */
export function timeMismatch(wanted: number | undefined, found: number): string | undefined {
  if (wanted === undefined || Math.abs(wanted - found) <= 1e-6 * Math.abs(wanted)) return undefined;
  return `The reference is for t = ${formatNumber(wanted, 6)} s, but the run's frame is at t = ${formatNumber(found, 6)} s.`;
}

export const BUILT_IN_REFERENCES = ['exact', 'boussinesq'] as const;
export type BuiltInReference = (typeof BUILT_IN_REFERENCES)[number];
