/** Results as plain data, in the source layer's own coordinates. Writers turn them into layers, SVG or PDF. */
import type { Blend } from '../colour/blend-modes';
import type { Rgba } from '../colour/rgba';
import type { Box } from '../geometry/box';
import type { FilledPath } from '../geometry/path';
import type { ArtFill } from './fills/fills';

export type Artwork = ImageArtwork | ArtGroup;

export interface ImageArtwork {
  kind: 'image';
  png: Uint8Array;
  /** What the image covers. It reaches past the outline, which the layer itself clips to. */
  box: Box;
  /** As a fill among the layer's others. */
  opacity?: number;
  blend?: Blend;
  /** More fills, bottom first. */
  above?: ImageArtwork[];
}

export interface ArtGroup {
  kind: 'group';
  name: string;
  opacity: number;
  /** A path masks by its outline and the alpha of its fill, a group by its luminance. */
  mask?: ArtPath | ArtGroup;
  /** With any, even `normal`, its children blend only with each other. */
  blend?: Blend | 'normal';
  /** Bottom first. */
  children: (ArtPath | ArtGroup)[];
}

export interface ArtPath {
  kind: 'path';
  /** Only for a path that a designer may want to find. */
  name?: string;
  /** The tight bounds. The path data and the fills are relative to its corner. */
  box: Box;
  paths: FilledPath[];
  /** Bottom first. Several are one colour channel each, and the upper ones are screened over the first. */
  fills: ArtFill[];
  /** Only on Figma's canvas, in place of fills: the source layer's own paints, or an image. */
  paint?: 'own' | ImageArtwork;
  /** Only on Figma's canvas: a stop or solid of exactly this colour is bound to the variable with this id. */
  bindings?: { id: string; colour: Rgba }[];
}
