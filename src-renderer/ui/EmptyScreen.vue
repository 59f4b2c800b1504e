<script setup lang="ts">
import { useProject } from '../app/project.ts';
import HelpButton from '../manual/HelpButton.vue';

defineProps<{ title: string; message: string }>();
const project = useProject();
</script>

<template>
  <div class="stack grow empty">
    <h1>{{ title }}</h1>
    <p class="muted">{{ message }}</p>
    <slot><button class="primary" @click="project.view.screen = 'gallery'">Open the gallery</button></slot>
    <HelpButton class="help" />
  </div>
</template>

<style scoped>
.empty {
  position: relative;
  align-items: center;
  justify-content: center;
  text-align: center;
}
.help {
  position: absolute;
  top: 1.2rem;
  right: 1.2rem;
}
p {
  max-width: 30rem;
}
</style>
