<script setup lang="ts">
import { computed } from 'vue';
import type { Entry } from '../../src-solver/case/method-schema.ts';

const props = defineProps<{ entry: Entry }>();

const text = computed(() =>
  String(props.entry)
    .replace(/sqrt\((\d+)\)/g, '√$1')
    .replaceAll('sqrt', '√')
    .replace(/(?<!\de)-/gi, '−')
    .replaceAll('*', '·'),
);
/** Only a long fraction is stacked, which halves its width. */
const fraction = computed(() => (text.value.length > 7 ? /^(−?)(\d+)\/(\d+)$/.exec(text.value) : null));
</script>

<template>
  <span v-if="fraction" class="fraction" role="math" :aria-label="text"
    >{{ fraction[1]
    }}<span class="stacked"
      ><span>{{ fraction[2] }}</span
      ><span>{{ fraction[3] }}</span></span
    ></span
  >
  <span v-else :class="{ muted: text === '0' }">{{ text }}</span>
</template>

<style scoped>
.fraction {
  display: inline-flex;
  gap: 0.15em;
  align-items: center;
  vertical-align: middle;
}
.stacked {
  display: inline-grid;
  font-size: 0.82em;
  line-height: 1.2;
}
.stacked > :first-child {
  border-bottom: 1px solid;
}
</style>
