import { onScopeDispose } from 'vue';
import type { Method } from '../../src-solver/case/method-schema.ts';
import { useLatest } from '../ui/use-latest.ts';
import type { Analysis } from './analysis-worker.ts';

/** The facts and stability regions of the latest method. */
export function useAnalysis(method: () => Method | undefined) {
  const worker = new Worker(new URL('./analysis-worker.ts', import.meta.url), { type: 'module' });
  onScopeDispose(() => worker.terminate());
  return useLatest(
    method,
    (wanted) =>
      new Promise<Analysis>((resolve, reject) => {
        worker.onmessage = ({ data }: MessageEvent<Analysis>) => resolve(data);
        worker.onerror = (event) => {
          event.preventDefault();
          reject(new Error(`The method could not be analysed. ${event.message ?? ''}`));
        };
        worker.postMessage(wanted);
      }),
  );
}
