<script setup lang="ts">
import { computed } from 'vue';
import NumberTable from '../ui/NumberTable.vue';
import { parsePastedRows } from '../ui/parse-number.ts';
import { useAttempt } from '../ui/use-attempt.ts';
import { valueAt } from './paths.ts';
import { useCaseEditor } from './store.ts';

const props = defineProps<{ path: string; label: string; columns: string[]; problemKey?: string }>();

const editor = useCaseEditor();
const { attempt, problem } = useAttempt();
const rows = computed(() => valueAt(editor.draft, props.path) as number[][]);
const faultyRow = computed(() => parseInt(props.problemKey?.slice(props.path.length + 1) ?? ''));

const paste = (text: string) =>
  attempt(async () =>
    props.path === 'background.levels'
      ? editor.loadSounding(text)
      : editor.set(props.path, parsePastedRows(text, props.columns.length)),
  );
</script>

<template>
  <NumberTable
    :label="label"
    :columns="columns"
    :rows="rows"
    :faulty-row="faultyRow"
    @change="((problem = undefined), editor.set(path, $event))"
    @paste="paste"
  />
  <p v-if="problem" class="problem" role="alert">What was pasted cannot be used. {{ problem }}</p>
</template>
