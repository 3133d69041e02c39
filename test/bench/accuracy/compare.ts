import { median } from '../timing';

/** The peak signal-to-noise ratio of two pictures laid on white, over the pixels that `isCounted` by their index. */
export function decibelsOf(a, b, isCounted = () => true) {
  if (a.width !== b.width || a.height !== b.height) throw new Error('The pictures differ in size');
  const onWhite = ({ data }, at) => ((data[at] - 255) * data[at | 3]) / 255;
  let [squares, count] = [0, 0];
  for (let pixel = 0; pixel < a.width * a.height; pixel++) {
    if (!isCounted(pixel)) continue;
    for (let at = 4 * pixel; at < 4 * pixel + 3; at++) squares += (onWhite(a, at) - onWhite(b, at)) ** 2;
    count += 3;
  }
  if (count === 0) throw new Error('No pixels were compared');
  return 10 * Math.log10((255 ** 2 * count) / squares);
}

export const alphaAt = ({ data }, pixel) => data[4 * pixel + 3];

/** Counts what either picture shows, so that an empty canvas flatters neither. */
export const shownByEither = (a, b) => (pixel) => alphaAt(a, pixel) + alphaAt(b, pixel) > 0;

/** Whether a pixel and all within `margin` of it have an alpha that passes. Renderers differ in antialiasing. */
export function allRound(picture, margin, passes) {
  const { width, height } = picture;
  return (pixel) => {
    const [x, y] = [pixel % width, Math.floor(pixel / width)];
    if (Math.min(x, y, width - 1 - x, height - 1 - y) < margin) return false;
    for (let j = -margin; j <= margin; j++)
      for (let i = -margin; i <= margin; i++)
        if (!passes(alphaAt(picture, pixel + j * width + i))) return false;
    return true;
  };
}

export function countPixels({ width, height }, passes) {
  let count = 0;
  for (let pixel = 0; pixel < width * height; pixel++) if (passes(pixel)) count++;
  return count;
}

export const medianOf = (rows, key) => median(rows.map((row) => row[key]));
export const mostOf = (rows, key) => Math.max(...rows.map((row) => row[key]));
export const leastOf = (rows, key) => Math.min(...rows.map((row) => row[key]));

export const nameAt = (rows, key, value) => rows.find((row) => row[key] === value)?.name;

/** How many rows fail. Each is named on stderr, so that it can be looked into. */
export function countFailing(rows, fault, fails) {
  const names = rows.filter(fails).map(({ name }) => name);
  if (names.length > 0) console.error(`${fault}: ${names.join(', ')}`);
  return names.length;
}

/** A table with the summary of each set, and of all together. */
export function summaries(sets, measure, summarise) {
  const measured = Object.entries(sets).map(([name, items]) => [name, measure(items)]);
  const all = measured.flatMap(([, rows]) => rows);
  return Object.fromEntries([...measured, ['all', all]].map(([name, rows]) => [name, summarise(rows)]));
}
