import { InputError } from './input-error.ts';
import { didYouMean } from './problems.ts';
import { caseSchema, type Case, type CaseInput, type Perturbation } from './schema.ts';

// The first four flows are those of Ghosh and Constantinescu, SIAM J. Sci. Comput. 38(3), 2016.
// A name that ends in -paper has the paper's size and method; the others finish in seconds.

const FAST_SCHEME = { scheme: 'advective-weno5' } as const;
const direct = (dt: number | 'auto', end: number) =>
  ({ method: 'ark4', dt, end, linearization: 'background' }) as const;
const TIGHT_SOLVER = { rtol: 1e-10, atol: 1e-10 };

const WALLS = { x: 'wall', y: 'wall' } as const;
const PERIODIC = { x: 'periodic', y: 'periodic' } as const;
const CHANNEL = { x: 'periodic', y: 'wall' } as const;
const NEUTRAL_AIR = { type: 'neutral', p0: 1e5, T0: 300, gravity: 9.8 } as const;

type Flow = Pick<CaseInput, 'grid' | 'boundaries' | 'background' | 'perturbations'>;

const box = (nx: number, ny: number, width: number, height: number): CaseInput['grid'] => ({
  nx,
  ny,
  x: [0, width],
  y: [0, height],
});

const bubble = (amplitude: number, x: number, y: number, rx: number, ry = rx): Perturbation => ({
  type: 'cosine-bubble',
  amplitude,
  center: [x, y],
  radius: [rx, ry],
});

const densityWave = (mach: number): Flow => ({
  grid: box(80, 1, 1, 1),
  boundaries: PERIODIC,
  background: { type: 'uniform', rho0: 1, p0: 1 / 1.4, wind: [mach, 0] },
  perturbations: [{ type: 'density-wave', amplitude: 0.1, wavelength: 1 }],
});

const vortex = (cells: number): Flow => ({
  grid: box(cells, cells, 10, 10),
  boundaries: PERIODIC,
  background: { type: 'uniform', rho0: 1, p0: 1, wind: [0.1, 0] },
  perturbations: [{ type: 'isentropic-vortex', strength: 0.5, center: [5, 5] }],
});

/** Skamarock and Klemp, Mon. Wea. Rev. 122 (1994). */
const gravityWaves = (nx: number, ny: number): Flow => ({
  grid: box(nx, ny, 300_000, 10_000),
  boundaries: CHANNEL,
  background: { type: 'stratified', p0: 1e5, T0: 300, gravity: 9.8, N: 0.01, wind: [20, 0] },
  perturbations: [{ type: 'agnesi-wave', amplitude: 0.01, center: 100_000, halfWidth: 5000, height: 10_000 }],
});

/** Giraldo and Restelli, J. Comput. Phys. 227 (2008). */
const risingBubble = (cells: number): Flow => ({
  grid: box(cells, cells, 1000, 1000),
  boundaries: WALLS,
  background: NEUTRAL_AIR,
  perturbations: [bubble(0.5, 500, 350, 250)],
});

const PRESETS = {
  'rising-bubble': {
    name: 'Rising bubble',
    description: 'Air half a degree warmer rises and rolls into a mushroom.',
    ...risingBubble(100),
    space: FAST_SCHEME,
    time: direct(4, 700),
  },
  'gravity-waves': {
    name: 'Gravity waves',
    description: 'A faint warm spot spreads as waves along a 300 km channel.',
    ...gravityWaves(600, 20),
    space: FAST_SCHEME,
    time: direct(20, 3000),
  },
  'cold-bubble': {
    name: 'Cold bubble',
    description: 'Cold air falls, hits the ground and runs out as two fronts.',
    grid: box(240, 75, 19_200, 6000),
    boundaries: WALLS,
    background: NEUTRAL_AIR,
    perturbations: [bubble(-15, 9600, 3000, 3000, 2000)],
    space: FAST_SCHEME,
    time: direct('auto', 600),
  },
  'colliding-bubbles': {
    name: 'Colliding bubbles',
    description: 'A warm bubble on its way up meets a cold one on its way down.',
    grid: box(160, 80, 20_000, 10_000),
    boundaries: WALLS,
    background: NEUTRAL_AIR,
    perturbations: [bubble(10, 10_000, 2200, 2000), bubble(-10, 10_000, 7800, 2000)],
    space: FAST_SCHEME,
    time: direct('auto', 500),
  },
  'shear-layer': {
    name: 'Shear layer',
    description: 'Warm air slides over cool air, and the layer between them rolls up.',
    grid: box(160, 80, 1000, 500),
    boundaries: CHANNEL,
    // The wind keeps the sharpest fronts from standing still on the grid, where the limiter has no upwind side.
    background: { ...NEUTRAL_AIR, wind: [2.5, 0] },
    perturbations: [
      { type: 'formula', field: 'u', expression: '5 * tanh((y - 250) / 30)' },
      { type: 'formula', field: 'theta_prime', expression: '0.5 * tanh((y - 250) / 30)' },
      { type: 'formula', field: 'v', expression: '0.2 * sin(2 * pi * x / 500) * exp(-((y - 250) / 80)^2)' },
    ],
    space: FAST_SCHEME,
    time: direct('auto', 220),
  },
  'sound-pulse': {
    name: 'Sound pulse',
    description: 'A clap rings around a room. Here sound is the subject, so the steps are explicit.',
    grid: box(128, 128, 100, 100),
    boundaries: WALLS,
    background: { type: 'uniform', rho0: 1.2, p0: 1e5 },
    perturbations: [
      { type: 'formula', field: 'p_prime', expression: '100 * exp(-((x - 35)^2 + (y - 40)^2) / 4^2)' },
    ],
    space: FAST_SCHEME,
    time: { method: 'rk4', dt: 'auto', end: 0.25 },
  },
  vortex: {
    name: 'Isentropic vortex',
    description: 'A vortex drifts once across a periodic box, and should come back unchanged.',
    ...vortex(48),
    space: FAST_SCHEME,
    time: direct(1, 100),
  },
  'density-wave': {
    name: 'Density wave, Mach 0.1',
    description: 'A sine wave rides the wind once around a line.',
    ...densityWave(0.1),
    space: FAST_SCHEME,
    time: direct(0.1, 10),
  },
  'density-wave-slow': {
    name: 'Density wave, Mach 0.01',
    description: 'The same wave in a wind ten times slower, so ARK steps ten times longer.',
    ...densityWave(0.01),
    space: FAST_SCHEME,
    time: direct(1, 100),
  },
  'rising-bubble-fine': {
    name: 'Rising bubble, 201²',
    description: 'The paper’s grid with the fast scheme, run on to 700 s.',
    ...risingBubble(201),
    space: FAST_SCHEME,
    time: direct(2, 700),
  },
  'rising-bubble-paper': {
    name: 'Rising bubble (paper)',
    description: 'The paper’s run: 201² cells, WENO5 and ARK 4 at an acoustic CFL of 139.',
    ...risingBubble(201),
    space: { scheme: 'weno5' },
    time: { method: 'ark4', dt: 2, end: 400 },
  },
  'gravity-waves-paper': {
    name: 'Gravity waves (paper)',
    description: 'The paper’s run: 1200 × 50 cells and ARK 4, with the compact scheme’s limiter off.',
    ...gravityWaves(1200, 50),
    space: { scheme: 'compact5' },
    time: { method: 'ark4', dt: 12, end: 3000 },
  },
  'vortex-paper': {
    name: 'Isentropic vortex (paper)',
    description: 'The paper’s run: two cycles on 64² cells, WENO5 and ARK 4.',
    ...vortex(64),
    space: { scheme: 'weno5' },
    time: { method: 'ark4', dt: 1, end: 200 },
    linearSolver: TIGHT_SOLVER,
  },
  'density-wave-paper': {
    name: 'Density wave, Mach 0.1 (paper)',
    description: 'The paper’s run: 80 cells, CRWENO5 and ARK 3.',
    ...densityWave(0.1),
    space: { scheme: 'crweno5' },
    time: { method: 'ark3', dt: 0.05, end: 10 },
    linearSolver: TIGHT_SOLVER,
  },
  'density-wave-slow-paper': {
    name: 'Density wave, Mach 0.01 (paper)',
    description: 'The paper’s run: 80 cells, CRWENO5 and ARK 3.',
    ...densityWave(0.01),
    space: { scheme: 'crweno5' },
    time: { method: 'ark3', dt: 0.5, end: 100 },
    linearSolver: TIGHT_SOLVER,
  },
} satisfies Record<string, CaseInput>;

export type PresetName = keyof typeof PRESETS;
export const PRESET_NAMES = Object.keys(PRESETS) as [PresetName, ...PresetName[]];

export const isPresetName = (name: string): name is PresetName => Object.hasOwn(PRESETS, name);

/** A fresh copy of a built-in case. */
export function preset(name: PresetName | (string & {})): Case {
  if (!isPresetName(name))
    throw new InputError(`There is no preset "${name}". ${didYouMean(name, PRESET_NAMES)}`);
  return caseSchema.parse(PRESETS[name]);
}
