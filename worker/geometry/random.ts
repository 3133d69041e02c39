/** MurmurHash3's finaliser: 32 bits that look unrelated to the given ones. */
export function scrambled(bits: number): number {
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

/** Repeatable numbers in [0, 1). */
export function seededRandom(seed: number): () => number {
  let state = seed | 0;
  return () => (scrambled((state = (state + 0x9e3779b9) | 0)) >>> 0) / 2 ** 32;
}
