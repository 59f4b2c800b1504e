import { OPERATORS, spectrumCase, type Operator } from '../analysis/spectrum.ts';
import { atMach, windMach } from '../analysis/stable-step.ts';
import { formatCount, formatNumber } from '../case/format.ts';
import { spacing } from '../case/grid.ts';
import { LIMITS } from '../case/limits.ts';
import { methodInfo, methodLabel } from '../methods/info.ts';
import { checkShape, ValidationError, type Problem } from '../case/problems.ts';
import { isInside } from '../case/sampling.ts';
import { isAdditive, type Method } from '../case/method-schema.ts';
import { allowsDirectSolve, type Case, type Preconditioner } from '../case/schema.ts';
import { variant } from '../case/variant.ts';
import { hasExactSolution } from '../outlook/known-solutions.ts';
import { expectedStep, safeStep } from '../outlook/step-limits.ts';
import { checkCase } from '../outlook/validate.ts';
import { preset } from '../presets/catalogue.ts';
import { studySchema, type Study, type StudyOf } from './schema.ts';

/** One piece of a study that can run by itself. Tasks with the same `label` form a series. */
export type Task = { key: string; label: string; case: Case } & (
  | { kind: 'reference' }
  | { kind: 'run'; window?: number }
  | { kind: 'bisection' }
  | { kind: 'spectrum'; operator: Operator }
);

export const REFERENCE_KEY = 'reference';

function byMethod(base: Case, method: Method, dt: Case['time']['dt'], preconditioner?: Preconditioner): Case {
  const iterates = preconditioner !== undefined || !allowsDirectSolve(base.space.scheme);
  return variant(base, {
    name: `${base.name.slice(0, 400)}, ${methodLabel(method)}`,
    space: isAdditive(method) ? { upwinding: 'characteristic' } : {},
    time: { method, dt, linearization: iterates ? 'step' : base.time.linearization },
    linearSolver: preconditioner ? { preconditioner } : {},
  });
}

const referenceTask = (flowCase: Case): Task => ({
  kind: 'reference',
  key: REFERENCE_KEY,
  label: 'Reference',
  case: flowCase,
});

function stepTasks(study: StudyOf<'convergence' | 'cost' | 'profile'>): Task[] {
  return study.series.flatMap((series, index) => {
    const { method, steps, preconditioner, window }: StudyOf<'cost'>['series'][number] = series;
    const label = methodLabel(method) + (preconditioner ? `, ${preconditioner}` : '');
    return [...new Set(steps)].map((dt) => ({
      kind: 'run',
      key: `${index}:${dt}`,
      label,
      window,
      case: byMethod(study.case, method, dt, preconditioner),
    }));
  });
}

function timeReference({ case: base, series, reference }: StudyOf<'convergence' | 'cost'>): Task[] {
  if (reference) return [referenceTask(byMethod(base, reference.method, reference.dt))];
  if (hasExactSolution(base)) return [];
  const smallest = Math.min(safeStep(byMethod(base, 'rk4', 'auto')), ...series.flatMap(({ steps }) => steps));
  return [referenceTask(byMethod(base, 'rk4', smallest / 3))];
}

/** The step shrinks faster than the grid, so that the error in time falls as fast as the fifth-order one in space. */
function gridTasks({ case: base, schemes, sizes }: StudyOf<'grid-convergence'>): Task[] {
  const { method } = base.time;
  const coarsest = Math.min(...sizes);
  const onGrid = (scheme: Case['space']['scheme'], nx: number): Case => {
    const ny = base.grid.ny === 1 ? 1 : Math.max(6, Math.round((base.grid.ny * nx) / base.grid.nx));
    const flowCase = byMethod(variant(base, { grid: { nx, ny }, space: { scheme } }), method, 'auto');
    const proportional = Math.min(
      safeStep(flowCase),
      (expectedStep(base) * spacing(flowCase.grid, 'x')) / spacing(base.grid, 'x'),
    );
    return variant(flowCase, {
      time: { dt: proportional * (coarsest / nx) ** (5 / Math.min(5, methodInfo(method).order || 1) - 1) },
    });
  };
  const runs = [...new Set(schemes)].flatMap((scheme) =>
    [...new Set(sizes)].map((nx): Task => ({
      kind: 'run',
      key: `${scheme}:${nx}`,
      label: scheme,
      case: onGrid(scheme, nx),
    })),
  );
  return hasExactSolution(base) ? runs : [referenceTask(onGrid(schemes[0], 2 * Math.max(...sizes))), ...runs];
}

function spectrumTasks(
  study: StudyOf<'spectrum' | 'stability-region'>,
  operators: readonly Operator[],
): Task[] {
  const flowCase = spectrumCase(study.case, study.about);
  return operators.map((operator) => ({
    kind: 'spectrum',
    key: operator,
    label: operator,
    operator,
    case: flowCase,
  }));
}

const plans = new WeakMap<Study, Task[]>();

/** A study is planned once, however often its figures are drawn. */
export function planStudy(study: Study): Task[] {
  const tasks = plans.get(study) ?? tasksOf(study);
  plans.set(study, tasks);
  return tasks;
}

function tasksOf(study: Study): Task[] {
  switch (study.type) {
    case 'convergence':
    case 'cost':
      return [...timeReference(study), ...stepTasks(study)];
    case 'profile':
      return stepTasks(study);
    case 'suite':
      return study.cases.map((flowCase, index) => ({
        kind: 'run',
        key: String(index),
        label: flowCase.name,
        case: flowCase,
      }));
    case 'grid-convergence':
      return gridTasks(study);
    case 'stable-step':
      return [...new Set(study.machNumbers ?? [undefined])].flatMap((mach) =>
        [...new Set(study.methods)].map((method) => ({
          kind: 'bisection',
          key: `${method}:${mach ?? 'own'}`,
          label: methodLabel(method),
          case: byMethod(mach ? atMach(study.case, mach) : study.case, method, 'auto'),
        })),
      );
    case 'spectrum':
      return spectrumTasks(study, OPERATORS);
    case 'stability-region':
      return study.stiffSets ? [] : spectrumTasks(study, ['fast', 'slow']);
  }
}

/** Cells on which the initial state of each task is checked; the study's own case is checked on all. */
const TASK_SAMPLE_CELLS = 400;

function studyProblems(study: Study): Problem[] {
  const cases =
    study.type === 'suite'
      ? study.cases.map((each, index) => [`cases.${index}`, each] as const)
      : [['case', study.case] as const];
  const ofCases = cases.flatMap(([path, each]) =>
    checkCase(each).problems.map(({ key, message }) => ({ key: `${path}.${key}`, message })),
  );
  if (ofCases.length > 0) return ofCases;
  if (study.type === 'stable-step' && study.machNumbers && windMach(study.case) === 0)
    return [
      {
        key: 'machNumbers',
        message: 'the Mach number is varied through the wind, and this case has none. Leave this key out.',
      },
    ];
  if (study.type === 'profile' && !isInside(study.case, study.cut.axis, study.cut.at))
    return [{ key: 'cut.at', message: 'the cut lies outside the domain.' }];
  const tasks = planStudy(study);
  if (tasks.length > LIMITS.studyPoints)
    return [
      {
        key: '',
        message: `${formatCount(tasks.length)} runs are past the limit of ${formatCount(LIMITS.studyPoints)}.`,
      },
    ];
  for (const { label, case: flowCase } of tasks) {
    const [problem] = checkCase(flowCase, TASK_SAMPLE_CELLS).problems;
    const { dt } = flowCase.time;
    if (problem)
      return [
        {
          key: `${label}, nx ${flowCase.grid.nx}, dt ${dt === 'auto' ? dt : formatNumber(dt)}`,
          message: `${problem.key}: ${problem.message}`,
        },
      ];
  }
  return [];
}

const orPreset = (given: unknown): unknown =>
  typeof given === 'string' ? preset(given.toLowerCase()) : given;

function withPresets(document: unknown): unknown {
  if (typeof document !== 'object' || document === null) return document;
  if ('cases' in document && Array.isArray(document.cases))
    return { ...document, cases: document.cases.map(orPreset) };
  return 'case' in document ? { ...document, case: orPreset(document.case) } : document;
}

/** Fills in the defaults of a study, in which a case may be the name of a preset, or throws a `ValidationError`. */
export function parseStudy(document: unknown): Study {
  const { value, problems } = checkShape(studySchema, withPresets(document));
  const found = value ? studyProblems(value) : problems;
  if (!value || found.length > 0) throw new ValidationError('study', found);
  return value;
}
