<script setup lang="ts">
import { ref } from 'vue';
import { useOverlays } from '../app/overlays.ts';
import type { FieldPicture } from '../field-view/picture.ts';
import ModalDialog from '../ui/ModalDialog.vue';
import { useAttempt } from '../ui/use-attempt.ts';
import { isUsableSize, renderPng } from './render.ts';
import { saveBytes } from './save.ts';
import SizeFields from './SizeFields.vue';

const props = defineProps<{ picture: FieldPicture }>();

const overlays = useOverlays();
const size = ref({ width: 1600, height: 1200 });
const { attempt, problem, isBusy } = useAttempt();

const close = () => (overlays.pictureToExport = undefined);
const save = () =>
  attempt(
    async () =>
      (await saveBytes(props.picture.title, 'png', await renderPng(props.picture, size.value))) && close(),
  );
</script>

<template>
  <ModalDialog
    title="Save the view as PNG"
    action="Save…"
    :disabled="isBusy || !isUsableSize(size)"
    :problem="problem"
    @close="close"
    @submit="save"
  >
    <SizeFields v-model="size" />
  </ModalDialog>
</template>
