import { defineStore } from 'pinia';
import { ref, shallowRef, watch } from 'vue';
import type { View } from '../../src-main/contract/view.ts';
import { useProject } from '../app/project.ts';
import { FRONT_PAGE, TOPICS } from './topics.ts';

export interface Visit {
  /** A page's path in the repository, and perhaps `#anchor`. */
  address: string;
  /** The words that were searched for. */
  words?: string[];
  /** How far the page was scrolled when it was left. */
  scrollTop?: number;
}

export const useManual = defineStore('manual', () => {
  const project = useProject();
  const visit = shallowRef<Visit>({ address: FRONT_PAGE });
  const earlier = shallowRef<Visit[]>([]);
  /** The screen that the manual was opened from. */
  const origin = ref<View['screen']>('gallery');
  watch(
    () => project.view.screen,
    (screen, before) => screen === 'manual' && (origin.value = before),
  );

  function go(next: Visit): void {
    [earlier.value, visit.value] = [[...earlier.value, visit.value], next];
  }

  function goBack(): void {
    [earlier.value, visit.value] = [earlier.value.slice(0, -1), earlier.value.at(-1) ?? visit.value];
  }

  function explainScreen(): void {
    const address = TOPICS[project.view.screen];
    if (project.view.screen === 'manual') return go({ address });
    [earlier.value, visit.value, project.view.screen] = [[], { address }, 'manual'];
  }

  const leave = () => void (project.view.screen = origin.value);

  return { visit, earlier, go, goBack, explainScreen, leave };
});
