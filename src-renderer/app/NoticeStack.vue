<script setup lang="ts">
import { X } from '@lucide/vue';
import IconButton from '../ui/IconButton.vue';
import { useNotices } from './notices.ts';

const notices = useNotices();
</script>

<template>
  <div class="notices" aria-live="polite">
    <div
      v-for="{ kind, message } in notices.list"
      :key="message"
      class="callout"
      :class="kind"
      :role="kind === 'info' ? 'status' : 'alert'"
    >
      <span class="grow">{{ message }}</span>
      <IconButton :icon="X" label="Dismiss" @click="notices.dismiss(message)" />
    </div>
  </div>
</template>

<style scoped>
.notices {
  position: fixed;
  right: 1.2rem;
  bottom: 4.5rem;
  z-index: 10;
  display: grid;
  gap: 0.5rem;
  width: 30rem;
}
.callout {
  max-height: 40vh;
  overflow: auto;
  box-shadow: var(--shadow);
}
</style>
