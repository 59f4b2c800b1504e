import { cellCentres } from './grid.ts';
import type { Case } from './schema.ts';

/** The resting atmosphere at one height. */
export interface Level {
  density: number;
  pressure: number;
  potentialTemperature: number;
}

type Air = Pick<Case, 'gas' | 'background'>;

export const gravityOf = ({ background }: Air): number =>
  background.type === 'uniform' ? 0 : background.gravity;

export const referenceDensity = ({ background, gas }: Air): number =>
  background.type === 'uniform' ? background.rho0 : background.p0 / (gas.R * background.T0);

export const referenceSoundSpeed = (air: Air): number =>
  Math.sqrt((air.gas.gamma * air.background.p0) / referenceDensity(air));

const heatCapacity = ({ gas }: Air): number => (gas.gamma * gas.R) / (gas.gamma - 1);

export const exnerPressure = ({ gas, background }: Air, pressure: number): number =>
  (pressure / background.p0) ** ((gas.gamma - 1) / gas.gamma);

/** Brunt–Väisälä frequency, in 1/s. */
export function buoyancyFrequency(air: Air): number {
  const { background } = air;
  if (background.type === 'stratified') return background.N;
  if (background.type !== 'isothermal') return 0;
  return background.gravity / Math.sqrt(heatCapacity(air) * background.T0);
}

/** The height at which the pressure reaches zero; infinite when it never does. */
export function atmosphereTop(air: Air): number {
  const { background } = air;
  if (background.type === 'uniform' || background.type === 'isothermal') return Infinity;
  const neutralTop = (heatCapacity(air) * background.T0) / background.gravity;
  if (background.type === 'neutral') return neutralTop;
  const thetaScaleHeight = background.gravity / background.N ** 2;
  return neutralTop < thetaScaleHeight
    ? -thetaScaleHeight * Math.log1p(-neutralTop / thetaScaleHeight)
    : Infinity;
}

export function levelAt(air: Air, y: number): Level {
  const { background, gas } = air;
  if (background.type === 'uniform') {
    const { rho0, p0 } = background;
    return { density: rho0, pressure: p0, potentialTemperature: p0 / (rho0 * gas.R) };
  }
  const { p0, T0, gravity } = background;
  const lapse = gravity / (heatCapacity(air) * T0);
  // An isothermal atmosphere is the stratified one whose θ grows at this same rate.
  const growth = { neutral: 0, isothermal: lapse, stratified: buoyancyFrequency(air) ** 2 / gravity }[
    background.type
  ];
  const potentialTemperature = T0 * Math.exp(growth * y);
  const exner = growth === 0 ? 1 - lapse * y : 1 + (lapse / growth) * Math.expm1(-growth * y);
  const pressure = p0 * exner ** (gas.gamma / (gas.gamma - 1));
  return { density: pressure / (gas.R * potentialTemperature * exner), pressure, potentialTemperature };
}

/** The resting atmosphere at each row of the grid. */
export const levelsOf = (flowCase: Case): Level[] =>
  Array.from(cellCentres(flowCase.grid, 'y'), (y) => levelAt(flowCase, y));
