<script setup lang="ts">
import { useProject } from '../app/project.ts';

defineProps<{ title: string; message: string }>();
const project = useProject();
</script>

<template>
  <div class="stack grow empty">
    <h1>{{ title }}</h1>
    <p class="muted">{{ message }}</p>
    <slot><button class="primary" @click="project.view.screen = 'gallery'">Open the gallery</button></slot>
  </div>
</template>

<style scoped>
.empty {
  align-items: center;
  justify-content: center;
  text-align: center;
}
p {
  max-width: 30rem;
}
</style>
