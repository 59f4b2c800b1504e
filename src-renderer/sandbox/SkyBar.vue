<script setup lang="ts">
import ButtonGroup from '../ui/ButtonGroup.vue';
import { useSandbox } from './store.ts';

const options = <Value,>(...pairs: [Value, string][]) => pairs.map(([value, label]) => ({ value, label }));
const AIRS = options<'neutral' | 'stable' | 'inversion'>(
  ['neutral', 'Neutral'],
  ['stable', 'Stable'],
  ['inversion', 'Inversion'],
);
const WINDS = options([0, 'None'], [4, '4'], [8, '8']);
const VISCOSITIES = options([0, 'None'], [10, '10'], [50, '50']);

const sandbox = useSandbox();
</script>

<template>
  <div class="row wrap" title="Another sky starts afresh.">
    <div class="labelled">
      <span>Air</span><ButtonGroup v-model="sandbox.sky.air" label="Air" :options="AIRS" />
    </div>
    <div class="labelled">
      <span>Wind (m/s)</span><ButtonGroup v-model="sandbox.sky.wind" label="Wind" :options="WINDS" />
    </div>
    <div class="labelled">
      <span>Ground</span>
      <ButtonGroup
        :model-value="Number(sandbox.sky.hill)"
        label="Ground"
        :options="options([0, 'Flat'], [1, 'Hill'])"
        @update:model-value="sandbox.sky.hill = $event === 1"
      />
    </div>
    <div class="labelled">
      <span>Viscosity (m²/s)</span
      ><ButtonGroup v-model="sandbox.sky.viscosity" label="Viscosity" :options="VISCOSITIES" />
    </div>
  </div>
</template>
