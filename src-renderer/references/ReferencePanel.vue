<script setup lang="ts">
import { FileUp, Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import { timeMismatch } from '../../src-main/contract/comparison.ts';
import type { Comparison } from '../../src-main/contract/messages.ts';
import type { Frame, ReferenceRecord, RunRecord } from '../../src-main/contract/project.ts';
import { primaryField } from '../../src-solver/case/fields.ts';
import { BUILT_IN_REFERENCES, type BuiltInReference } from '../../src-solver/case/measure.ts';
import { KNOWN_SOLUTIONS } from '../../src-solver/outlook/known-solutions.ts';
import { engine, shell } from '../app/connection.ts';
import { useOverlays } from '../app/overlays.ts';
import { useProject } from '../app/project.ts';
import { shownField } from '../field-view/use-pane.ts';
import FactList from '../ui/FactList.vue';
import IconButton from '../ui/IconButton.vue';
import { differenceFacts } from './difference-facts.ts';

const props = defineProps<{ run: RunRecord; frame?: Frame; comparison?: Comparison; problem?: string }>();

const [project, overlays] = [useProject(), useOverlays()];
const builtIn = computed(() =>
  BUILT_IN_REFERENCES.filter((kind) => KNOWN_SOLUTIONS[kind].holds(props.run.case)),
);
const mismatch = computed(() => props.frame && timeMismatch(project.reference?.time, props.frame.time));

async function addBuiltIn(kind: BuiltInReference): Promise<void> {
  const field = kind === 'exact' ? shownField(props.run, project.view.display) : primaryField(props.run.case);
  project.view.referenceId = await engine('addBuiltInReference', {
    runId: props.run.id,
    index: props.frame?.index ?? 0,
    kind,
    field,
  });
}

function remove({ id, name }: ReferenceRecord): void {
  overlays.confirmation = {
    title: 'Delete this reference?',
    message: `“${name}” will be removed from the project.`,
    action: () => engine('removeReference', { id }),
  };
}
</script>

<template>
  <div v-if="project.references.length > 0" class="row chooser">
    <select v-model="project.view.referenceId" class="grow" aria-label="Reference">
      <option :value="undefined">No reference</option>
      <option v-for="{ id, name } in project.references" :key="id" :value="id">{{ name }}</option>
    </select>
    <IconButton
      :icon="FileUp"
      label="Import a reference"
      @click="shell('file', { action: 'openReference' })"
    />
    <IconButton
      v-if="project.reference"
      :icon="Trash2"
      label="Delete the reference"
      @click="remove(project.reference)"
    />
  </div>
  <template v-if="project.reference">
    <FactList v-if="comparison" :facts="differenceFacts(comparison.difference, project.reference.field)" />
    <p v-if="problem ?? mismatch" class="callout warning small" role="status">{{ problem ?? mismatch }}</p>
    <p class="muted small credit">
      {{ [project.reference.source, project.reference.citation].filter(Boolean).join('. ') }}
    </p>
  </template>
  <template v-else>
    <p class="muted small">Choose a file, drop one on the window, or paste columns of numbers.</p>
    <div class="row wrap">
      <button @click="shell('file', { action: 'openReference' })"><FileUp />Import…</button>
      <button v-for="kind in builtIn" :key="kind" @click="addBuiltIn(kind)">
        {{ KNOWN_SOLUTIONS[kind].label }}
      </button>
    </div>
  </template>
</template>

<style scoped>
.chooser {
  gap: 0.1rem;
}
.credit {
  flex: none;
  max-height: 4.5rem;
  overflow: auto;
  overflow-wrap: anywhere;
}
</style>
