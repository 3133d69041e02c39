import { expect, test } from 'vitest';
import { evaluate } from '../../ui/controls/typed-values';

test.each([
  ['10*2', 20],
  ['2 + 3 x 4', 14],
  ['(4 + 8 px) / 3', 4],
  ['10 - 2 - 3', 5],
  ['12/2/3', 2],
  ['−45deg', -45],
  ['1,5×', 1.5],
  ['2x3', 6],
  ['1e2', 100],
  ['50%', 20],
  ['100% - 4', 36],
])('%s is %d, where the whole is 40', (text, value) => expect(evaluate(text, 40)).toBe(value));

test.each(['', 'wide', '1,2,3', '1/0', '2*', '(1', '1)', '1 2', '12 mm', '('.repeat(1e5)])(
  'what is no sum has no value (%#)',
  (text) => expect(evaluate(text)).toBeUndefined(),
);
