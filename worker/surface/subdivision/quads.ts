/** Where faces are quads, quad q owns the half-edges 4 q to 4 q + 3, in order. */

export const quadOf = (half: number): number => half >> 2;
export const nextInQuad = (half: number): number => (half & ~3) | ((half + 1) & 3);
export const previousInQuad = (half: number): number => (half & ~3) | ((half + 3) & 3);
export const oppositeInQuad = (half: number): number => half ^ 2;
