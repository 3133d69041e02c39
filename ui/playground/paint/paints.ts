/** Figma's paints on a 2D canvas, from the nodes' properties alone. */
import type * as Figma from '@figma/plugin-typings/plugin-api-standalone';
import { invert, multiply, scaling, type Matrix } from '../../../worker/geometry/matrix';
import { toMatrix } from '../stand-in/state';

export type Context = OffscreenCanvasRenderingContext2D;

export interface Area {
  path: Path2D;
  rule: CanvasFillRule;
}

export const cssColour = ({ r, g, b }: Figma.RGB, alpha: number): string =>
  `color(srgb ${r} ${g} ${b} / ${alpha})`;

export function compositeOf(mode: Figma.BlendMode = 'NORMAL'): GlobalCompositeOperation {
  return mode === 'NORMAL' || mode === 'PASS_THROUGH'
    ? 'source-over'
    : (mode.toLowerCase().replace('_', '-') as GlobalCompositeOperation);
}

/** Fills the areas of a node of the given size, in whose coordinates the context must be. */
export function fillAreas(
  context: Context,
  areas: readonly Area[],
  paint: Figma.Paint,
  size: { width: number; height: number },
  imageOf: (hash: string) => ImageBitmap | undefined,
): void {
  if (paint.visible === false) return;
  context.save();
  context.globalAlpha = paint.opacity ?? 1;
  context.globalCompositeOperation = compositeOf(paint.blendMode);
  // From the paint's own coordinates to the node's, where they differ.
  let space: Matrix | undefined;
  const { width, height } = size;

  if (paint.type === 'SOLID') {
    context.fillStyle = cssColour(paint.color, 1);
  } else if (paint.type === 'GRADIENT_LINEAR') {
    // t = a x / w + b y / h + c. Row two plays no part.
    const [a, b, c] = paint.gradientTransform[0];
    const [gx, gy] = [a / (width || 1), b / (height || 1)];
    const along = (t: number): [number, number] => [
      ((t - c) * gx) / (gx * gx + gy * gy),
      ((t - c) * gy) / (gx * gx + gy * gy),
    ];
    context.fillStyle = withStops(context.createLinearGradient(...along(0), ...along(1)), paint);
  } else if (paint.type === 'GRADIENT_RADIAL' || paint.type === 'GRADIENT_ANGULAR') {
    space = multiply(scaling(width, height), invert(toMatrix(paint.gradientTransform)));
    const isRadial = paint.type === 'GRADIENT_RADIAL';
    context.fillStyle = withStops(
      isRadial
        ? context.createRadialGradient(0.5, 0.5, 0, 0.5, 0.5, 0.5)
        : context.createConicGradient(0, 0.5, 0.5),
      paint,
    );
  } else {
    const image = paint.type === 'IMAGE' ? imageOf(paint.imageHash ?? '') : undefined;
    const pattern = image && context.createPattern(image, 'no-repeat');
    if (paint.type === 'IMAGE' && image)
      pattern?.setTransform(new DOMMatrix(imageSpace(paint, image, width, height)));
    context.fillStyle = pattern ?? 'transparent';
    context.imageSmoothingQuality = 'medium';
  }

  if (space) context.transform(...space);
  for (const { path, rule } of areas) {
    const placed = space ? new Path2D() : path;
    if (space) placed.addPath(path, new DOMMatrix(invert(space)));
    context.fill(placed, rule);
  }
  context.restore();
}

function withStops(gradient: CanvasGradient, { gradientStops }: Figma.GradientPaint): CanvasGradient {
  // The legacy spelling keeps the blend in sRGB; newer ones switch it to OKLab.
  for (const {
    position,
    color: { r, g, b, a },
  } of gradientStops)
    gradient.addColorStop(position, `rgba(${255 * r},${255 * g},${255 * b},${a})`);
  return gradient;
}

/** From the image's pixels to the node's coordinates. */
function imageSpace(paint: Figma.ImagePaint, image: ImageBitmap, width: number, height: number): Matrix {
  if (paint.scaleMode === 'CROP' && paint.imageTransform) {
    return multiply(
      scaling(width, height),
      invert(toMatrix(paint.imageTransform)),
      scaling(1 / image.width, 1 / image.height),
    );
  }
  const scale = Math.max(width / image.width, height / image.height);
  return [scale, 0, 0, scale, (width - scale * image.width) / 2, (height - scale * image.height) / 2];
}
