<script setup lang="ts">
import { ChartSpline, Plus } from '@lucide/vue';
import { ref } from 'vue';
import { STUDY_CATALOGUE, studyPreset } from '../../src-solver/studies/catalogue.ts';
import type { StudyInput } from '../../src-solver/studies/schema.ts';
import { engine } from '../app/connection.ts';
import { useProject } from '../app/project.ts';
import { STATUS_LABELS } from '../runs/describe.ts';
import ScreenFrame from '../ui/ScreenFrame.vue';
import StudyForm from './StudyForm.vue';
import StudyResults from './StudyResults.vue';

const isSuite = (name: string) => name.startsWith('suite');
const SHELVES = {
  'Against theory and published figures': STUDY_CATALOGUE.filter(({ name }) => isSuite(name)),
  'The paper, figure by figure': STUDY_CATALOGUE.filter(({ figure }) => figure),
  'Beyond the paper': STUDY_CATALOGUE.filter(({ name, figure }) => !figure && !isSuite(name)),
};

const project = useProject();
const isDesigning = ref(false);

async function start(study: StudyInput): Promise<void> {
  project.view.studyId = await engine('startStudy', { study });
  isDesigning.value = false;
}
</script>

<template>
  <StudyResults v-if="project.study" :key="project.study.id" :record="project.study" />
  <ScreenFrame
    v-else
    title="Studies"
    subtitle="Many runs, one plot. A quick size takes seconds; the paper’s can take up to hours."
    scrolls
  >
    <template #actions>
      <button class="primary" @click="isDesigning = true"><Plus />New study</button>
    </template>
    <template v-if="project.studies.length > 0">
      <h2 class="overline">In this project</h2>
      <div class="card own">
        <button
          v-for="{ id, study, status, done, total } in project.studies"
          :key="id"
          class="item"
          @click="project.view.studyId = id"
        >
          <ChartSpline /><span class="grow clipped">{{ study.name }}</span>
          <span class="muted small"
            >{{ STATUS_LABELS[status] }}{{ done < total ? `, ${done} of ${total}` : '' }}</span
          >
        </button>
      </div>
    </template>
    <template v-for="(entries, shelf) in SHELVES" :key="shelf">
      <h2 class="overline">{{ shelf }}</h2>
      <div class="shelf">
        <div
          v-for="{ name, title, figure, paperName } in entries"
          :key="name"
          class="card row entry"
          role="group"
          :aria-label="title"
        >
          <span class="grow"
            >{{ title }}<span class="muted small figure">{{ figure }}</span></span
          >
          <button @click="start(studyPreset(name))">{{ paperName ? 'Quick' : 'Run' }}</button>
          <button v-if="paperName" class="quiet muted" @click="start(studyPreset(paperName))">
            Paper’s size
          </button>
        </div>
      </div>
    </template>
    <StudyForm v-if="isDesigning" :start="start" @close="isDesigning = false" />
  </ScreenFrame>
</template>

<style scoped>
h2:not(:first-child) {
  margin-top: 0.6rem;
}
.own {
  padding: 0.3rem;
}
.shelf {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(32rem, 1fr));
  gap: 0.5rem;
}
.entry {
  gap: 0.2rem;
  padding: 0.5rem 0.5rem 0.5rem 0.9rem;
  line-height: 1.3;
}
.figure {
  display: block;
}
</style>
