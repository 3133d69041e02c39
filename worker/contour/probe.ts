/** Forms without flat faces are read point by point. */

export interface Spot {
  /** On the ramp, from -1 outside to 1 inside. */
  position: number;
  /** The unit normal's part across the layer. */
  normalX: number;
  normalY: number;
  height: number;
  /** Multiplies the ramp's alpha. */
  opacity: number;
}

/** Fills in the spot at a point, and says whether that lies on the form. Just past its edge, the edge answers. */
export type Probe = (x: number, y: number, into: Spot) => boolean;

export const blankSpot = (): Spot => ({ position: 0, normalX: 0, normalY: 0, height: 0, opacity: 1 });
