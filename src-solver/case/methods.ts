import type { Method } from './schema.ts';

interface MethodInfo {
  label: string;
  order: number;
  stages: number;
  /** The largest stable CFL number of a wave under `upwind5`: acoustic for RK, advective for ARK. */
  waveLimit: number;
  /** Where the explicit method's stability region ends on the negative real axis. */
  dampingLimit: number;
  /** For ARK linearised at the background: how far the sound speed may depart from it without limiting the step. */
  soundTolerance?: number;
}

// RK limits are from von Neumann analysis (rk2a's is where its weak instability starts to show).
// ARK limits also depend on the stiff eigenvalues, so they are the ones seen on the presets.
export const METHOD_INFO: Record<Method, MethodInfo> = {
  rk2a: { label: 'RK 2a', order: 2, stages: 2, waveLimit: 0.42, dampingLimit: 2 },
  rk3: { label: 'RK 3', order: 3, stages: 3, waveLimit: 1.43, dampingLimit: 2.51 },
  rk4: { label: 'RK 4', order: 4, stages: 4, waveLimit: 1.73, dampingLimit: 2.78 },
  ssprk3: { label: 'SSP RK 3', order: 3, stages: 3, waveLimit: 1.43, dampingLimit: 2.51 },
  ark2c: { label: 'ARK 2c', order: 2, stages: 3, waveLimit: 0.9, dampingLimit: 4.38, soundTolerance: 0.07 },
  ark2e: { label: 'ARK 2e', order: 2, stages: 3, waveLimit: 0.6, dampingLimit: 2.51, soundTolerance: 0 },
  ark3: { label: 'ARK 3', order: 3, stages: 4, waveLimit: 1.3, dampingLimit: 3.66, soundTolerance: 0.12 },
  ark4: { label: 'ARK 4', order: 4, stages: 6, waveLimit: 1.8, dampingLimit: 4.2, soundTolerance: 0.12 },
};
