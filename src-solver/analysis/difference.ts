import { z } from 'zod';

export const differenceSchema = z.object({
  /** ‖ours − theirs‖ / ‖theirs‖; null when theirs is zero everywhere. */
  relativeL2: z.number().nullable(),
  maxError: z.number(),
  points: z.int(),
  /** Points that lie outside the domain, and so were not compared. */
  outside: z.int(),
});
export type Difference = z.infer<typeof differenceSchema>;

/** The norms of `ours − theirs`, over the places where both have a value. */
export function differenceOf(ours: ArrayLike<number>, theirs: ArrayLike<number>): Difference {
  let [points, errorSquared, referenceSquared, maxError] = [0, 0, 0, 0];
  for (let index = 0; index < ours.length; index++) {
    const error = Math.abs(ours[index] - theirs[index]);
    if (Number.isNaN(error)) continue;
    points++;
    errorSquared += error * error;
    referenceSquared += theirs[index] ** 2;
    maxError = Math.max(maxError, error);
  }
  const relativeL2 = errorSquared === 0 ? 0 : Math.sqrt(errorSquared / referenceSquared);
  return {
    relativeL2: points > 0 && Number.isFinite(relativeL2) ? relativeL2 : null,
    maxError,
    points,
    outside: ours.length - points,
  };
}
