<script setup lang="ts">
import { useTemplateRef, watchEffect } from 'vue';
import type { Plot } from '../../src-main/contract/figure.ts';
import { useTheme } from '../app/theme.ts';
import { drawThumbnail } from './draw-plot.ts';

const props = defineProps<{ plot: Plot }>();

const BOX = { width: 256, height: 112, em: 10 };
const theme = useTheme();
const svg = useTemplateRef('svg');

watchEffect(() => svg.value && drawThumbnail(svg.value, props.plot, BOX, theme.palette));
</script>

<template>
  <svg ref="svg" :viewBox="`0 0 ${BOX.width} ${BOX.height}`" aria-hidden="true" />
</template>
