<script setup lang="ts">
import type { Table } from '../../src-main/contract/figure.ts';
import { scoreRows } from './score-rows.ts';
import TableView from './TableView.vue';

defineProps<{ table: Table }>();
</script>

<template>
  <TableView :table="table">
    <tbody>
      <tr v-for="({ quantity, ours, against, verdict, isWithin }, index) in scoreRows(table)" :key="index">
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
  </TableView>
</template>

<style scoped>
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
