import type { Lesson } from '../../src-main/contract/lesson.ts';
import type { Case } from '../../src-solver/case/schema.ts';
import { parseCase } from '../../src-solver/outlook/validate.ts';
import { preset } from '../../src-solver/presets/catalogue.ts';
import { withValue } from '../case-editor/paths.ts';

/** The lesson's case, with the settings of the chosen option of each control. */
export function lessonCase(lesson: Lesson, chosen: number[]): Case {
  const base: unknown = typeof lesson.case === 'string' ? preset(lesson.case) : lesson.case;
  const settings = [
    lesson.set,
    ...lesson.controls.map(({ options }, index) => options[chosen[index]]?.set ?? {}),
  ].flatMap(Object.entries);
  return parseCase(settings.reduce((document, [path, value]) => withValue(document, path, value), base));
}
