import { expect, onTestFinished, test, vi } from 'vitest';
import { chore, showChore, showProgress } from '../../ui/state/tasks';

test('a chore shows after its patience, with the progress made by then, and a quick one never does', async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const lasting = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  const after = (ms) => vi.advanceTimersByTimeAsync(ms).then(() => chore.value);

  showChore('Slow', lasting(1000), 700);
  showProgress(0.8);
  expect(await after(699)).toBeUndefined();
  expect(await after(1)).toEqual({ label: 'Slow', share: 0.8 });
  expect(await after(300)).toBeUndefined();

  showChore('Quick', lasting(100), 700);
  expect(await after(800)).toBeUndefined();
});
