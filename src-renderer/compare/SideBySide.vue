<script setup lang="ts">
import { computed } from 'vue';
import { timeMismatch } from '../../src-main/contract/comparison.ts';
import type { Table } from '../../src-main/contract/figure.ts';
import { inMethodColour } from '../../src-main/contract/method-look.ts';
import { frameNear, type RunRecord } from '../../src-main/contract/project.ts';
import type { Display } from '../../src-main/contract/view.ts';
import { engine } from '../app/connection.ts';
import { cutPlot, cutSeries } from '../field-view/cut-plot.ts';
import FieldPanes from '../field-view/FieldPanes.vue';
import { differencePane, shownField, timeLabel, usePane } from '../field-view/use-pane.ts';
import PlotView from '../plots/PlotView.vue';
import TableView from '../plots/TableView.vue';
import { differenceFacts } from '../references/difference-facts.ts';
import { useHistory } from '../runs/history.ts';
import { useLatest } from '../ui/use-latest.ts';
import { racePlot, raceTable, shortNames } from './race.ts';

const props = defineProps<{
  runs: [RunRecord, RunRecord];
  display: Display;
  /** What stands below the fields. A lesson's compact form has no difference view and one plot. */
  panel: 'race' | 'cut' | 'compact';
}>();
defineEmits<{ change: [changes: Partial<Display>] }>();

const names = computed(() => shortNames(props.runs));
const field = computed(() => shownField(props.runs[0], props.display));
const sides = [0, 1].map((side) =>
  usePane(
    () => props.runs[side],
    () => ({ ...props.display, field: field.value }),
    () => names.value[side],
  ),
);
const histories = [0, 1].map((side) => useHistory(() => props.runs[side]).answer);

/** The frames to subtract: at the shown time, or at the last one that both runs have reached. */
const pair = computed(() => {
  const reached = Math.min(
    props.display.time ?? Infinity,
    ...props.runs.map(({ frames }) => frames.at(-1)?.time ?? NaN),
  );
  const [ours, theirs] = props.runs.map(({ frames }) => frames);
  const nearest = frameNear(ours, reached);
  // A run that was stopped ends on a frame that the other lacks, and the one before is a better match.
  const candidates = ours
    .filter(({ time }) => time <= (nearest?.time ?? 0))
    .slice(-2)
    .reverse();
  const pairs = candidates.flatMap((own) => {
    const other = frameNear(theirs, own.time);
    return other ? [{ own, other }] : [];
  });
  return pairs.find(({ own, other }) => !timeMismatch(own.time, other.time)) ?? pairs.at(0);
});

const { answer: compared, problem } = useLatest(
  () => pair.value && { ...pair.value, ids: props.runs.map(({ id }) => id), field: field.value },
  async (wanted) => {
    const other = { runId: wanted.ids[1], index: wanted.other.index };
    return {
      ...wanted,
      ...(await engine('compareRuns', {
        runId: wanted.ids[0],
        index: wanted.own.index,
        other,
        field: wanted.field,
      })),
    };
  },
);

const panes = computed(() => {
  const fields = sides.map(({ pane }) => pane.value);
  const title = `Difference, ${timeLabel(compared.value?.own.time ?? 0)}`;
  return props.panel === 'compact' ? fields : [...fields, differencePane(fields[0], compared.value, title)];
});

const table = computed((): Table => {
  const race = raceTable(props.runs);
  if (!compared.value) return race;
  const { own, other, difference } = compared.value;
  if (difference.points === 0)
    return { ...race, note: 'The two domains do not overlap, so there is no difference to take.' };
  const facts = differenceFacts(difference, compared.value.field);
  const when =
    timeLabel(own.time) + (timeMismatch(own.time, other.time) ? ` against ${timeLabel(other.time)}` : '');
  return { ...race, note: `Difference at ${when}: L2 ${facts['Relative L2']}, largest ${facts.Largest}.` };
});

const plots = computed(() => {
  const { cut } = props.display;
  const [first, second, difference] = panes.value;
  if (props.panel !== 'cut') {
    const costs =
      props.panel === 'race' ? (['wallSeconds', 'functionCalls'] as const) : (['wallSeconds'] as const);
    return costs.map((cost) =>
      racePlot(
        cost,
        props.runs,
        histories.map(({ value }) => value),
      ),
    );
  }
  if (!cut || !first || !second || !difference) return [];
  return [
    cutPlot(first, cut, [
      inMethodColour(props.runs[0].case.time.method, cutSeries(names.value[0], 'line', first, cut)),
      inMethodColour(props.runs[1].case.time.method, cutSeries(names.value[1], 'dashed', second, cut)),
    ]),
    cutPlot(
      first,
      cut,
      [{ ...cutSeries('difference', 'line', difference, cut), colour: 2 }],
      'Difference along the cut',
    ),
  ];
});
</script>

<template>
  <div class="grow side-by-side">
    <FieldPanes
      :panes="panes"
      :display="display"
      :problem="sides[0].problem.value ?? sides[1].problem.value ?? problem"
      @change="$emit('change', $event)"
    />
    <div class="card padded results">
      <PlotView v-for="(plot, index) in plots" :key="index" class="grow" :plot="plot" />
      <TableView class="small table" :table="table" />
    </div>
  </div>
</template>

<style scoped>
.side-by-side {
  display: grid;
  grid-template: minmax(0, 1fr) max(15.3rem, 36%) / minmax(0, 1fr);
  gap: 0.7rem;
}
.results {
  display: flex;
  gap: 1rem;
  padding-block: 0.6rem;
}
.table {
  flex: none;
  min-width: 26rem;
  max-width: 55%;
  margin-left: auto;
}
.table :deep(td),
.table :deep(th) {
  padding-block: 0.17rem;
}
.table :deep(figcaption) {
  font-size: 1em;
  color: inherit;
}
</style>
