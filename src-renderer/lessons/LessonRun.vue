<script setup lang="ts">
import { computed, reactive } from 'vue';
import type { Lesson } from '../../src-main/contract/lesson.ts';
import type { RunRecord } from '../../src-main/contract/project.ts';
import { formatCount, formatNumber } from '../../src-solver/case/format.ts';
import { cutPlot, cutSeries } from '../field-view/cut-plot.ts';
import FieldView from '../field-view/FieldView.vue';
import ParticlesButton from '../field-view/ParticlesButton.vue';
import TimeLine from '../field-view/TimeLine.vue';
import { shownField } from '../field-view/use-pane.ts';
import PlotView from '../plots/PlotView.vue';
import { differenceFacts } from '../references/difference-facts.ts';
import { useReference } from '../references/use-reference.ts';
import FactList from '../ui/FactList.vue';
import { lessonDisplay } from './lesson-case.ts';

const props = defineProps<{ run: RunRecord; show: Extract<Lesson['show'], { type: 'run' }> }>();

const display = reactive(lessonDisplay(props.show, props.run.case));
const field = computed(() => shownField(props.run, display));
const { pane, problem, comparison, plots } = useReference(
  () => props.run,
  () => display,
  () => props.show.reference && { theory: props.show.reference, name: 'theory' },
);

const plot = computed(
  () =>
    plots.value[0] ??
    (pane.value &&
      display.cut &&
      cutPlot(pane.value, display.cut, [cutSeries('Updraft', 'line', pane.value, display.cut)])),
);
const facts = computed(() => {
  const { summary } = props.run;
  return {
    Steps: formatCount(summary?.steps ?? 0),
    'Acoustic CFL': formatNumber(summary?.acousticCfl ?? 0),
    'Largest Mach number': formatNumber(summary?.maxMach ?? 0, 2),
    ...(comparison.value && {
      'Distance from theory': differenceFacts(comparison.value.difference, field.value)['Relative L2'],
    }),
  };
});
</script>

<template>
  <FieldView
    class="grow"
    :pane="pane"
    :display="display"
    :problem="problem"
    @change="Object.assign(display, $event)"
  />
  <PlotView v-if="plot" class="card padded grow" :plot="plot" />
  <p v-if="run.message" class="callout error" role="alert">{{ run.message }}</p>
  <FactList v-else class="card padded" :facts="facts" />
  <TimeLine v-model="display.time" :run="run" :drawn="pane?.time" autoplay>
    <ParticlesButton
      v-if="run.case.grid.ny > 1"
      :display="display"
      @change="Object.assign(display, $event)"
    />
  </TimeLine>
</template>
