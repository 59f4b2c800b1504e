export type Sample = { x: number; y: number };

/** The least-squares slope of log y against log x. */
export function logSlope(samples: Sample[]): number {
  const logs = samples.map(({ x, y }) => ({ x: Math.log(x), y: Math.log(y) }));
  const mean = (of: (sample: Sample) => number) =>
    logs.reduce((sum, sample) => sum + of(sample), 0) / logs.length;
  const [meanX, meanY] = [mean(({ x }) => x), mean(({ y }) => y)];
  return mean(({ x, y }) => (x - meanX) * (y - meanY)) / mean(({ x }) => (x - meanX) ** 2);
}

const FITTED_SAMPLES = 3;
/** No method here is of so high an order, so an error that rises faster is an instability setting in. */
const UNSTABLE_SLOPE = 6.2;
const FLOOR_CLEARANCE = 10;

/** The order of convergence: the slope over the smallest steps whose error stands clear of any floor. */
export function observedOrder(samples: Sample[]): number | undefined {
  const sorted = samples.filter(({ y }) => y > 0).sort((a, b) => a.x - b.x);
  const slopeTo = (index: number) => logSlope(sorted.slice(index - 1, index + 1));
  const firstUnstable = sorted.findIndex((_, index) => index > 0 && slopeTo(index) > UNSTABLE_SLOPE);
  const stable = firstUnstable < 0 ? sorted : sorted.slice(0, firstUnstable);
  const clear =
    stable.length > 1 && slopeTo(1) < 0.5
      ? stable.filter(({ y }) => y > FLOOR_CLEARANCE * stable[0].y)
      : stable;
  return clear.length < 2 ? undefined : logSlope(clear.slice(0, FITTED_SAMPLES));
}
