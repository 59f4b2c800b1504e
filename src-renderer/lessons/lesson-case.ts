import type { Lesson } from '../../src-main/contract/lesson.ts';
import { displaySchema, type Display } from '../../src-main/contract/view.ts';
import type { Case } from '../../src-solver/case/schema.ts';
import { parseCase } from '../../src-solver/outlook/validate.ts';
import { preset } from '../../src-solver/presets/catalogue.ts';
import { withValue } from '../case-editor/paths.ts';
import { openingDisplay } from '../field-view/opening-display.ts';

/** The lesson's case, with the settings of the chosen option of each control. */
export function lessonCase(lesson: Lesson, chosen: number[]): Case {
  const base: unknown = typeof lesson.case === 'string' ? preset(lesson.case) : lesson.case;
  const settings = [
    lesson.set,
    ...lesson.controls.map(({ options }, index) => options[chosen[index]]?.set ?? {}),
  ].flatMap(Object.entries);
  return parseCase(settings.reduce((document, [path, value]) => withValue(document, path, value), base));
}

/** How the lesson shows a case: as the app would open it, but for what the lesson chooses. */
export function lessonDisplay(show: Lesson['show'], flowCase: Case): Display {
  const lines = show.type !== 'study' && show.contoursOf ? { contours: true } : {};
  return displaySchema.parse({ ...openingDisplay(flowCase), ...show, ...lines });
}
