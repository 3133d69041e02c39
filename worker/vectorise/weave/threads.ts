/** The places of a weave's rows, or of its stops, along one axis. */

export const evenly = (from: number, to: number, spans: number): number[] =>
  Array.from({ length: spans + 1 }, (_, k) => from + (spans > 0 ? ((to - from) * k) / spans : 0));

/** The span that holds a place. Places beyond the ends belong to the end spans. */
export function spanAt(knots: readonly number[], place: number): number {
  let [low, high] = [0, knots.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (knots[middle] <= place) low = middle;
    else high = middle;
  }
  return low;
}

/**
 * Chords miss a curve by a sum of squares that goes as the fifth power of their length. So if a span misses by e,
 * its share of new spans should go as e^(1/5), and n of them then miss by (Σ e^(1/5))⁵ / n⁴ (de Boor 1973).
 */
const sharesOf = (misses: ArrayLike<number>): number[] => Array.from(misses, (miss) => miss ** 0.2);
const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

export const missWith = (misses: ArrayLike<number>, spans: number): number =>
  sum(sharesOf(misses)) ** 5 / spans ** 4;

export const spansFor = (misses: ArrayLike<number>, allowed: number): number =>
  (missWith(misses, 1) / allowed) ** 0.25;

/** A span that happens to miss nothing, as across an inflection, still gets this share of the mean. */
const LEAST_SHARE = 0.3;

/** So many spans between the same ends, that would all miss alike. */
export function respaced(knots: readonly number[], misses: ArrayLike<number>, spans: number): number[] {
  const own = sharesOf(misses);
  const shares = own.map((share) => Math.max(share, (LEAST_SHARE * sum(own)) / own.length, 1e-9));
  const running = [0];
  for (const share of shares) running.push(running[running.length - 1] + share);
  return evenly(0, running[shares.length], spans).map((wanted) => {
    const k = spanAt(running, wanted);
    return knots[k] + ((knots[k + 1] - knots[k]) * (wanted - running[k])) / shares[k];
  });
}
