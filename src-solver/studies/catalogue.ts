import { InputError } from '../case/input-error.ts';
import { didYouMean } from '../case/problems.ts';
import { type Method } from '../case/method-schema.ts';
import { isFastScheme } from '../case/schema.ts';
import { variant, type CaseChanges } from '../case/variant.ts';
import { FLOWS, preset, type PresetName } from '../presets/catalogue.ts';
import { studySchema, type Study, type StudyInput } from './schema.ts';

// The figures and tables of Ghosh and Constantinescu, SIAM J. Sci. Comput. 38(3), 2016, and a few studies more.

type Recipe = (paper: boolean) => StudyInput;

interface StudyPreset {
  title: string;
  /** Where it stands in the paper. Such a study also has the paper's size, under its name plus "-paper". */
  figure?: string;
  make: Recipe;
}

const from = (name: PresetName, changes: CaseChanges = {}) => variant(preset(name), changes);
const square = (cells: number) => ({ nx: cells, ny: cells });
const doublings = (first: number, count: number) =>
  Array.from({ length: count }, (_, power) => first * 2 ** power);
const each = (methods: Method[], steps: number[]) => methods.map((method) => ({ method, steps }));

const RK: Method[] = ['rk2a', 'rk3', 'rk4'];
const ARK: Method[] = ['ark2c', 'ark3', 'ark4'];
const TIGHT = { rtol: 1e-10, atol: 1e-10 };
const JACOBI = { preconditioner: 'block-jacobi' } as const;

const vortex = (cells: number, time: CaseChanges['time'] = {}) =>
  from('vortex-paper', { grid: square(cells), time: { end: 100, ...time } });
const waves = (nx: number, ny: number, changes: CaseChanges = {}) =>
  from('gravity-waves-paper', { grid: { nx, ny }, ...changes });
const bubble = (cells: number, changes: CaseChanges = {}) =>
  from('rising-bubble-paper', { grid: square(cells), ...changes });

/** μΔt along a ray into the left half plane, at this angle from the imaginary axis. */
function ray(degrees: number): [number, number][] {
  const angle = (degrees * Math.PI) / 180;
  return Array.from({ length: 41 }, (_, step) => [
    (-step / 2) * Math.sin(angle),
    (step / 2) * Math.cos(angle),
  ]);
}

const densitySpectrum =
  (name: PresetName): Recipe =>
  (paper) => ({ type: 'spectrum', case: from(name, { grid: { nx: paper ? 80 : 40 } }) });

const densityConvergence =
  (name: PresetName, slowness: number): Recipe =>
  (paper) => {
    const flowCase = from(name, { time: { end: (paper ? 10 : 2) * slowness } });
    const arkSteps = [...doublings(0.00625 * slowness, 5), 0.125 * slowness, 0.2 * slowness];
    return {
      type: 'convergence',
      case: flowCase,
      series: [...each(['rk2a', 'rk3'], doublings(0.00125, 5)), ...each(['ark2c', 'ark3'], arkSteps)],
    };
  };

/** Every flow that has known figures, at its quick size or at the largest that has the fast scheme. */
const suite = (largest: boolean): StudyInput => ({
  type: 'suite',
  cases: FLOWS.filter(({ figures }) => figures).map(({ name, largerSizes }) =>
    preset(
      largest ? (largerSizes.findLast((size) => isFastScheme(preset(size).space.scheme)) ?? name) : name,
    ),
  ),
});

const STUDY_PRESETS = {
  suite: { title: 'The standard flows, with their scorecards', make: () => suite(false) },
  'suite-published': { title: 'The standard flows at their published sizes', make: () => suite(true) },
  'operator-spectrum': {
    title: 'Eigenvalues of the split operators',
    figure: 'Fig. 4.1',
    make: (paper) => ({
      type: 'spectrum',
      case: from('density-wave-paper', {
        grid: { nx: paper ? 40 : 24 },
        background: { wind: [0.2, 0] },
        space: { scheme: 'weno5' },
      }),
      bareSchemes: true,
    }),
  },
  'ark2-regions': {
    title: 'Stability regions of ARK 2e and ARK 2c',
    figure: 'Fig. 5.1',
    make: () => ({
      type: 'stability-region',
      case: from('density-wave'),
      methods: ['ark2e', 'ark2c'],
      stiffSets: [
        { label: 'μ imaginary', values: ray(0) },
        { label: 'μ at 30° from it', values: ray(30) },
        { label: 'μ at 70° from it', values: ray(70) },
      ],
    }),
  },
  'density-wave-spectrum': {
    title: 'Density wave at Mach 0.1: eigenvalues',
    figure: 'Fig. 7.1a',
    make: densitySpectrum('density-wave-paper'),
  },
  'density-wave-slow-spectrum': {
    title: 'Density wave at Mach 0.01: eigenvalues',
    figure: 'Fig. 7.1b',
    make: densitySpectrum('density-wave-slow-paper'),
  },
  'density-wave-convergence': {
    title: 'Density wave at Mach 0.1: convergence',
    figure: 'Fig. 7.2a',
    make: densityConvergence('density-wave-paper', 1),
  },
  'density-wave-slow-convergence': {
    title: 'Density wave at Mach 0.01: convergence',
    figure: 'Fig. 7.2b',
    make: densityConvergence('density-wave-slow-paper', 10),
  },
  'vortex-spectrum': {
    title: 'Vortex: eigenvalues',
    figure: 'Fig. 7.3',
    make: (paper) => ({ type: 'spectrum', case: vortex(paper ? 32 : 10) }),
  },
  'vortex-profile': {
    title: 'Vortex after two cycles',
    figure: 'Fig. 7.4',
    make: (paper) => ({
      type: 'profile',
      case: vortex(paper ? 64 : 32, { end: 200 }),
      series: [...each(['ark4'], [paper ? 1 : 2]), ...each(['rk4'], [paper ? 0.1 : 0.2])],
      field: 'rho',
      cut: { axis: 'y', at: 5 },
    }),
  },
  'vortex-convergence': {
    title: 'Vortex: convergence and conservation',
    figure: 'Fig. 7.5',
    make: (paper) => ({
      type: 'convergence',
      case: vortex(paper ? 32 : 16, { end: paper ? 100 : 20 }),
      series: paper
        ? [
            ...each(RK, [...doublings(0.025, 4), 0.25, 0.3125]),
            ...each(ARK, [...doublings(0.025, 6), 2, 2.5, 3.125]),
          ]
        : [...each(RK, doublings(0.05, 4)), ...each(ARK, doublings(0.0625, 7))],
      reference: { dt: paper ? 0.0025 : 0.01 },
    }),
  },
  'vortex-regions': {
    title: 'Vortex: slow eigenvalues and stability regions',
    figure: 'Fig. 7.6',
    make: (paper) => ({
      type: 'stability-region',
      case: vortex(paper ? 32 : 10, { dt: paper ? 2 : 6.4 }),
      about: paper ? 'background' : 'initial',
      methods: ['ark2c', 'ark3'],
    }),
  },
  'waves-profile': {
    title: 'Gravity waves at 3000 s',
    figure: 'Figs. 8.1, 8.2',
    make: (paper) => ({
      type: 'profile',
      case: paper ? waves(1200, 50) : waves(300, 10),
      series: each(['ark4'], [paper ? 12 : 30]),
      field: 'theta_prime',
      cut: { axis: 'y', at: 5000 },
    }),
  },
  'waves-spectrum': {
    title: 'Gravity waves: eigenvalues',
    figure: 'Fig. 8.3a',
    make: (paper) => ({ type: 'spectrum', case: waves(paper ? 300 : 60, 10), about: 'background' }),
  },
  'waves-convergence': {
    title: 'Gravity waves: convergence',
    figure: 'Fig. 8.3b',
    make: (paper) => ({
      type: 'convergence',
      case: paper
        ? waves(600, 20, { linearSolver: TIGHT })
        : waves(60, 10, { linearSolver: TIGHT, time: { end: 240 } }),
      series: paper
        ? [...each(RK, doublings(0.125, 4)), ...each(ARK, [...doublings(0.5, 5), 15, 30])]
        : [...each(RK, doublings(0.25, 5)), ...each(ARK, [...doublings(0.25, 6), 24])],
      reference: { dt: 0.05 },
    }),
  },
  'bubble-profile': {
    title: 'Rising bubble at 400 s',
    figure: 'Figs. 8.4, 8.5a',
    make: (paper) => ({
      type: 'profile',
      case: bubble(paper ? 201 : 41),
      series: [...each(['ark4'], [paper ? 2 : 8]), ...each(['rk4'], [paper ? 0.01 : 0.064])],
      field: 'theta_prime',
      cut: { axis: 'y', at: 550 },
    }),
  },
  'bubble-convergence': {
    title: 'Rising bubble: convergence',
    figure: 'Fig. 8.5b',
    make: (paper) => ({
      type: 'convergence',
      case: bubble(paper ? 51 : 21, { linearSolver: TIGHT, time: { end: paper ? 400 : 6.4 } }),
      series: paper
        ? [...each(RK, doublings(0.01, 4)), ...each(ARK, [0.02, 0.04, 0.1, 0.4, 1, 2, 4, 8])]
        : [...each(RK, doublings(0.0125, 4)), ...each(ARK, [...doublings(0.0125, 4), 0.4, 1.6])],
      reference: { dt: 0.0025 },
    }),
  },
  'waves-cost': {
    title: 'Gravity waves: cost',
    figure: 'Table 8.1',
    make: (paper) => {
      const longer = (steps: number[]) => steps.map((dt) => (paper ? dt : 5 * dt));
      return {
        type: 'cost',
        case: paper
          ? waves(1200, 50, { linearSolver: JACOBI })
          : waves(120, 10, { linearSolver: JACOBI, time: { end: 1200 } }),
        series: [
          ...each(['rk2a'], longer([0.15])),
          ...each(['rk4'], longer([0.3])),
          ...each(['ark2c'], longer([2, 4, 8])),
          ...each(['ark4'], longer([4, 8, 12, 15])),
        ],
        reference: { dt: paper ? 0.1 : 0.25 },
      };
    },
  },
  'bubble-cost': {
    title: 'Rising bubble: cost',
    figure: 'Table 8.2',
    make: (paper) => ({
      type: 'cost',
      case: bubble(paper ? 201 : 26, { linearSolver: JACOBI, time: { end: paper ? 400 : 160 } }),
      series: paper
        ? [
            { method: 'rk4', steps: [0.01], window: 500 },
            { method: 'ark4', steps: [0.1], window: 100 },
            ...each(['ark4'], [0.5, 2]),
          ]
        : [...each(['rk4'], [0.08]), ...each(['ark4'], [0.8, 4, 16])],
      reference: { dt: paper ? 0.01 : 0.04 },
    }),
  },
  'mach-limits': {
    title: 'Largest stable step against Mach number',
    make: () => ({
      type: 'stable-step',
      case: from('density-wave-paper'),
      methods: ['rk3', 'rk2a', 'ark2c', 'ark3'],
      machNumbers: [0.01, 0.03, 0.1],
    }),
  },
  'vortex-limits': {
    title: 'Vortex: largest stable steps',
    make: () => ({ type: 'stable-step', case: vortex(32), methods: ['rk4', ...ARK] }),
  },
  'time-orders': {
    title: 'Orders in time of the fast scheme',
    make: () => ({
      type: 'convergence',
      case: from('rising-bubble', { grid: square(25), time: { end: 1.6 } }),
      series: each(ARK, doublings(0.01, 4)),
      reference: { dt: 0.00125 },
    }),
  },
  'space-orders': {
    title: 'Orders in space',
    make: () => ({
      type: 'grid-convergence',
      case: from('density-wave', { time: { method: 'rk4', dt: 'auto', end: 2 } }),
      schemes: ['advective-weno5', 'weno5', 'crweno5', 'upwind5', 'compact5'],
      sizes: doublings(20, 4),
    }),
  },
  'exact-waves-orders': {
    title: 'Order in space with gravity and walls',
    make: () => ({
      type: 'grid-convergence',
      case: from('exact-waves', { time: { dt: 1 } }),
      schemes: ['advective-weno5', 'upwind5'],
      sizes: [60, 90, 120, 180],
      field: 'theta_prime',
    }),
  },
  preconditioners: {
    title: 'Fourier against block Jacobi',
    make: () => ({
      type: 'cost',
      case: bubble(41, { time: { end: 96 } }),
      series: (['fourier', 'block-jacobi'] as const).map((preconditioner) => ({
        method: 'ark4',
        steps: [1, 2, 4, 8],
        preconditioner,
      })),
      reference: { dt: 0.04 },
    }),
  },
} satisfies Record<string, StudyPreset>;

const PAPER_SUFFIX = '-paper';

export const STUDY_CATALOGUE = Object.entries<StudyPreset>(STUDY_PRESETS).map(
  ([name, { title, figure }]) => ({
    name,
    title,
    figure,
    paperName: figure && name + PAPER_SUFFIX,
  }),
);

export const STUDY_PRESET_NAMES = STUDY_CATALOGUE.flatMap(({ name, paperName }) =>
  paperName ? [name, paperName] : [name],
);

/** A fresh copy of a built-in study. */
export function studyPreset(name: string): Study {
  if (!STUDY_PRESET_NAMES.includes(name))
    throw new InputError(`There is no study "${name}". ${didYouMean(name, STUDY_PRESET_NAMES)}`);
  const paper = name.endsWith(PAPER_SUFFIX);
  const { title, figure, make }: StudyPreset =
    STUDY_PRESETS[name.replace(PAPER_SUFFIX, '') as keyof typeof STUDY_PRESETS];
  const description =
    figure &&
    `After ${figure} of Ghosh and Constantinescu (2016), at ${paper ? 'the paper’s size' : 'a quick size'}.`;
  return studySchema.parse({ ...make(paper), name: paper ? `${title} (paper)` : title, description });
}
