import { exnerPressure, gravityOf, levelsOf, type Level } from './atmosphere.ts';
import { cellsAlong, spacing, type Axis } from './grid.ts';
import type { Case } from './schema.ts';
import { cellsIn, variablesOf } from './state.ts';

interface FieldInfo {
  symbol: string;
  title: string;
  /** In the form of the CF conventions. */
  unit: string;
  /** Whether zero is its natural middle. */
  signed: boolean;
}

/** Every field that can be shown, compared or exported, in the order of the CSV columns. */
export const FIELDS = {
  rho: { symbol: 'ρ', title: 'Density', unit: 'kg m-3', signed: false },
  rho_u: { symbol: 'ρu', title: 'Horizontal momentum', unit: 'kg m-2 s-1', signed: true },
  rho_v: { symbol: 'ρv', title: 'Vertical momentum', unit: 'kg m-2 s-1', signed: true },
  e: { symbol: 'e', title: 'Energy density', unit: 'J m-3', signed: false },
  u: { symbol: 'u', title: 'Horizontal velocity', unit: 'm s-1', signed: true },
  v: { symbol: 'v', title: 'Vertical velocity', unit: 'm s-1', signed: true },
  p: { symbol: 'p', title: 'Pressure', unit: 'Pa', signed: false },
  theta_prime: { symbol: 'θ′', title: 'Potential temperature perturbation', unit: 'K', signed: true },
  theta: { symbol: 'θ', title: 'Potential temperature', unit: 'K', signed: false },
  rho_prime: { symbol: 'ρ′', title: 'Density perturbation', unit: 'kg m-3', signed: true },
  p_prime: { symbol: 'p′', title: 'Pressure perturbation', unit: 'Pa', signed: true },
  speed: { symbol: '|u|', title: 'Speed', unit: 'm s-1', signed: false },
  mach: { symbol: 'M', title: 'Mach number', unit: '1', signed: false },
  vorticity: { symbol: 'ω', title: 'Vorticity', unit: 's-1', signed: true },
} as const satisfies Record<string, FieldInfo>;

export type FieldName = keyof typeof FIELDS;
export const FIELD_NAMES = Object.keys(FIELDS) as [FieldName, ...FieldName[]];

const UNIT_LABELS: Record<string, string> = {
  'kg m-3': 'kg/m³',
  'kg m-2 s-1': 'kg/(m² s)',
  'J m-3': 'J/m³',
  'm s-1': 'm/s',
  's-1': '1/s',
  '1': '',
};

export const unitLabel = (name: FieldName): string => UNIT_LABELS[FIELDS[name].unit] ?? FIELDS[name].unit;
export const fieldLabel = (name: FieldName): string =>
  FIELDS[name].symbol + (unitLabel(name) && ` (${unitLabel(name)})`);

/** The field that tells a case's story best. */
export function primaryField(flowCase: Case): FieldName {
  if (gravityOf(flowCase) > 0) return 'theta_prime';
  const disturbed = flowCase.perturbations.map((each) => (each.type === 'formula' ? each.field : each.type));
  if (disturbed.includes('p_prime')) return 'p_prime';
  return disturbed.includes('u') || disturbed.includes('v') ? 'vorticity' : 'rho';
}

/** Centred differences, one-sided at a wall. */
function derivative({ grid, boundaries }: Case, values: Float64Array, axis: Axis): Float64Array {
  const count = cellsAlong(grid, axis);
  const stride = axis === 'x' ? 1 : grid.nx;
  const step = spacing(grid, axis);
  const periodic = boundaries[axis] === 'periodic';
  const slopes = new Float64Array(values.length);
  if (count === 1) return slopes;
  for (let j = 0, cell = 0; j < grid.ny; j++)
    for (let i = 0; i < grid.nx; i++, cell++) {
      const index = axis === 'x' ? i : j;
      const before = index > 0 ? -1 : periodic ? count - 1 : 0;
      const after = index < count - 1 ? 1 : periodic ? 1 - count : 0;
      const span = periodic ? 2 : after - before;
      slopes[cell] = (values[cell + after * stride] - values[cell + before * stride]) / (span * step);
    }
  return slopes;
}

/** Every field but vorticity follows from one cell and its resting atmosphere. */
export function pointwiseField(
  flowCase: Case,
  state: Float64Array,
  name: Exclude<FieldName, 'vorticity'>,
): (cell: number, level: Level) => number {
  const { rho, rhoU, rhoV, energy } = variablesOf(state);
  const { gamma, R } = flowCase.gas;
  const speed = (cell: number) => Math.sqrt(rhoU[cell] ** 2 + rhoV[cell] ** 2) / rho[cell];
  const p = (cell: number) =>
    (gamma - 1) * (energy[cell] - (rhoU[cell] ** 2 + rhoV[cell] ** 2) / (2 * rho[cell]));
  const theta = (cell: number) => p(cell) / (rho[cell] * R * exnerPressure(flowCase, p(cell)));
  const formulas: Record<typeof name, (cell: number, level: Level) => number> = {
    rho: (cell) => rho[cell],
    rho_u: (cell) => rhoU[cell],
    rho_v: (cell) => rhoV[cell],
    e: (cell) => energy[cell],
    u: (cell) => rhoU[cell] / rho[cell],
    v: (cell) => rhoV[cell] / rho[cell],
    p,
    theta,
    speed,
    theta_prime: (cell, level) => theta(cell) - level.potentialTemperature,
    rho_prime: (cell, level) => rho[cell] - level.density,
    p_prime: (cell, level) => p(cell) - level.pressure,
    mach: (cell) => speed(cell) / Math.sqrt((gamma * p(cell)) / rho[cell]),
  };
  return formulas[name];
}

/** One field of a state, in double precision. */
export function computeField(flowCase: Case, state: Float64Array, name: FieldName): Float64Array {
  if (name === 'vorticity') {
    const dvdx = derivative(flowCase, computeField(flowCase, state, 'v'), 'x');
    const dudy = derivative(flowCase, computeField(flowCase, state, 'u'), 'y');
    for (let cell = 0; cell < dvdx.length; cell++) dvdx[cell] -= dudy[cell];
    return dvdx;
  }
  const formula = pointwiseField(flowCase, state, name);
  const { nx } = flowCase.grid;
  const values = new Float64Array(cellsIn(state));
  levelsOf(flowCase).forEach((level, j) => {
    for (let cell = j * nx; cell < (j + 1) * nx; cell++) values[cell] = formula(cell, level);
  });
  return values;
}

export function rangeOf(values: ArrayLike<number>): [number, number] {
  let [least, most] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    if (values[i] < least) least = values[i];
    if (values[i] > most) most = values[i];
  }
  return [least, most];
}

/** Far more than the round-off in θ, and far less than any signal. */
const BOUND_MARGIN = 1e-14;

/**
 * The range of θ′, without the power that makes it dear. With r = p/p₀ for the row's resting p₀, θ is θ₀ρ₀/ρ times
 * r^(1/γ), which Bernoulli's inequality puts between r/(r − (r − 1)/γ) and 1 + (r − 1)/γ. Only a cell whose bounds
 * reach past the range so far is worked out.
 */
function thetaPrimeRange(flowCase: Case, state: Float64Array, levels: Level[]): [number, number] {
  const { rho, rhoU, rhoV, energy } = variablesOf(state);
  const thetaPrime = pointwiseField(flowCase, state, 'theta_prime');
  const { nx } = flowCase.grid;
  const { gamma } = flowCase.gas;
  const power = 1 / gamma;
  let least = Infinity;
  let most = -Infinity;
  for (let j = 0; j < levels.length; j++) {
    const { density, pressure, potentialTemperature: resting } = levels[j];
    const perPressure = (gamma - 1) / pressure;
    const high = resting * density * (1 + BOUND_MARGIN);
    const low = resting * density * (1 - BOUND_MARGIN);
    for (let cell = j * nx; cell < (j + 1) * nx; cell++) {
      const r =
        perPressure * (energy[cell] - (rhoU[cell] * rhoU[cell] + rhoV[cell] * rhoV[cell]) / (2 * rho[cell]));
      const rise = power * (r - 1);
      if (
        high * (1 + rise) < (most + resting) * rho[cell] &&
        low * r > (least + resting) * rho[cell] * (r - rise)
      )
        continue;
      const value = thetaPrime(cell, levels[j]);
      if (value < least) least = value;
      if (value > most) most = value;
    }
  }
  return [least, most];
}

/** Finds the range of a case's primary field, cheaply enough for every frame of a run. */
export function primaryRangeFinder(flowCase: Case): (state: Float64Array) => [number, number] {
  const [name, levels] = [primaryField(flowCase), levelsOf(flowCase)];
  if (name === 'theta_prime') return (state) => thetaPrimeRange(flowCase, state, levels);
  return (state) => rangeOf(name === 'rho' ? variablesOf(state).rho : computeField(flowCase, state, name));
}

export function largestMagnitude(values: ArrayLike<number>): number {
  const [least, most] = rangeOf(values);
  return Math.max(-least, most, 0);
}
