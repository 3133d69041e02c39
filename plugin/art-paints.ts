import type { ArtFill, ImageArtwork } from '../worker/artwork/artwork';

interface Size {
  width: number;
  height: number;
}

/** Keeps the matrix of a hairline path invertible. */
const MIN_SIDE = 1e-4;

export function paintOf(fill: ArtFill, size: Size): Paint {
  if (fill.kind === 'solid') {
    const [r, g, b, opacity] = fill.colour;
    return { type: 'SOLID', color: { r, g, b }, opacity };
  }
  // Row one gives the ramp position from the node's unit square. Row two only places the handles.
  const [w, h] = [Math.max(size.width, MIN_SIDE), Math.max(size.height, MIN_SIDE)];
  const [x, y] = fill.from;
  const [dx, dy] = [fill.to[0] - x, fill.to[1] - y];
  const squared = dx * dx + dy * dy;
  return {
    type: 'GRADIENT_LINEAR',
    gradientTransform: [
      [(w * dx) / squared, (h * dy) / squared, -(x * dx + y * dy) / squared],
      [(-w * dy) / squared, (h * dx) / squared, 0.5 + (x * dy - y * dx) / squared],
    ],
    gradientStops: fill.stops.map(({ position, colour: [r, g, b, a] }) => ({
      position,
      color: { r, g, b, a },
    })),
  };
}

export function imagePaint({ png, box }: ImageArtwork, { width, height }: Size): ImagePaint {
  return {
    type: 'IMAGE',
    imageHash: figma.createImage(png).hash,
    scaleMode: 'CROP',
    imageTransform: [
      [Math.max(width, MIN_SIDE) / box.width, 0, -box.x / box.width],
      [0, Math.max(height, MIN_SIDE) / box.height, -box.y / box.height],
    ],
  };
}
