// Turns the choices in the study form into a study, with steps and grids that suit the case.

import { isAdditive, type MethodName } from '../../src-solver/case/method-schema.ts';
import { PRECONDITIONERS, type Case } from '../../src-solver/case/schema.ts';
import { variant } from '../../src-solver/case/variant.ts';
import { hasExactSolution } from '../../src-solver/outlook/known-solutions.ts';
import { safeStep } from '../../src-solver/outlook/step-limits.ts';
import type { StudyInput } from '../../src-solver/studies/schema.ts';
import { parseTypedNumber } from '../ui/parse-number.ts';

export const STUDY_KINDS = {
  convergence: 'Convergence in time',
  'grid-convergence': 'Convergence in space',
  cost: 'Cost against error',
  'stable-step': 'Largest stable step',
  spectrum: 'Spectra',
  'stability-region': 'Stability regions',
} as const;

export interface StudyChoices {
  kind: keyof typeof STUDY_KINDS;
  methods: MethodName[];
  /** Lists as they were typed. */
  steps: Partial<Record<MethodName, string>>;
  sizes: string;
  machNumbers: string;
  comparesPreconditioners: boolean;
  end?: number;
  timeLimit?: number;
}

const stableStep = (flowCase: Case, method: MethodName): number =>
  safeStep(variant(flowCase, { time: { method } }));

export function suggestedSteps(flowCase: Case, method: MethodName): string {
  const largest = Math.min(stableStep(flowCase, method), flowCase.time.end / 4);
  return (isAdditive(method) ? [16, 8, 4, 2, 1] : [4, 2, 1])
    .map((divisor) => Number((largest / divisor).toPrecision(6)))
    .join('  ');
}

export const suggestedSizes = ({ grid }: Case): string =>
  [0.25, 0.35, 0.5, 0.7].map((share) => Math.max(8, Math.round(share * grid.nx))).join('  ');

/** Spaces or semicolons part the numbers, so that a comma can be a decimal one. */
function numbersIn(text: string): number[] {
  return text
    .split(/,?[\s;]+/)
    .filter(Boolean)
    .map((word) => {
      const value = parseTypedNumber(word);
      if (value === undefined) throw new Error(`“${word}” is not a number. Part the numbers with spaces.`);
      return value;
    });
}

export function studyFrom(base: Case, choices: StudyChoices): StudyInput {
  const { kind: type, methods, timeLimit } = choices;
  const flowCase = variant(base, { time: { end: choices.end ?? base.time.end } });
  const common = { name: `${STUDY_KINDS[type]}: ${base.name.slice(0, 400)}`, case: flowCase, timeLimit };
  if (type === 'spectrum') return { type, ...common, bareSchemes: true };
  if (type === 'stability-region') return { type, ...common, methods };
  if (type === 'grid-convergence')
    return {
      type,
      ...common,
      schemes: [base.space.scheme],
      sizes: numbersIn(choices.sizes || suggestedSizes(base)),
    };
  if (type === 'stable-step')
    return {
      type,
      ...common,
      methods,
      machNumbers: choices.machNumbers.trim() ? numbersIn(choices.machNumbers) : undefined,
    };

  const series = methods.flatMap((method) => {
    const steps = numbersIn(choices.steps[method] || suggestedSteps(flowCase, method));
    const compares = type === 'cost' && choices.comparesPreconditioners && isAdditive(method);
    return (compares ? PRECONDITIONERS.slice(0, 2) : [undefined]).map((preconditioner) => ({
      method,
      steps,
      preconditioner,
    }));
  });
  // On a 2-D grid the error in space would hide the error in time, so even a known solution is no reference.
  const smallest = Math.min(stableStep(flowCase, 'rk4'), ...series.flatMap(({ steps }) => steps));
  return {
    type,
    ...common,
    series,
    reference: hasExactSolution(flowCase) && flowCase.grid.ny > 1 ? { dt: smallest / 3 } : undefined,
  };
}
