import type { Rgba } from '../colour/rgba';

/** A Figma vector network, in the layer's own space. */
export interface Network {
  points: [x: number, y: number][];
  /** The two points, and the handle at each. */
  segments: [start: number, end: number, ax: number, ay: number, bx: number, by: number][];
  /** Each loop lists its segments in order, but each segment may run either way. */
  regions: { loops: number[][]; rule: 'nonzero' | 'evenodd'; colour?: Rgba }[];
}
