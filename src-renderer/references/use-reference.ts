import { computed, type Ref } from 'vue';
import type { Plot } from '../../src-main/contract/figure.ts';
import type { Comparison } from '../../src-main/contract/messages.ts';
import type { Frame, ReferenceRecord, RunRecord } from '../../src-main/contract/project.ts';
import type { Cut } from '../../src-solver/case/sampling.ts';
import { engine } from '../app/connection.ts';
import { curve, cutPlot, cutSeries } from '../field-view/cut-plot.ts';
import type { FieldPane } from '../field-view/picture.ts';
import { differencePane, paneLike } from '../field-view/use-pane.ts';
import { useLatest } from '../ui/use-latest.ts';
import { useErrorPlot } from './use-error-plot.ts';

const theirPane = (ours: FieldPane, { fields }: Comparison, title: string): FieldPane | undefined =>
  fields?.theirs.values.length === ours.data.values.length ? paneLike(ours, title, fields.theirs) : undefined;

/** The reference over our cut, and the difference between the two. */
export function overlayPlots(ours: FieldPane, comparison: Comparison, cut: Cut, name: string): Plot[] {
  const { curves } = comparison;
  const [theirs, difference] = [theirPane(ours, comparison, name), differencePane(ours, comparison, '')];
  const series = curves
    ? [
        curve(name, 'dots', curves.along, curves.theirs),
        curve(
          'difference',
          'line',
          curves.along,
          curves.ours.map((value, index) => value - curves.theirs[index]),
        ),
      ]
    : theirs &&
      difference && [
        cutSeries(name, 'dashed', theirs, cut),
        cutSeries('difference', 'line', difference, cut),
      ];
  if (!series) return [];
  return [
    cutPlot(ours, cut, [cutSeries('Updraft', 'line', ours, cut), series[0]]),
    cutPlot(ours, cut, [{ ...series[1], colour: 2 }], 'Updraft − reference'),
  ];
}

/** A run's frame against a reference: the panes to show, and the plots beside them. */
export function useReference(
  run: () => RunRecord | undefined,
  reference: () => Pick<ReferenceRecord, 'id' | 'name' | 'moments'> | undefined,
  pane: Ref<FieldPane | undefined>,
  frame: Ref<Frame | undefined>,
  cut: () => Cut | undefined,
) {
  const request = () => {
    const [runId, referenceId, index] = [run()?.id, reference()?.id, frame.value?.index];
    return runId && referenceId && index !== undefined ? { runId, referenceId, index } : undefined;
  };
  const { answer: comparison, problem } = useLatest(request, (wanted) => engine('compareReference', wanted));

  const panes = computed(() => {
    const theirs =
      pane.value && comparison.value && theirPane(pane.value, comparison.value, reference()?.name ?? '');
    return theirs
      ? [pane.value, theirs, differencePane(pane.value, comparison.value, 'Updraft − reference')]
      : [pane.value];
  });
  const errors = useErrorPlot(run, reference, frame);
  const plots = computed(() => {
    const line = cut();
    if (!pane.value || !comparison.value || !line) return [];
    const [overlay, ...difference] = overlayPlots(
      pane.value,
      comparison.value,
      line,
      reference()?.name ?? '',
    );
    // There is room for two, and the error over time says more than the difference along one cut.
    return overlay ? [overlay, ...(errors.value ? [errors.value] : difference)] : [];
  });
  return { comparison, problem, panes, plots };
}
