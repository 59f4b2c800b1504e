<script setup lang="ts">
import HelpButton from '../manual/HelpButton.vue';

defineProps<{ title: string; subtitle?: string; scrolls?: boolean }>();
</script>

<template>
  <section class="screen" :aria-label="title">
    <header class="row">
      <div class="grow">
        <h1 class="clipped" :title="title">{{ title }}</h1>
        <p v-if="subtitle" class="muted small clipped" :title="subtitle">{{ subtitle }}</p>
      </div>
      <slot name="actions" />
      <HelpButton />
    </header>
    <div class="stack grow body" :class="{ scrolls }"><slot /></div>
  </section>
</template>

<style scoped>
.screen {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
}
header {
  min-height: 4.4rem;
  padding: 0.7rem 1.2rem 0.5rem;
}
.body {
  padding: 0.15rem 1.2rem 1rem;
}
.body.scrolls > :deep(*) {
  flex: none;
}
</style>
