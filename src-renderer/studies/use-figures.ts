import type { StudyView } from '../../src-main/contract/messages.ts';
import { engine } from '../app/connection.ts';
import { useLatest } from '../ui/use-latest.ts';

/** A study's figures, fetched again as its points arrive, and as its step or its target is moved. */
export function useFigures(
  study: () => StudyView | undefined,
  dt?: () => number | undefined,
  targetError?: () => number | undefined,
) {
  const request = () => {
    const record = study();
    return record && { id: record.id, done: record.done, dt: dt?.(), targetError: targetError?.() };
  };
  return useLatest(request, ({ done, ...wanted }) => engine('studyFigures', wanted));
}
