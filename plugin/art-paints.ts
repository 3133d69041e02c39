import type { ImageArtwork } from '../worker/artwork/artwork';
import type { ArtFill } from '../worker/artwork/fills/fills';
import type { Blend } from '../worker/colour/blend-modes';
import type { Stop } from '../worker/colour/ramp';
import { inFileProfile } from './colour-profile';

interface Size {
  width: number;
  height: number;
}

/** Keeps the matrix of a hairline path invertible. */
const MIN_SIDE = 1e-4;

interface FigmaForm<Fill> {
  /** For a node of w by h. Neither is 0. */
  paint(fill: Fill, w: number, h: number): Paint;
}

const FORMS: { [Fill in ArtFill as Fill['kind']]: FigmaForm<Fill> } = {
  solid: { paint: ({ colour: [r, g, b, opacity] }) => ({ type: 'SOLID', color: { r, g, b }, opacity }) },
  linear: {
    // Row one gives the ramp position from the node's unit square. Row two only places the handles.
    paint({ from: [x, y], to, stops }, w, h) {
      const [dx, dy] = [to[0] - x, to[1] - y];
      const squared = dx * dx + dy * dy;
      return {
        type: 'GRADIENT_LINEAR',
        gradientTransform: [
          [(w * dx) / squared, (h * dy) / squared, -(x * dx + y * dy) / squared],
          [(-w * dy) / squared, (h * dx) / squared, 0.5 + (x * dy - y * dx) / squared],
        ],
        gradientStops: stops.map(figmaStop),
      };
    },
  },
  radial: {
    // Figma's ramp runs from (1/2, 1/2) to the circle of radius 1/2 round it, so the stops make room for `inner`.
    paint: ({ centre: [x, y], inner, outer, stops }, w, h) => ({
      type: 'GRADIENT_RADIAL',
      gradientTransform: [
        [w / (2 * outer), 0, 0.5 - x / (2 * outer)],
        [0, h / (2 * outer), 0.5 - y / (2 * outer)],
      ],
      gradientStops: stops.map(({ position, colour }) =>
        figmaStop({ position: Math.min(1, (inner + position * (outer - inner)) / outer), colour }),
      ),
    }),
  },
};

const figmaStop = ({ position, colour: [r, g, b, a] }: Stop): ColorStop => ({
  position,
  color: { r, g, b, a },
});

export function paintOf(fill: ArtFill, { width, height }: Size): Paint {
  const form: FigmaForm<ArtFill> = FORMS[fill.kind];
  return form.paint(fill, Math.max(width, MIN_SIDE), Math.max(height, MIN_SIDE));
}

export const blendModeOf = (blend: Blend | 'normal' = 'normal'): BlendMode =>
  blend.toUpperCase().replace('-', '_') as BlendMode;

export function imagePaint(
  { png, box, opacity = 1, blend }: ImageArtwork,
  { width, height }: Size,
): ImagePaint {
  return {
    type: 'IMAGE',
    imageHash: figma.createImage(inFileProfile(png)).hash,
    opacity,
    blendMode: blendModeOf(blend),
    scaleMode: 'CROP',
    imageTransform: [
      [Math.max(width, MIN_SIDE) / box.width, 0, -box.x / box.width],
      [0, Math.max(height, MIN_SIDE) / box.height, -box.y / box.height],
    ],
  };
}
