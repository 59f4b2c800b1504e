import { computed, type Ref } from 'vue';
import type { Plot } from '../../src-main/contract/figure.ts';
import type { Frame, ReferenceRecord, RunRecord } from '../../src-main/contract/project.ts';
import { engine } from '../app/connection.ts';
import { useLatest } from '../ui/use-latest.ts';

/** The error against time of a reference with several times, with a line at the frame that is shown. */
export function useErrorPlot(
  run: () => RunRecord | undefined,
  reference: () => Pick<ReferenceRecord, 'id' | 'moments'> | undefined,
  frame: Ref<Frame | undefined>,
): Ref<Plot | undefined> {
  const request = () => {
    const [record, { id, moments } = {}] = [run(), reference()];
    return record && id && moments
      ? { runId: record.id, referenceId: id, frames: record.frames.length }
      : undefined;
  };
  const { answer } = useLatest(request, ({ runId, referenceId }) =>
    engine('referenceErrors', { runId, referenceId }),
  );

  return computed(() => {
    const plot = answer.value;
    if (plot?.kind !== 'plot' || !reference()?.moments) return undefined;
    const highest = Math.max(0, ...plot.series[0].points.map(({ y }) => y ?? 0));
    const points = [0, highest || 1].map((y) => ({ x: frame.value?.time ?? 0, y }));
    return { ...plot, series: [...plot.series, { label: '', style: 'guide', points }] };
  });
}
