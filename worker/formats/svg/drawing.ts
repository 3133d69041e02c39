/** What the reader makes of an SVG. */
import type { Matrix, Point } from '../../geometry/matrix';
import type { Outline } from '../../geometry/outline';
import type { Path } from '../../geometry/path';
import type { Paint } from './paints';
import type { Viewport } from './shapes';
import type { Style, StyleSheet } from './styles';
import type { SvgElement } from './xml';

export interface SvgShape {
  element: SvgElement;
  /** What stands for it in the file's order: itself, or the outermost `use` that shows it. */
  host: SvgElement;
  /** In the element's own coordinates, which `matrix` takes to the canvas. */
  path: Path;
  /** Subpaths of no length. Only a stroke's caps show them. */
  dots: Point[];
  matrix: Matrix;
  style: Style;
  viewport: Viewport;
  /** Missing where it cannot be seen. */
  fill?: Paint;
  stroke?: Paint;
  /** Its own and its ancestors', multiplied. */
  opacity: number;
  /** What cuts it, on the canvas: clip paths, nested viewports, and masks that only show or hide. */
  clips: Outline[];
  /** What fades it, outermost first. The shapes of one group share the same object. */
  veils: Veil[];
  /** What it and its ancestors ask for that the reader does not follow. */
  ignored: string[];
}

/** Fades some shapes as one picture, after they have been laid over each other. */
export interface Veil {
  opacity: number;
  mask?: Mask;
}

export interface Mask {
  shapes: SvgShape[];
  by: 'alpha' | 'luminance';
  /** Where it lets anything through, on the canvas. */
  region: Outline;
}

export interface SvgDrawing {
  root: SvgElement;
  elements: SvgElement[];
  /** In CSS pixels. */
  canvas: Viewport;
  /** What is drawn, bottom first. */
  shapes: SvgShape[];
  /** All that would change the picture and is not followed: how many, by name. */
  skipped: Map<string, number>;
  /** Those of the names that could bear on any shape, such as rules of a style sheet. */
  doubts: string[];
  byId: Map<string, SvgElement>;
  sheet: StyleSheet;
}
