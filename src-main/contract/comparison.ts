import { z } from 'zod';
import { FIELD_NAMES } from '../../src-solver/case/fields.ts';
import { formatNumber } from '../../src-solver/case/format.ts';
import { cutSchema } from '../../src-solver/case/sampling.ts';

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
