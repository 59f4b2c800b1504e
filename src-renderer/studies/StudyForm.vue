<script setup lang="ts">
import { computed, reactive, ref } from 'vue';
import { methodLabel } from '../../src-solver/methods/info.ts';
import { METHODS } from '../../src-solver/case/method-schema.ts';
import { variant } from '../../src-solver/case/variant.ts';
import { checkCase } from '../../src-solver/outlook/validate.ts';
import { preset, PRESET_NAMES } from '../../src-solver/presets/catalogue.ts';
import type { StudyInput } from '../../src-solver/studies/schema.ts';
import { useProject } from '../app/project.ts';
import ModalDialog from '../ui/ModalDialog.vue';
import NumberInput from '../ui/NumberInput.vue';
import { useAttempt } from '../ui/use-attempt.ts';
import { STUDY_KINDS, studyFrom, suggestedSizes, suggestedSteps, type StudyChoices } from './suggest.ts';

const props = defineProps<{ start: (study: StudyInput) => Promise<void> }>();
defineEmits<{ close: [] }>();

const project = useProject();
const sources = [
  ...project.cases
    .filter((record) => checkCase(record.case, 400).value)
    .map((record) => ({ label: record.case.name, flowCase: record.case })),
  ...PRESET_NAMES.map(preset).map((flowCase) => ({ label: `Preset: ${flowCase.name}`, flowCase })),
];
const source = ref(project.cases.length > 0 ? 0 : PRESET_NAMES.indexOf('vortex'));
const choices = reactive<StudyChoices>({
  kind: 'convergence',
  methods: ['rk4', 'ark2c', 'ark4'],
  steps: {},
  sizes: '',
  machNumbers: '',
  comparesPreconditioners: false,
});
const { attempt, problem } = useAttempt();

const flowCase = computed(() => sources[source.value].flowCase);
const shortened = computed(() =>
  variant(flowCase.value, { time: { end: choices.end || flowCase.value.time.end } }),
);
const takesSteps = computed(() => choices.kind === 'convergence' || choices.kind === 'cost');
const takesMethods = computed(() => choices.kind !== 'spectrum' && choices.kind !== 'grid-convergence');
const submit = () =>
  attempt(async () => props.start(studyFrom(flowCase.value, { ...choices, methods: [...choices.methods] })));
</script>

<template>
  <ModalDialog
    title="New study"
    action="Start"
    :problem="problem"
    :disabled="takesMethods && choices.methods.length === 0"
    @close="$emit('close')"
    @submit="submit"
  >
    <div class="form-grid">
      <label class="labelled">
        <span>Kind</span
        ><select v-model="choices.kind">
          <option v-for="(label, kind) in STUDY_KINDS" :key="kind" :value="kind">{{ label }}</option>
        </select>
      </label>
      <label class="labelled">
        <span>Case</span
        ><select v-model="source">
          <option v-for="({ label }, index) in sources" :key="index" :value="index">{{ label }}</option>
        </select>
      </label>
      <div class="labelled">
        <span>End of each run</span
        ><NumberInput
          v-model="choices.end"
          label="End of each run"
          unit="s"
          :placeholder="String(flowCase.time.end)"
        />
      </div>
      <div class="labelled">
        <span>Give up on a run after</span
        ><NumberInput v-model="choices.timeLimit" label="Time limit" unit="s" placeholder="3600" />
      </div>
    </div>
    <div v-if="takesMethods" class="labelled" role="group" aria-label="Methods">
      <span>Methods</span>
      <div class="methods">
        <label v-for="method in METHODS" :key="method" class="row"
          ><input v-model="choices.methods" type="checkbox" :value="method" />{{ methodLabel(method) }}</label
        >
      </div>
    </div>
    <template v-if="takesSteps">
      <label v-for="method in choices.methods" :key="method" class="labelled">
        <span>Steps for {{ methodLabel(method) }} (s)</span
        ><input
          v-model="choices.steps[method]"
          type="text"
          :placeholder="suggestedSteps(shortened, method)"
        />
      </label>
    </template>
    <label v-if="choices.kind === 'cost'" class="row"
      ><input v-model="choices.comparesPreconditioners" type="checkbox" />Compare the preconditioners</label
    >
    <label v-if="choices.kind === 'grid-convergence'" class="labelled"
      ><span>Cells in x</span
      ><input v-model="choices.sizes" type="text" :placeholder="suggestedSizes(flowCase)"
    /></label>
    <label v-if="choices.kind === 'stable-step'" class="labelled">
      <span>Mach numbers of the wind</span
      ><input v-model="choices.machNumbers" type="text" placeholder="the case’s own" />
    </label>
  </ModalDialog>
</template>

<style scoped>
.methods {
  display: grid;
  grid-template-columns: repeat(4, auto);
  gap: 0.3rem;
  white-space: nowrap;
}
.methods .row {
  gap: 0.2rem;
}
</style>
