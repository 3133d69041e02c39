/** One effect on one shape, whichever way it is built: all that the preview, the canvas and files ask of it. */
import type { ArtGroup } from '../artwork/artwork';
import type { ContourField } from '../contour/field';
import type { Orbit } from '../contour/relief';
import type { BandAdvice } from '../contour/vector';
import type { ContourDocument } from '../document/contour';
import type { Box } from '../geometry/box';
import type { Outline } from '../geometry/outline';
import type { Ring } from '../geometry/polygon';
import type { Pixels, View } from '../raster/pixels';

export type DrawField = (field: ContourField, view: View) => Pixels;

export interface FormFigures {
  faces: number;
  /** The layers that its vectors take, and whether that is only an estimate. */
  layers: number;
  isRough: boolean;
  advice?: BandAdvice;
}

export interface Form {
  /** The effect alone, with its light in the layer's own coordinates. */
  document: ContourDocument;
  /** What the result is clipped to; the same as rings that do not cross; and their bounds. */
  region: Outline;
  regionRings: Ring[];
  box: Box;
  /** The triangles of a form that has flat faces, which the GPU can draw. */
  field?: () => ContourField;
  /** Antialiased, but not clipped: the colours go on past the region. */
  pixels(view: View, draw?: DrawField): Pixels;
  /** `ownBox` is what the layer's own paint is to cover, if that is feathered. */
  vectors(ownBox?: Box): ArtGroup;
  relief(orbit: Orbit): ContourField;
  /** The lines that show how it is built. */
  wires(): Ring[];
  figures(): FormFigures;
  /** How far in the ramp ends if it is left to itself. */
  deepest(): number;
}
