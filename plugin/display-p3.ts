/** The smallest ICC version 4 profile of Display P3: three primaries, and the curve of sRGB. */

/** As XYZ, adapted from D65 to the D50 that ICC works in. */
const PRIMARIES = {
  r: [0.51512, 0.2412, -0.00105],
  g: [0.29198, 0.69225, 0.04189],
  b: [0.1571, 0.06657, 0.78407],
};
const D50 = [0.9642, 1, 0.82491];
const BRADFORD_D65_TO_D50 = [
  1.04788, 0.02292, -0.0502, 0.02959, 0.99048, -0.01706, -0.00923, 0.01508, 0.75168,
];
/** g, a, b, c and d of y = (a x + b)^g above d, and c x below. */
const SRGB_CURVE = [2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045];
const HEADER_BYTES = 128;

export const ascii = (text: string): number[] => [...text].map((letter) => letter.charCodeAt(0));
export const word = (value: number): number[] => [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);

const fixed = (values: readonly number[]): number[] =>
  values.flatMap((value) => word(Math.round(65536 * value)));
const zeros = (count: number): number[] => new Array<number>(count).fill(0);
const typed = (type: string, body: number[]): number[] => [...ascii(type), ...zeros(4), ...body];

/** Of even length, so that the next tag starts on a whole word. */
const text = (words: string): number[] =>
  typed('mluc', [
    ...[1, 12].flatMap(word),
    ...ascii('enUS'),
    ...[2 * words.length, 28].flatMap(word),
    ...ascii(words).flatMap((letter) => [0, letter]),
  ]);

export function displayP3Profile(): number[] {
  const tags: [string, number[]][] = [
    ['desc', text('Display P3')],
    ['cprt', text('No copyright')],
    ['wtpt', typed('XYZ ', fixed(D50))],
    ['chad', typed('sf32', fixed(BRADFORD_D65_TO_D50))],
  ];
  for (const [channel, primary] of Object.entries(PRIMARIES)) {
    tags.push([`${channel}XYZ`, typed('XYZ ', fixed(primary))]);
    tags.push([`${channel}TRC`, typed('para', [0, 3, 0, 0, ...fixed(SRGB_CURVE)])]);
  }
  let end = HEADER_BYTES + 4 + 12 * tags.length;
  const table = tags.flatMap(([name, { length }]) => [
    ...ascii(name),
    ...word((end += length) - length),
    ...word(length),
  ]);
  const header = [
    ...[end, 0, 0x04000000].flatMap(word),
    ...ascii('mntrRGB XYZ '),
    ...zeros(12),
    ...ascii('acsp'),
    ...zeros(28),
    ...fixed(D50),
    ...zeros(48),
  ];
  return [...header, ...word(tags.length), ...table, ...tags.flatMap(([, body]) => body)];
}
