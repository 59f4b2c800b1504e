<script setup lang="ts">
import katex from 'katex';
import 'katex/dist/katex.css';
import { useTemplateRef, watchEffect } from 'vue';

/** Text with TeX between $…$ or $$…$$. Everything else stays plain text. */
const props = defineProps<{ text: string }>();
const paragraph = useTemplateRef('paragraph');

function typeset(part: string, index: number): Node {
  if (index % 2 === 0) return new Text(part);
  const displayMode = part.startsWith('$$');
  const formula = document.createElement('span');
  katex.render(part.slice(displayMode ? 2 : 1, displayMode ? -2 : -1), formula, {
    displayMode,
    throwOnError: false,
    strict: false,
    maxSize: 20,
  });
  return formula;
}

watchEffect(() =>
  paragraph.value?.replaceChildren(...props.text.split(/(\$\$[^$]+\$\$|\$[^$]+\$)/).map(typeset)),
);
</script>

<template><p ref="paragraph" /></template>

<style scoped>
p :deep(.katex) {
  font-size: 1.1em;
}
p :deep(.katex-display) {
  margin: 0.5em 0;
}
</style>
