<script setup lang="ts">
import { Plus, X } from '@lucide/vue';
import { computed } from 'vue';
import type { Case, Perturbation } from '../../src-solver/case/schema.ts';
import IconButton from '../ui/IconButton.vue';
import { newPerturbation, PERTURBATION_NAMES } from './defaults.ts';
import {
  airFields,
  gridFields,
  nameFields,
  perturbationFields,
  schemeFields,
  timeFields,
} from './form-fields.ts';
import FormRow from './FormRow.vue';
import { useCaseEditor } from './store.ts';

const props = defineProps<{ draft: Case }>();

const editor = useCaseEditor();
const sections = computed(() => ({
  Time: timeFields(props.draft),
  Grid: gridFields(),
  Air: airFields(props.draft),
  Numerics: schemeFields(props.draft),
  About: nameFields(),
}));

const setPerturbations = (perturbations: Perturbation[]) => editor.replace({ ...props.draft, perturbations });
const add = (type: Perturbation['type']) =>
  setPerturbations([...props.draft.perturbations, newPerturbation(type, props.draft)]);

function addChosen({ target }: Event): void {
  const select = target as HTMLSelectElement;
  add(select.value as Perturbation['type']);
  select.value = '';
}
</script>

<template>
  <form class="card scrolls" aria-label="Case" @submit.prevent>
    <section class="stack">
      <h2 class="overline">Perturbations</h2>
      <div
        v-for="(perturbation, index) in draft.perturbations"
        :key="index"
        class="stack perturbation"
        role="group"
        :aria-label="`Perturbation ${index + 1}`"
      >
        <div class="row">
          <h3 class="grow">{{ PERTURBATION_NAMES[perturbation.type] }}</h3>
          <IconButton
            :icon="X"
            :label="`Remove perturbation ${index + 1}`"
            @click="setPerturbations(draft.perturbations.filter((_, other) => other !== index))"
          />
        </div>
        <FormRow v-for="field in perturbationFields(perturbation, index)" :key="field.path" :field="field" />
      </div>
      <div class="row">
        <button type="button" @click="add('cosine-bubble')"><Plus />Add a bubble</button>
        <select class="grow" aria-label="Add a perturbation" @change="addChosen">
          <option value="" hidden>Add another kind…</option>
          <option v-for="(name, type) in PERTURBATION_NAMES" :key="type" :value="type">{{ name }}</option>
        </select>
      </div>
    </section>
    <section v-for="(fields, title) in sections" :key="title" class="stack">
      <h2 class="overline">{{ title }}</h2>
      <FormRow v-for="field in fields" :key="field.path" :field="field" />
    </section>
  </form>
</template>

<style scoped>
section {
  gap: 0.55rem;
  padding: 0.9rem 1rem;
}
section + section {
  border-top: 1px solid var(--line);
}
.perturbation {
  gap: 0.45rem;
  margin-top: -0.3rem;
  padding-bottom: 0.4rem;
}
</style>
