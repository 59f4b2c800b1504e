<script setup lang="ts">
import { CircleAlert, CircleCheck, CirclePause, CirclePlay, CircleStop, Clock, Square } from '@lucide/vue';
import { isActive } from '../../src-main/contract/project.ts';
import { engine } from '../app/connection.ts';
import { useProject } from '../app/project.ts';
import IconButton from '../ui/IconButton.vue';
import { useRunActions } from './actions.ts';
import { describeProgress, shareReached, STATUS_LABELS } from './describe.ts';

const ICONS = {
  queued: Clock,
  running: CirclePlay,
  paused: CirclePause,
  cancelled: CircleStop,
  finished: CircleCheck,
  failed: CircleAlert,
};

const [project, actions] = [useProject(), useRunActions()];
</script>

<template>
  <nav aria-label="Runs">
    <h2 class="overline">Runs</h2>
    <div v-for="run in project.runs" :key="run.id" class="row run" :data-status="run.status">
      <button
        class="item grow"
        :aria-current="project.view.screen === 'run' && project.view.runId === run.id"
        @click="actions.show(run.id)"
      >
        <component :is="ICONS[run.status]" role="img" :aria-label="STATUS_LABELS[run.status]" />
        <span class="grow lines">
          <span class="clipped" :title="run.name">{{ run.name }}</span>
          <span class="clipped muted small">{{ describeProgress(run, project.secondsLeft[run.id]) }}</span>
          <progress
            v-if="run.status === 'running'"
            :value="shareReached(run)"
            :aria-label="`Progress of ${run.name}`"
          />
        </span>
      </button>
      <IconButton
        v-if="isActive(run)"
        :icon="Square"
        :label="`Stop ${run.name}`"
        @click="engine('controlRun', { id: run.id, action: 'cancel' })"
      />
    </div>
  </nav>
</template>

<style scoped>
.run {
  gap: 0;
}
.run .item {
  flex: 1;
  height: auto;
}
.lines {
  display: grid;
  line-height: 1.3;
}
progress {
  margin-top: 0.2rem;
}
[data-status='finished'] .item .lucide {
  color: var(--good);
}
[data-status='failed'] .item .lucide {
  color: var(--danger);
}
[data-status='running'] .item .lucide {
  color: var(--accent);
}
</style>
