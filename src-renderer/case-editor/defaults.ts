// Sensible values for parts that are new to a case.

import { gravityOf, levelFunction, referenceDensity } from '../../src-solver/case/atmosphere.ts';
import { extent } from '../../src-solver/case/grid.ts';
import { middleCut } from '../../src-solver/case/sampling.ts';
import type { Background, Case, Perturbation, Sounding } from '../../src-solver/case/schema.ts';

export const PERTURBATION_NAMES: Record<Perturbation['type'], string> = {
  'cosine-bubble': 'Bubble',
  'agnesi-wave': 'Warm ridge (Agnesi)',
  'gaussian-wave': 'Warm ridge (Gaussian)',
  'density-wave': 'Density wave',
  'isentropic-vortex': 'Vortex',
  formula: 'Formula',
};

export const rounded = (value: number): number => Number(value.toPrecision(3));

export function newPerturbation(type: Perturbation['type'], flowCase: Case): Perturbation {
  const { grid, background, gas } = flowCase;
  const center: [number, number] = [middleCut(flowCase, 'x').at, middleCut(flowCase, 'y').at];
  const radius = rounded(0.15 * Math.min(extent(grid, 'x'), extent(grid, 'y')));
  const kelvins = rounded(background.p0 / (referenceDensity(flowCase) * gas.R) / 600);
  switch (type) {
    case 'cosine-bubble':
      return { type, amplitude: kelvins, center, radius: [radius, radius] };
    case 'agnesi-wave':
    case 'gaussian-wave':
      return {
        type,
        amplitude: rounded(kelvins / 50),
        center: center[0],
        halfWidth: rounded(extent(grid, 'x') / 60),
        height: extent(grid, 'y'),
      };
    case 'density-wave':
      return { type, amplitude: rounded(0.01 * referenceDensity(flowCase)), wavelength: extent(grid, 'x') };
    case 'isentropic-vortex':
      return { type, strength: 0.5, center };
    case 'formula':
      return {
        type,
        field: 'theta_prime',
        expression: `${kelvins} * exp(-((x - ${center[0]})^2 + (y - ${center[1]})^2) / ${radius}^2)`,
      };
  }
}

/** The case in another atmosphere, keeping what the two have in common. */
export function withBackground(flowCase: Case, type: Background['type']): Case {
  const { background: old, boundaries, gas } = flowCase;
  const { p0, wind } = old;
  if (type === 'uniform')
    return { ...flowCase, background: { type, p0, wind, rho0: rounded(referenceDensity(flowCase)) } };
  const T0 = rounded(p0 / (referenceDensity(flowCase) * gas.R));
  const air = { p0, wind, T0: 'T0' in old ? old.T0 : T0, gravity: gravityOf(flowCase) || 9.8 };
  const levelAt = levelFunction(flowCase);
  const levels = flowCase.grid.y.map((y): Sounding['levels'][number] => [
    y,
    rounded(levelAt(y).potentialTemperature),
    0,
  ]);
  const background: Background =
    type === 'sounding'
      ? { type, p0, wind, gravity: air.gravity, levels }
      : type === 'stratified'
        ? { type, ...air, N: 0.01 }
        : { type, ...air };
  return { ...flowCase, background, boundaries: { ...boundaries, y: 'wall' } };
}
