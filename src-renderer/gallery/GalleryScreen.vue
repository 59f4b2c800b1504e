<script setup lang="ts">
import { FolderOpen, Play } from '@lucide/vue';
import type { Case } from '../../src-solver/case/schema.ts';
import { FLOWS, preset } from '../../src-solver/presets/catalogue.ts';
import { shell } from '../app/connection.ts';
import { useProject } from '../app/project.ts';
import { useCaseEditor } from '../case-editor/store.ts';
import { useRunActions } from '../runs/actions.ts';
import ScreenFrame from '../ui/ScreenFrame.vue';
import PresetPicture from './PresetPicture.vue';

const SIZE_LABELS: Record<string, string> = {
  fine: 'Fine grid',
  paper: 'As in the paper',
  published: 'As published',
};

const CARDS = FLOWS.map(({ name, largerSizes }) => ({
  name,
  flowCase: preset(name),
  larger: largerSizes.map((size) => ({
    label: SIZE_LABELS[size.slice(name.length + 1)],
    flowCase: preset(size),
  })),
}));

const [project, editor, actions] = [useProject(), useCaseEditor(), useRunActions()];

/** A preset joins the project once, however often it is chosen. */
async function open(flowCase: Case, edits: boolean): Promise<void> {
  const existing = project.cases.find((record) => JSON.stringify(record.case) === JSON.stringify(flowCase));
  if (existing) project.view.caseId = existing.id;
  else await editor.add(flowCase, false);
  if (edits) project.view.screen = 'case';
  else await actions.start(flowCase);
}
</script>

<template>
  <ScreenFrame title="Gallery" subtitle="Click a picture to set it moving. Each takes a few seconds." scrolls>
    <template #actions>
      <button @click="shell('file', { action: 'open' })"><FolderOpen />Open a project</button>
    </template>
    <div class="card-grid">
      <article
        v-for="{ name, flowCase, larger } in CARDS"
        :key="name"
        class="card"
        :aria-label="flowCase.name"
      >
        <button class="picture" :aria-label="`Run ${flowCase.name}`" @click="open(flowCase, false)">
          <PresetPicture :name="name" />
          <span class="row play"><Play />Run</span>
        </button>
        <div class="grow text">
          <h2>{{ flowCase.name }}</h2>
          <p class="muted small">{{ flowCase.description }}</p>
        </div>
        <div class="row links">
          <button class="quiet small" @click="open(flowCase, true)">Edit</button>
          <button
            v-for="size in larger"
            :key="size.label"
            class="quiet small"
            :title="size.flowCase.description"
            @click="open(size.flowCase, true)"
          >
            {{ size.label }}
          </button>
        </div>
      </article>
    </div>
  </ScreenFrame>
</template>

<style scoped>
article {
  display: flex;
  flex-direction: column;
  overflow: hidden;
}
.picture {
  position: relative;
  height: auto;
  padding: 0;
  border: 0;
  border-bottom: 1px solid var(--line);
  border-radius: 0;
  outline-offset: -3px;
}
canvas {
  width: 100%;
  aspect-ratio: 16 / 9;
}
.play {
  position: absolute;
  right: 0.6rem;
  bottom: 0.6rem;
  gap: 0.3rem;
  padding: 0.2rem 0.7rem 0.2rem 0.5rem;
  background: var(--panel);
  border: 1px solid var(--line);
  border-radius: 2rem;
}
.picture:hover .play {
  color: var(--onAccent);
  background: var(--accent);
  border-color: transparent;
}
.text {
  flex: 1 0 auto;
  padding: 0.6rem 0.9rem 0.2rem;
}
.links {
  gap: 0;
  padding: 0 0.4rem 0.4rem;
  color: var(--accent);
}
.links button {
  height: 1.8rem;
  padding-inline: 0.45rem;
}
</style>
