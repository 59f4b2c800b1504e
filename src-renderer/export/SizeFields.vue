<script setup lang="ts">
import NumberInput from '../ui/NumberInput.vue';
import { isUsableSize, SIZE_LIMITS, type Size } from './render.ts';

const size = defineModel<Size>({ required: true });
</script>

<template>
  <div class="form-grid">
    <div v-for="(label, side) in { width: 'Width', height: 'Height' }" :key="side" class="labelled">
      <span>{{ label }}</span><NumberInput
        :label="label"
        unit="px"
        :model-value="size[side]"
        @update:model-value="size = { ...size, [side]: Math.round($event ?? 0) }"
      />
    </div>
  </div>
  <p v-if="!isUsableSize(size)" class="problem">
    Each side can have {{ SIZE_LIMITS.least }} to {{ SIZE_LIMITS.most }} pixels.
  </p>
</template>
