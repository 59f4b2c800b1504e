import type { StudyView } from '../../src-main/contract/messages.ts';
import { engine } from '../app/connection.ts';
import { useLatest } from '../ui/use-latest.ts';

/** A study's figures, fetched again as its points arrive. */
export function useFigures(study: () => StudyView | undefined, dt: () => number | undefined) {
  const request = () => {
    const record = study();
    return record && { id: record.id, done: record.done, dt: dt() };
  };
  return useLatest(request, (wanted) => engine('studyFigures', { id: wanted.id, dt: wanted.dt }));
}
