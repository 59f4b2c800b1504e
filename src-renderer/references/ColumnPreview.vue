<script setup lang="ts">
import type { ReferencePreview } from '../../src-main/contract/messages.ts';
import { formatNumber } from '../../src-solver/case/format.ts';

const props = defineProps<{ preview: ReferencePreview }>();

function isUsed(index: number): boolean {
  const { reading } = props.preview;
  return [reading?.xColumn, reading?.yColumn, reading?.column].includes(index + 1);
}
</script>

<template>
  <div class="scrolls small columns">
    <table aria-label="The first rows, as they were read">
      <thead>
        <tr>
          <th v-for="({ name }, index) in preview.columns" :key="index" :class="{ used: isUsed(index) }">
            {{ index + 1 }}{{ name && `: ${name}` }}
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(_, row) in preview.columns[0]?.sample" :key="row">
          <td v-for="({ sample }, index) in preview.columns" :key="index" :class="{ muted: !isUsed(index) }">
            {{ sample[row] === null ? '' : formatNumber(sample[row], 7) }}
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.columns {
  flex: none;
  white-space: nowrap;
}
.used {
  color: var(--accent);
}
</style>
