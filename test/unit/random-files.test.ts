// No layer of the user's is ever lost, no sibling moves, and Remove restores every property. `npm run fuzz:files` runs more.
import { expect, test } from 'vitest';
import { runSession } from '../support/random-sessions';

test.each([
  ['without faults', false, 1, 150],
  ['with a fault at the Nth call', true, 1001, 75],
])('random design systems are applied to, edited and restored, %s', async (_, hasFaults, first, count) => {
  const tally = {};
  for (let seed = first; seed < first + count; seed++) await runSession(seed, hasFaults, tally);
  const faults = hasFaults ? ['faults overcome', 'faults rolled back'] : [];
  for (const kind of ['vector', 'image', 'remove', 'edits', 'join', 'rejoin', ...faults])
    expect(tally[kind], kind).toBeGreaterThan(2);
  expect(tally.refusals).toBeLessThan(tally.vector / 3);
});
