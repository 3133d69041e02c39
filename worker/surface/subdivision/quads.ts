/** Where faces are quads, quad q owns the half-edges 4 q to 4 q + 3, in order. */

export const quadOf = (half: number): number => half >> 2;

/** The half-edge so many sides further round the same quad. */
const turned = (half: number, sides: number): number => (half & ~3) | ((half + sides) & 3);

export const nextInQuad = (half: number): number => turned(half, 1);
export const oppositeInQuad = (half: number): number => turned(half, 2);
export const previousInQuad = (half: number): number => turned(half, 3);
