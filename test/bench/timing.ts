/** The fastest of as many calls as fit in a short while: a busy host and the first compilation only add time. */
export function bestSeconds(action, budgetSeconds = 0.4) {
  let best = Infinity;
  const deadline = performance.now() + 1000 * budgetSeconds;
  for (let calls = 0; calls < 9 || performance.now() < deadline; calls++) {
    const start = performance.now();
    action();
    best = Math.min(best, (performance.now() - start) / 1000);
  }
  return best;
}

export const rounded = (value) => Number(value.toPrecision(3));

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
