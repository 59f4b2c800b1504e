<script setup lang="ts">
import { computed } from 'vue';
import { extent, spacing, type Axis } from '../../src-solver/case/grid.ts';
import type { Case } from '../../src-solver/case/schema.ts';
import { shareOf } from '../field-view/layout.ts';
import type { Rect } from '../field-view/picture.ts';
import { useCaseEditor } from './store.ts';

const props = defineProps<{ flowCase: Case; field: Rect }>();

const AXES: Axis[] = ['x', 'y'];
const KEY_DIRECTIONS: Record<string, number[]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

const editor = useCaseEditor();
let grab: { clientX: number; clientY: number; center: number[] } | undefined;

const handles = computed(() =>
  props.flowCase.perturbations.flatMap((perturbation, index) => {
    if (perturbation.type !== 'cosine-bubble' && perturbation.type !== 'isentropic-vortex') return [];
    const { grid } = props.flowCase;
    const { center } = perturbation;
    const [left, bottom] = AXES.map((axis, part) => `${100 * shareOf(grid, axis, center[part])}%`);
    const [width, height] = AXES.map(
      (axis, part) =>
        `${(200 * ('radius' in perturbation ? perturbation.radius[part] : 1)) / extent(grid, axis)}%`,
    );
    return [{ index, center, style: { left, bottom, width, height } }];
  }),
);

/** Keeps the centre in the domain, on values round enough to read. */
function place(index: number, center: number[], shift: number[]): void {
  const { grid } = props.flowCase;
  const moved = AXES.map((axis, part) => {
    const unit = 10 ** Math.floor(Math.log10(Math.min(extent(grid, axis) / 200, spacing(grid, axis))));
    const within = Math.min(grid[axis][1], Math.max(grid[axis][0], center[part] + shift[part]));
    return Number((Math.round(within / unit) * unit).toPrecision(12));
  });
  editor.set(`perturbations.${index}.center`, moved);
}

function start(event: PointerEvent, center: number[]): void {
  grab = { clientX: event.clientX, clientY: event.clientY, center };
  (event.target as Element).setPointerCapture(event.pointerId);
}

function drag({ clientX, clientY, buttons }: PointerEvent, index: number): void {
  const {
    flowCase: { grid },
    field,
  } = props;
  if (buttons !== 1) grab = undefined;
  if (grab)
    place(index, grab.center, [
      ((clientX - grab.clientX) * extent(grid, 'x')) / field.width,
      ((grab.clientY - clientY) * extent(grid, 'y')) / field.height,
    ]);
}

function nudge({ key }: KeyboardEvent, index: number, center: number[]): void {
  if (key in KEY_DIRECTIONS)
    place(
      index,
      center,
      AXES.map((axis, part) => KEY_DIRECTIONS[key][part] * spacing(props.flowCase.grid, axis)),
    );
}
</script>

<template>
  <div
    class="handles"
    :style="{
      left: `${field.left}px`,
      top: `${field.top}px`,
      width: `${field.width}px`,
      height: `${field.height}px`,
    }"
  >
    <div
      v-for="{ index, center, style } in handles"
      :key="index"
      class="handle"
      :style="style"
      tabindex="0"
      role="application"
      :aria-label="`Move perturbation ${index + 1} by dragging or with the arrow keys`"
      @pointerdown="start($event, center)"
      @pointermove="drag($event, index)"
      @keydown="nudge($event, index, center)"
    />
  </div>
</template>

<style scoped>
.handles {
  position: absolute;
  overflow: hidden;
  pointer-events: none;
}
.handle {
  position: absolute;
  min-width: 1.2rem;
  min-height: 1.2rem;
  pointer-events: auto;
  touch-action: none;
  cursor: move;
  border: 1.5px dashed var(--muted);
  border-radius: 50%;
  transform: translate(-50%, 50%);
}
.handle:hover {
  border-color: var(--accent);
  border-style: solid;
}
</style>
