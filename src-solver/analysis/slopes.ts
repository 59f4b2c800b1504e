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

/** The order of convergence: the slope over the smallest steps whose error stands clear of any floor. */
export function observedOrder(samples: Sample[]): number | undefined {
  const sorted = samples.filter(({ y }) => y > 0).sort((a, b) => a.x - b.x);
  if (sorted.length < 2) return undefined;
  const hasFloor = logSlope(sorted.slice(0, 2)) < 0.5;
  const clear = hasFloor ? sorted.filter(({ y }) => y > 4 * sorted[0].y) : sorted;
  return logSlope((clear.length >= 2 ? clear : sorted).slice(0, FITTED_SAMPLES));
}
