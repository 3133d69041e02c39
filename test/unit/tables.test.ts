import { expect, test } from 'vitest';
import { triangulate } from '../../worker/geometry/booleans';
import { withScratch } from '../../worker/geometry/tables';

test('a table that does not ask for scratch memory outlives it', () => {
  const { points } = withScratch(() => triangulate([[1, 2, 5, 2, 1, 7]]));
  expect([...points]).toContain(7);
});

test('scratch tables start at zero, never overlap, and cannot be had afterwards', () => {
  withScratch((scratch) => scratch.table(Int32Array, 3).fill(9));
  const kept = withScratch((scratch) => {
    const first = scratch.table(Uint8Array, 3);
    scratch.table(Float64Array, 2).fill(-1);
    withScratch((inner) => inner.table(Int32Array, 8).fill(-1));
    expect([...first]).toEqual([0, 0, 0]);
    return scratch;
  });
  expect(() => kept.table(Int32Array, 1)).toThrow('after its work had ended');
});
