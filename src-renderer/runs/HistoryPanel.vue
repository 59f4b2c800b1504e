<script setup lang="ts">
import { ref } from 'vue';
import type { RunRecord } from '../../src-main/contract/project.ts';
import PlotView from '../plots/PlotView.vue';
import { HISTORY_TOPICS, historyPlot, useHistory } from './history.ts';

const props = defineProps<{ run: RunRecord }>();

const topic = ref(HISTORY_TOPICS[0]);
const { answer: history, problem } = useHistory(() => props.run);
</script>

<template>
  <select v-model="topic" aria-label="Plot over time">
    <option v-for="name in HISTORY_TOPICS" :key="name">{{ name }}</option>
  </select>
  <PlotView v-if="history" class="grow" :plot="historyPlot(topic, history, run)" />
  <p v-else class="problem">{{ problem }}</p>
</template>
