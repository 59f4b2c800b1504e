<script setup lang="ts">
import type { Table } from '../../src-main/contract/figure.ts';
import { figureCsv } from '../../src-main/figures/csv.ts';
import { saveText } from '../export/save.ts';
import FigureHeading from './FigureHeading.vue';
import { scoreRows } from './score-rows.ts';

defineProps<{ table: Table }>();
</script>

<template>
  <figure class="stack" :aria-label="table.title">
    <FigureHeading
      :title="table.title"
      :kinds="['csv']"
      @save="saveText(table.title, 'csv', figureCsv(table))"
    />
    <div class="scrolls" tabindex="0">
      <table>
        <tbody>
          <tr
            v-for="({ quantity, ours, against, verdict, isWithin }, index) in scoreRows(table)"
            :key="index"
          >
            <td class="words">
              {{ quantity }}<span class="muted small below">{{ against }}</span>
            </td>
            <td>
              <strong>{{ ours }}</strong>
              <span
                class="small below"
                :class="isWithin === undefined ? 'muted' : isWithin ? 'within' : 'outside'"
                >{{ verdict }}</span
              >
            </td>
          </tr>
        </tbody>
      </table>
    </div>
    <figcaption class="muted small">{{ table.note }}</figcaption>
  </figure>
</template>

<style scoped>
figure {
  gap: 0.15rem;
}
td {
  line-height: 1.3;
  vertical-align: top;
}
.words {
  white-space: normal;
}
.below {
  display: block;
}
strong {
  font-weight: 600;
}
.within {
  color: var(--good);
}
.outside {
  color: var(--warning);
}
</style>
