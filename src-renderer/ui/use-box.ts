import { onBeforeUnmount, onMounted, shallowRef, type Ref } from 'vue';

/** An element's size in CSS pixels, with the font size that drawings in it scale by. */
export interface Box {
  width: number;
  height: number;
  em: number;
}

export function useBox(element: Readonly<Ref<Element | null>>): Ref<Box | undefined> {
  const box = shallowRef<Box>();
  const observer = new ResizeObserver(([{ target, contentRect }]) => {
    const { width, height } = contentRect;
    if (width > 0 && height > 0)
      box.value = {
        width: Math.floor(width),
        height: Math.floor(height),
        em: parseFloat(getComputedStyle(target).fontSize),
      };
  });
  onMounted(() => element.value && observer.observe(element.value));
  onBeforeUnmount(() => observer.disconnect());
  return box;
}
