import type { Net } from './net';
import type { Stencils } from './stencils';
import type { Supports } from './supports';

/** What exists of the mesh after so many Catmull-Clark steps: Mᵏ in Verstraaten and Kosinka 2018, section 4.1. */
export interface Level {
  /** Both have the same quads. They are one object until colour is cut somewhere. */
  shape: Net;
  colour: Net;
  /** Their points, from those of the level before. */
  shapeStencils: Stencils;
  colourStencils: Stencils;
  /** The points that their leaves are made from. */
  shapeSupports: Supports;
  colourSupports: Supports;
  /** Per half-edge: its corner's quad in the next level, or NONE. */
  childOf: Int32Array;
  /** Per quad. */
  leaves: (Leaf | undefined)[];
}

/** A quad that is subdivided no further. The leaves cover the surface once. */
export interface Leaf {
  level: number;
  quad: number;
  /** The mesh's face. */
  face: number;
  /** It is drawn as rate x rate cells. */
  rate: number;
}

/** Asks for a quad to be subdivided, regular or not, and drawn as finely as at some depth. */
export type Split = (quad: number, depth?: number) => void;
