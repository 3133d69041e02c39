// What the user made is always on the layer, in the draft, or one Undo away, and the applied picture is the editor's.
import { expect, test } from 'vitest';
import { runEditing } from '../support/random-editing';

const SEEDS = Number(process.env.SEEDS ?? 5);
const MOVES = 120;

test('long mixes of edits, paint, resizes, Apply, Discard, Remove and reopening lose nothing', async () => {
  const tally = {};
  for (let seed = 1; seed <= SEEDS; seed++) await runEditing(seed, MOVES, tally);
  const rare = ['paint over hidden paint', 'remove under a draft', 'remove of applied work', "Figma's undo"];
  for (const kind of [...rare, 'apply', 'discard', 'reopen', 'resize', 'select'])
    expect(tally[kind], kind).toBeGreaterThan(1);
});
