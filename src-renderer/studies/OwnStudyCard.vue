<script setup lang="ts">
import { computed } from 'vue';
import type { StudyView } from '../../src-main/contract/messages.ts';
import { thumbnailOf } from '../../src-main/figures/thumbnail.ts';
import { useProject } from '../app/project.ts';
import { describeStudyProgress, expectedTime, SUITE_PICTURE } from './describe.ts';
import StudyCard from './StudyCard.vue';
import { useFigures } from './use-figures.ts';

const props = defineProps<{ record: StudyView }>();

const project = useProject();
const { answer: figures } = useFigures(() => props.record);
const plot = computed(() => figures.value && thumbnailOf(figures.value));
const time = expectedTime(props.record.study);
const open = () => (project.view.studyId = props.record.id);
</script>

<template>
  <StudyCard
    :title="record.study.name"
    :caption="[describeStudyProgress(record), time && `${time} in all`].filter(Boolean).join(' · ')"
    :plot="plot"
    :flow="record.study.type === 'suite' ? SUITE_PICTURE : undefined"
    action="Open"
    @open="open"
  >
    <button class="quiet small" @click="open">Open</button>
  </StudyCard>
</template>
