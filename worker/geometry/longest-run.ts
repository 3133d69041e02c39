/**
 * The greatest length from `least` to `most` for which `attempt` finds something, taking it that what fails
 * also fails when longer. It doubles and then bisects, so a short run never pays for a long list.
 */
export function longestRun<Found>(
  least: number,
  most: number,
  attempt: (length: number) => Found | undefined,
): { length: number; found: Found } | undefined {
  let best: { length: number; found: Found } | undefined;
  let failed = most + 1;
  for (let length = least; length < failed;) {
    const found = attempt(length);
    if (found === undefined) failed = length;
    else best = { length, found };
    if (!best || best.length + 1 >= failed) break;
    length = failed > most ? Math.min(2 * length, most) : (best.length + failed) >> 1;
  }
  return best;
}
