<script setup lang="ts">
import type { Component } from 'vue';

defineProps<{ icon: Component; label: string }>();
</script>

<template>
  <button type="button" class="quiet" :aria-label="label" :title="label"><component :is="icon" /></button>
</template>

<style scoped>
button {
  width: 2.15rem;
  padding: 0;
  color: var(--muted);
}
</style>
