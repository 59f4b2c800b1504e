import type { FieldName } from './fields.ts';

/** One number that can be read off a state. */
export type Measure =
  | { kind: 'least' | 'most'; field: FieldName }
  /** The height of the largest θ′ on a vertical line. */
  | { kind: 'peak-height'; x: number };
