<script setup lang="ts">
import { ArrowLeft, Play, Square, Trash2 } from '@lucide/vue';
import { computed, ref } from 'vue';
import type { Figure } from '../../src-main/contract/figure.ts';
import type { StudyView } from '../../src-main/contract/messages.ts';
import { isActive } from '../../src-main/contract/project.ts';
import { formatNumber } from '../../src-solver/case/format.ts';
import { expectedStep } from '../../src-solver/outlook/step-limits.ts';
import { engine } from '../app/connection.ts';
import { useOverlays } from '../app/overlays.ts';
import { useProject } from '../app/project.ts';
import FigureView from '../plots/FigureView.vue';
import ScoreCard from '../plots/ScoreCard.vue';
import { isScorecard } from '../plots/score-rows.ts';
import { useRunActions } from '../runs/actions.ts';
import { STATUS_LABELS } from '../runs/describe.ts';
import IconButton from '../ui/IconButton.vue';
import ScreenFrame from '../ui/ScreenFrame.vue';
import { useFigures } from './use-figures.ts';

const props = defineProps<{ record: StudyView }>();

const [project, overlays, actions] = [useProject(), useOverlays(), useRunActions()];
const { study } = props.record;
const ownStep = study.type === 'stability-region' && !study.stiffSets ? expectedStep(study.case) : undefined;
/** The slider's step, as a power of two of the case's own. */
const doublings = ref(0);
const dt = computed(() => ownStep && Number((ownStep * 2 ** doublings.value).toPrecision(3)));
const { answer: figures, problem } = useFigures(
  () => props.record,
  () => dt.value,
);

const subtitle = computed(() => {
  const { status, done, total } = props.record;
  return [STATUS_LABELS[status], total > 0 && `${done} of ${total} tasks`, study.description]
    .filter(Boolean)
    .join(' · ');
});

const isFlat = (figure: Figure) => figure.kind === 'picture' && figure.nx > 5 * figure.ny;
const control = (action: 'cancel' | 'resume' | 'remove') =>
  engine('controlStudy', { id: props.record.id, action });
const remove = () =>
  (overlays.confirmation = {
    title: 'Delete this study?',
    message: `“${study.name}” and its results will be removed.`,
    action: () => control('remove'),
  });
const openRun = async (key: string) =>
  actions.show(await engine('openStudyPoint', { id: props.record.id, key }));
</script>

<template>
  <ScreenFrame :title="study.name" :subtitle="subtitle" scrolls>
    <template #actions>
      <button v-if="isActive(record)" @click="control('cancel')"><Square />Cancel</button>
      <button v-else-if="record.status !== 'finished'" class="primary" @click="control('resume')">
        <Play />Continue
      </button>
      <button @click="project.view.studyId = undefined"><ArrowLeft />All studies</button>
      <IconButton :icon="Trash2" label="Delete the study" @click="remove" />
    </template>
    <progress
      v-if="isActive(record)"
      :value="record.done"
      :max="record.total"
      aria-label="Progress of the study"
    />
    <p v-if="record.message ?? problem" class="callout error" role="alert">{{ record.message ?? problem }}</p>
    <label v-if="dt" class="row card padded">
      <span class="step">Δt = {{ formatNumber(dt) }} s</span>
      <input
        v-model.number="doublings"
        class="grow"
        type="range"
        aria-label="Step"
        min="-6"
        max="2"
        step="0.05"
      />
    </label>
    <div class="figures">
      <template v-for="(figure, index) in figures" :key="index">
        <ScoreCard v-if="isScorecard(figure)" class="card padded" :table="figure" />
        <FigureView
          v-else
          :class="[figure.kind, { flat: isFlat(figure) }]"
          :figure="figure"
          @pick="openRun"
        />
      </template>
    </div>
  </ScreenFrame>
</template>

<style scoped>
.figures {
  display: flex;
  flex-wrap: wrap;
  gap: 0.7rem;
}
.figures > * {
  flex: 1 1 max(30rem, 40%);
}
.figures > .plot,
.figures > .picture {
  height: max(32rem, 55vh);
}
.figures > .table {
  flex-basis: 100%;
}
.figures > .flat {
  flex-basis: 100%;
  height: 20rem;
}
.step {
  width: 8rem;
  font-weight: 560;
}
</style>
