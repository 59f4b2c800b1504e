import { timeMismatch } from '../../src-main/contract/comparison.ts';
import { frameNear, type Frame, type RunRecord } from '../../src-main/contract/project.ts';
import type { Display } from '../../src-main/contract/view.ts';
import { engine } from '../app/connection.ts';
import { loadRequested, paneRequest, shownField } from '../field-view/use-pane.ts';
import { useLatest } from '../ui/use-latest.ts';

/** A frame of each run: at the given time, or at the last one that both have reached. */
function framesAt([ours, theirs]: Frame[][], wanted = Infinity): Frame[] | undefined {
  const reached = Math.min(wanted, ...[ours, theirs].map((frames) => frames.at(-1)?.time ?? NaN));
  const nearest = frameNear(ours, reached);
  // A run that was stopped ends on a frame that the other lacks, and the one before is a better match.
  const candidates = ours
    .filter(({ time }) => time <= (nearest?.time ?? 0))
    .slice(-2)
    .reverse();
  const pairs = candidates.flatMap((own) => {
    const other = frameNear(theirs, own.time);
    return other ? [[own, other]] : [];
  });
  return pairs.find(([own, other]) => !timeMismatch(own.time, other.time)) ?? pairs.at(0);
}

/** The panes of two runs and their difference, which arrive together. Only in a race does each show its newest frame. */
export function usePair(
  runs: () => RunRecord[],
  display: () => Display,
  names: () => string[],
  isRace: () => boolean,
) {
  return useLatest(
    () => {
      const field = shownField(runs()[0], display());
      const frames = framesAt(
        runs().map((run) => run.frames),
        display().time,
      );
      const sides = runs().map((run, side) => {
        const frame = (isRace() ? undefined : frames?.[side]) ?? frameNear(run.frames, display().time);
        return frame && paneRequest(run, frame, { ...display(), field }, names()[side]);
      });
      return { ids: runs().map(({ id }) => id), field, frames, sides };
    },
    async ({ ids, field, frames, sides }) => {
      const subtract = async ([own, other]: Frame[]) => ({
        own,
        other,
        field,
        ...(await engine('compareRuns', {
          runId: ids[0],
          index: own.index,
          other: { runId: ids[1], index: other.index },
          field,
        })),
      });
      const [compared, ...panes] = await Promise.all([
        frames && subtract(frames),
        ...sides.map((wanted, side) => wanted && loadRequested(runs()[side], wanted)),
      ]);
      return { compared, panes };
    },
  );
}
