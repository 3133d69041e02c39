/** Math.hypot guards against overflow, which makes it several times slower. */
export const norm = (x: number, y: number): number => Math.sqrt(x * x + y * y);

export const clamp = (value: number, low: number, high: number): number =>
  value < low ? low : value > high ? high : value;

/** From 0 to 1, level at both ends. */
export const smoothstep = (t: number): number => t * t * (3 - 2 * t);
