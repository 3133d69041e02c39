import { expect, test } from 'vitest';
import { OVER_LIMITS, runCapped } from '../support/over-limits';

test.each(Object.keys(OVER_LIMITS))('the limit on %s refuses under a cap on memory and time', (name) => {
  const [command, make, cause] = OVER_LIMITS[name];
  const { status, stderr, cpuMs, megabytes, hasWritten } = runCapped(command, make());
  expect(stderr.trim().split('\n')).toEqual([expect.stringContaining(cause)]);
  expect({ status, hasWritten }).toEqual({ status: 1, hasWritten: false });
  expect(megabytes).toBeLessThan(300);
  // A cap, ten times what the slowest takes. The times themselves are a benchmark.
  expect(cpuMs).toBeLessThan(15_000);
});
