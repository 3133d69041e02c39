// Every variation of a contour gradient, and both outputs of one.
import { bevelSettings, raiseBevel } from '../../worker/contour/bevel';
import { facetsOf } from '../../worker/contour/facets';
import { contourField } from '../../worker/contour/field';
import { contourVectors } from '../../worker/contour/vector';
import { DEFAULT_CONTOUR, PROFILES, RAMP_PRESETS } from '../../worker/document/contour';
import { artworkToSvg } from '../../worker/formats/svg/write-artwork';
import { parseOutline } from '../../worker/geometry/outline';
import { clipPixels } from '../../worker/raster/clip';
import { rasteriseContour } from '../../worker/raster/contour';
import { canvasView } from '../../worker/raster/views';
import { pixelAt } from './pictures';

export const CANVAS = { width: 300, height: 220 };
/** A letter with a hole, a stem and a dot. */
export const LETTERS =
  'M40 40H130C190 40 190 110 150 115L190 180H140L105 125H85V180H40ZM85 68V98H115C135 98 135 68 115 68ZM215 75h40v105h-40zM235 32a14 14 0 1 0 .01 0z';

const pattern = (changes) => ({ pattern: { ...DEFAULT_CONTOUR.pattern, ...changes } });
export const VARIATIONS = {
  truncated: { profile: PROFILES.truncated },
  round: { profile: PROFILES.round },
  cove: { profile: PROFILES.cove },
  curve: { profile: PROFILES.curve },
  skew: { skew: [0.5, -0.3] },
  'skew past the fold': { skew: [1.4, -0.7] },
  'truncated past the fold': { skew: [-1.2, 0.5], depth: 10 },
  feather: { feather: 'ramp' },
  coarse: { quality: 0 },
  outside: { side: 'outside' },
  'skewed glow': { side: 'outside', feather: 'ramp', skew: [0.3, 0.3] },
  both: { side: 'both', corners: 'mitre', reach: 14 },
  pieces: { depth: 'piece', profile: PROFILES.truncated },
  repeat: pattern({ repeat: 2 }),
  'more stops than a path holds': {
    ...pattern({ repeat: 7, isMirrored: true }),
    ramp: { space: 'oklab', stops: RAMP_PRESETS.Gold },
    side: 'outside',
    reach: 38,
    // So steep a ramp shows where the image's chords leave the true arcs.
    gradients: 'linear',
  },
  steps: pattern({ steps: 3 }),
  lit: { light: { angle: 135, strength: 0.7 }, profile: PROFILES.truncated },
  'lit and round': { light: { angle: 20, strength: 0.6 }, profile: PROFILES.round },
};

export function outputsOf(data, changes, zoom = 1) {
  const document = { ...DEFAULT_CONTOUR, ...changes };
  const bevel = raiseBevel(parseOutline([{ data, rule: 'evenodd' }]), bevelSettings(document));
  const view = canvasView(CANVAS, zoom);
  const image = rasteriseContour(contourField(bevel, document), view);
  clipPixels(image, facetsOf(bevel, document).region, view);
  const art = contourVectors(bevel, document);
  return { image, art, bevel, document, svg: artworkToSvg(art, CANVAS) };
}

/** The image as a `wanted` function, but not at its rim or where it steps: there two renderers need not agree. */
export const awayFromSteps = (image) => (cx, cy) => {
  const [x, y] = [Math.floor(cx), Math.floor(cy)];
  if (Math.min(x, y, image.width - 1 - x, image.height - 1 - y) < 1) return undefined;
  const here = pixelAt(image, x, y);
  for (const [dx, dy] of [
    [1, 0],
    [0, 1],
    [1, 1],
    [1, -1],
  ]) {
    const [a, b] = [pixelAt(image, x - dx, y - dy), pixelAt(image, x + dx, y + dy)];
    if (a[3] === 0 || b[3] === 0 || here.some((value, c) => Math.abs(a[c] + b[c] - 2 * value) > 24))
      return undefined;
  }
  return here;
};
