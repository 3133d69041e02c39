export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median time of `work`, after as many runs again to warm up. Slow work gets fewer runs. */
export function medianMs(work, runs = 15, budgetMs = 1500) {
  const measure = () => {
    const times = [];
    for (
      const end = performance.now() + budgetMs;
      times.length < runs && (times.length < 2 || performance.now() < end);
    ) {
      const start = performance.now();
      work(times.length);
      times.push(performance.now() - start);
    }
    return times;
  };
  measure();
  return median(measure());
}
