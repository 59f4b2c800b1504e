// Every key of a case, as the form shows it.

import { unitLabel } from '../../src-solver/case/fields.ts';
import { METHOD_INFO } from '../../src-solver/case/methods.ts';
import {
  BOUNDARIES,
  FORMULA_FIELDS,
  isAdditive,
  LINEARIZATIONS,
  METHODS,
  PRECONDITIONERS,
  SCHEMES,
  UPWINDINGS,
  type Case,
  type Perturbation,
} from '../../src-solver/case/schema.ts';
import { usesGmres } from '../../src-solver/case/terrain.ts';

export type FormField = { path: string; label: string; help: string } & (
  | {
      kind: 'number';
      unit?: string;
      /** What an empty field stands for. */ blank?: { text: string; value: unknown };
    }
  | { kind: 'pair'; unit?: string; parts: [string, string] }
  | { kind: 'choice'; options: readonly string[]; names?: Record<string, string> }
  | { kind: 'text' | 'switch' }
);

const number = (path: string, label: string, unit: string, help: string): FormField & { kind: 'number' } => ({
  kind: 'number',
  path,
  label,
  unit,
  help,
});
const pair = (
  path: string,
  label: string,
  unit: string,
  help: string,
  parts: [string, string] = ['x', 'y'],
): FormField => ({ kind: 'pair', path, label, unit, help, parts });
const choice = (
  path: string,
  label: string,
  options: readonly string[],
  help: string,
): FormField & { kind: 'choice' } => ({ kind: 'choice', path, label, options, help });

const BACKGROUND_TYPES = ['uniform', 'isothermal', 'neutral', 'stratified'] as const;

export const nameFields = (): FormField[] => [
  { kind: 'text', path: 'name', label: 'Name', help: '' },
  { kind: 'text', path: 'description', label: 'Description', help: '' },
];

export const gridFields = (): FormField[] => [
  number('grid.nx', 'Cells in x', '', 'Any number from 3.'),
  number('grid.ny', 'Cells in y', '', '1 makes the case 1-D.'),
  pair('grid.x', 'Extent in x', 'm', 'Left and right edge.', ['from', 'to']),
  pair('grid.y', 'Extent in y', 'm', 'Bottom and top.', ['from', 'to']),
  choice('boundaries.x', 'Sides', BOUNDARIES, 'Wrap around, or slip.'),
  choice('boundaries.y', 'Top and bottom', BOUNDARIES, 'Gravity needs walls.'),
];

export const airFields = ({ background: { type } }: Case): FormField[] => [
  choice('background.type', 'Atmosphere', BACKGROUND_TYPES, 'The air at rest.'),
  number('background.p0', 'Pressure', 'Pa', 'At y = 0.'),
  ...(type === 'uniform'
    ? [number('background.rho0', 'Density', 'kg/m³', 'The same everywhere.')]
    : [
        number('background.T0', 'Temperature', 'K', 'At y = 0.'),
        number('background.gravity', 'Gravity', 'm/s²', 'Acts along −y.'),
      ]),
  ...(type === 'stratified' ? [number('background.N', 'Buoyancy frequency', '1/s', 'Brunt–Väisälä N.')] : []),
  pair('background.wind', 'Wind', 'm/s', 'Uniform u and v.', ['u', 'v']),
  number('gas.gamma', 'Heat capacity ratio', '', '1.4 for air.'),
  number('gas.R', 'Gas constant', 'J/(kg K)', '287.058 for dry air.'),
];

export const timeFields = ({ time }: Case): FormField[] => [
  {
    ...choice('time.method', 'Method', METHODS, 'ARK steps over sound.'),
    names: Object.fromEntries(METHODS.map((method) => [method, METHOD_INFO[method].label])),
  },
  { ...number('time.dt', 'Step', 's', 'Empty: automatic.'), blank: { text: 'auto', value: 'auto' } },
  number('time.end', 'End', 's', 'Simulated time.'),
  ...(isAdditive(time.method)
    ? [choice('time.linearization', 'Linearise at', LINEARIZATIONS, '“background” is fastest.')]
    : []),
  {
    ...number('output.every', 'Frame every', 's', 'Empty: about 100 frames.'),
    blank: { text: 'auto', value: undefined },
  },
];

export const schemeFields = (flowCase: Case): FormField[] => [
  choice('space.scheme', 'Scheme', SCHEMES, 'All are fifth order.'),
  choice('space.upwinding', 'Upwinding', UPWINDINGS, '“rusanov” is for RK only.'),
  { kind: 'switch', path: 'space.wellBalanced', label: 'Well-balanced', help: 'Keeps resting air at rest.' },
  ...(usesGmres(flowCase)
    ? [
        choice(
          'linearSolver.preconditioner',
          'Preconditioner',
          PRECONDITIONERS,
          'The paper’s is block-jacobi.',
        ),
        number('linearSolver.rtol', 'Relative tolerance', '', 'Of the GMRES residual.'),
        number('linearSolver.atol', 'Absolute tolerance', '', 'GMRES stops at either.'),
        number('linearSolver.maxIterations', 'Most iterations', '', 'For each stage.'),
      ]
    : []),
];

function fieldsOf(perturbation: Perturbation): FormField[] {
  switch (perturbation.type) {
    case 'cosine-bubble':
      return [
        number('amplitude', 'Amplitude', 'K', 'Below 0 is cold.'),
        pair('center', 'Centre', 'm', 'Or drag it on the picture.'),
        pair('radius', 'Radius', 'm', 'Along x and y.'),
      ];
    case 'agnesi-wave':
      return [
        number('amplitude', 'Amplitude', 'K', 'The peak of θ′.'),
        number('center', 'Centre', 'm', 'Along x.'),
        number('halfWidth', 'Half width', 'm', 'Where θ′ has halved.'),
        number('height', 'Height', 'm', 'Half a sine wave in y.'),
      ];
    case 'gaussian-wave':
      return [
        number('amplitude', 'Amplitude', 'K', 'Of the temperature. It grows with height as the air thins.'),
        number('center', 'Centre', 'm', 'Along x.'),
        number('halfWidth', 'Half width', 'm', 'Where it has fallen to 1/e.'),
        number('height', 'Height', 'm', 'Half a sine wave in y.'),
      ];
    case 'density-wave':
      return [
        number('amplitude', 'Amplitude', 'kg/m³', 'At unchanged pressure.'),
        number('wavelength', 'Wavelength', 'm', 'Along x.'),
      ];
    case 'isentropic-vortex':
      return [
        number('strength', 'Strength', 'm²/s', '2π times the peak speed.'),
        pair('center', 'Centre', 'm', 'Its radius is 1 m.'),
      ];
    case 'formula':
      return [
        {
          ...choice('field', 'Adds to', FORMULA_FIELDS, `In ${unitLabel(perturbation.field)}.`),
          names: { theta_prime: 'θ′', p_prime: 'p′' },
        },
        {
          kind: 'text',
          path: 'expression',
          label: 'Expression',
          help: 'In x and y, such as 2 * exp(-(x/50)^2).',
        },
      ];
  }
}

export const perturbationFields = (perturbation: Perturbation, index: number): FormField[] =>
  fieldsOf(perturbation).map((field) => ({ ...field, path: `perturbations.${index}.${field.path}` }));
