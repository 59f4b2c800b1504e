import { computed } from 'vue';
import type { Comparison } from '../../src-main/contract/messages.ts';
import { frameNear, type Frame, type RunRecord } from '../../src-main/contract/project.ts';
import type { Display } from '../../src-main/contract/view.ts';
import { fieldLabel, FIELDS, primaryField, type FieldName } from '../../src-solver/case/fields.ts';
import { formatNumber } from '../../src-solver/case/format.ts';
import { engine } from '../app/connection.ts';
import { useLatest } from '../ui/use-latest.ts';
import type { FieldPane } from './picture.ts';

export const shownField = (run: RunRecord, { field }: Pick<Display, 'field'>): FieldName =>
  field ?? primaryField(run.case);
export const timeLabel = (time: number): string => `t = ${formatNumber(time, 5)} s`;

export async function loadPane(
  run: RunRecord,
  { index, time }: Frame,
  field: FieldName,
  withVelocity: boolean,
  name = '',
): Promise<FieldPane> {
  const names: FieldName[] = withVelocity ? [field, 'u', 'v'] : [field];
  const [data, u, v] = await Promise.all(
    names.map((each) => engine('field', { runId: run.id, index, field: each })),
  );
  const title = [name, timeLabel(time)].filter(Boolean).join(', ');
  return {
    title,
    domain: run.case,
    data,
    label: fieldLabel(field),
    signed: FIELDS[field].signed,
    velocity: u && { components: [u, v], wind: run.case.background.wind },
  };
}

/** The frame of a run that the display asks for. */
export function usePane(
  run: () => RunRecord | undefined,
  display: () => Display,
  name: () => string = () => '',
) {
  const frame = computed(() => frameNear(run()?.frames ?? [], display().time));
  const { answer: pane, problem } = useLatest(
    () => {
      const [record, { arrows, mode }] = [run(), display()];
      return (
        record &&
        frame.value && {
          id: record.id,
          frame: frame.value,
          field: shownField(record, display()),
          arrows: arrows && mode === 'map',
          name: name(),
        }
      );
    },
    (wanted) => loadPane(run() as RunRecord, wanted.frame, wanted.field, wanted.arrows, wanted.name),
  );
  return { pane, problem, frame };
}

/** The difference of a comparison as a pane like `ours`. */
export const differencePane = (
  ours: FieldPane | undefined,
  comparison: Comparison | undefined,
  title: string,
): FieldPane | undefined =>
  ours && comparison?.fields?.difference.values.length === ours.data.values.length
    ? { ...ours, title, data: comparison.fields.difference, velocity: undefined, isDifference: true }
    : undefined;
