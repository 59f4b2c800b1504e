import type { FieldName } from './fields.ts';

export const BUILT_IN_REFERENCES = ['exact', 'boussinesq', 'linear-mountain', 'cm1'] as const;
export type BuiltInReference = (typeof BUILT_IN_REFERENCES)[number];

/** The air within `halfWidth` of x = 0 and below `top`. */
export interface Surroundings {
  halfWidth: number;
  top: number;
}

/** One number that can be read off a state. */
export type Measure =
  | { kind: 'least' | 'most'; field: FieldName }
  /** The height of the largest θ′ on a vertical line. */
  | { kind: 'peak-height'; x: number }
  /** The outermost place in the lowest row where θ′ has this value. */
  | { kind: 'front'; thetaPrime: number }
  /** ∫ρ·u′·v dx, over −(π/4)·ρ0·U·N·height², which is that of hydrostatic waves over Agnesi's hill. */
  | { kind: 'momentum-flux'; height: number }
  /** Of the strongest wave in v along a height, between two values of x. */
  | { kind: 'wavelength'; height: number; x: [number, number] }
  /** The relative L2 error. */
  | { kind: 'error'; reference: BuiltInReference; field: FieldName; window?: Surroundings };
