import type { Rgba } from '../colour/rgba';
import { InputError } from '../errors';
import type { WindingRule } from '../geometry/booleans';
import { boundsOf } from '../geometry/box';
import { withoutSeams } from '../geometry/cut';
import { translation } from '../geometry/matrix';
import { clamp } from '../geometry/numbers';
import { formatOutline, outlineBounds, transformOutline, type Outline } from '../geometry/outline';
import { formatNumber, formatPath, pathBounds, transformPath, type Path } from '../geometry/path';
import type { Ring } from '../geometry/polygon';
import { formatCount, LIMITS } from '../limits';
import type { ArtGroup, ArtPath } from './artwork';
import { isOpaque, kindOf, recoloured, type ArtFill } from './fills/fills';

const WHITE: ArtFill = { kind: 'solid', colour: [1, 1, 1, 1] };

export const group = (
  name: string,
  children: ArtGroup['children'],
  mask?: ArtGroup['mask'],
  opacity = 1,
): ArtGroup => ({
  kind: 'group',
  name,
  opacity,
  children,
  ...(mask && { mask }),
});

/** As the regions of a vector network do. The letters of a text do not, and are spared a union. */
function sharesPoints(outline: Outline): boolean {
  if (outline.length < 2) return false;
  const starts = outline.flatMap(({ path }) => [
    ...new Set(path.flatMap(({ curves }) => curves.map(([x, y]) => `${x} ${y}`))),
  ]);
  return new Set(starts).size < starts.length;
}

/** The true curves, in opaque white: that masks alike under every type of mask. */
export function outlineMask(given: Outline): ArtPath {
  const outline = sharesPoints(given) ? withoutSeams(given) : given;
  const box = outlineBounds(outline);
  const paths = formatOutline(transformOutline(translation(-box.x, -box.y), outline));
  return { kind: 'path', box, paths, fills: [WHITE] };
}

/** An unfilled path of polygons, rounded to so many decimals. */
export function polygonPath(rings: readonly Ring[], decimals: number): ArtPath {
  const unit = 10 ** decimals;
  const round = (value: number): number => Math.round(value * unit) / unit;
  const exact = boundsOf(rings);
  const [x, y] = [round(exact.x), round(exact.y)];
  const box = { x, y, width: round(exact.x + exact.width) - x, height: round(exact.y + exact.height) - y };
  const tokens: string[] = [];
  for (const ring of rings) {
    for (let i = 0; i < ring.length; i += 2) {
      if (i > 0 && round(ring[i]) === round(ring[i - 2]) && round(ring[i + 1]) === round(ring[i - 1]))
        continue;
      tokens.push(
        i === 0 ? 'M' : 'L',
        formatNumber(round(ring[i]) - x, decimals),
        formatNumber(round(ring[i + 1]) - y, decimals),
      );
    }
    tokens.push('Z');
  }
  return { kind: 'path', box, paths: [{ data: tokens.join(' '), rule: 'nonzero' }], fills: [] };
}

/** Enough decimals that rounding moves a point by a tenth of a tolerance at most. */
export const decimalsWithin = (tolerance: number): number =>
  clamp(Math.ceil(Math.log10(4.9 / tolerance)), 0, 9);

/** An unfilled path of curves, rounded to so many decimals. */
export function curvedPath(path: Path, decimals: number, rule: WindingRule): ArtPath {
  const unit = 10 ** decimals;
  const round = (value: number): number => Math.round(value * unit) / unit;
  const exact = pathBounds(path);
  const box = {
    x: round(exact.x),
    y: round(exact.y),
    width: round(exact.width),
    height: round(exact.height),
  };
  const data = formatPath(transformPath(translation(-box.x, -box.y), path), decimals);
  return { kind: 'path', box, paths: [{ data, rule }], fills: [] };
}

/** Whether a mask only cuts, and fades nothing. */
export const isClip = (mask: ArtPath | ArtGroup): boolean =>
  mask.kind === 'path' && mask.fills.every(isOpaque);

/** The path with fills that were given in the layer's coordinates. */
export const filled = (path: ArtPath, fills: ArtFill[]): ArtPath => ({
  ...path,
  fills: fills.map((fill) => kindOf(fill).moved(fill, [-path.box.x, -path.box.y])),
});

export const recolouredPath = (path: ArtPath, change: (colour: Rgba) => Rgba): ArtPath => ({
  ...path,
  fills: path.fills.map((fill) => recoloured(fill, change)),
});

export function movedArt<Art extends ArtGroup | ArtPath>(art: Art, dx: number, dy: number): Art {
  if (art.kind === 'path') return { ...art, box: { ...art.box, x: art.box.x + dx, y: art.box.y + dy } };
  const children = art.children.map((child) => movedArt(child, dx, dy));
  return { ...art, children, mask: art.mask && movedArt(art.mask, dx, dy) };
}

export function countLayers(art: ArtGroup | ArtPath): number {
  if (art.kind === 'path') return 1;
  return art.children.reduce(
    (sum, child) => sum + countLayers(child),
    1 + (art.mask ? countLayers(art.mask) : 0),
  );
}

export function checkLayerCount(layers: number): void {
  if (layers <= LIMITS.vectorLayers) return;
  throw new InputError(
    `As vectors this takes ${formatCount(layers)} layers, over the limit of ${formatCount(LIMITS.vectorLayers)}. Use the image output.`,
  );
}

/**
 * In SVG and PDF each fill is antialiased on its own, so screening them face by face leaves dark seams.
 * Three whole layers of opaque faces, one for each channel, give the same colours with none.
 */
export function separateChannels(art: ArtGroup): ArtGroup {
  const mask = art.mask?.kind === 'group' ? separateChannels(art.mask) : art.mask;
  if (!art.children.some((child) => child.kind === 'path' && child.fills.length > 1)) {
    return {
      ...art,
      mask,
      children: art.children.map((child) => (child.kind === 'group' ? separateChannels(child) : child)),
    };
  }
  const layers = ['Red', 'Green', 'Blue'].map((name, c): ArtGroup => {
    const only = (colour: Rgba): Rgba => [
      c === 0 ? colour[0] : 0,
      c === 1 ? colour[1] : 0,
      c === 2 ? colour[2] : 0,
      1,
    ];
    const faces = art.children.map((face) =>
      face.kind === 'path' ? { ...face, fills: [recoloured(face.fills[c % face.fills.length], only)] } : face,
    );
    return { ...group(name, faces), ...(c > 0 && { blend: 'screen' }) };
  });
  return { blend: 'normal', ...art, mask, children: layers };
}
