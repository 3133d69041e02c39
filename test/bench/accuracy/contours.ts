// Contour gradients from black at the outline to white at the deepest point, so that a grey is a height.
import { Resvg } from '@resvg/resvg-js';
import { readPng } from '../../support/read-files';
import { isoline } from '../command';
import { allRound, alphaAt, countFailing, countPixels, medianOf, mostOf, nameAt, summaries } from './compare';
import { everyNth, figures, shapeSets, SIDE, svgOf } from './shapes';
import { trueDome } from './true-dome';
import { TrueOutline } from './true-outline';

const GREYS = ['contour', '--stops', '#000,#fff', '--space', 'srgb'];
/** In px. Nearer the outline, a pixel is only partly the shape's. */
const RIM = 1;
/** In levels: opacity that is further off is a seam inside the shape, or a spill outside it. */
const ALPHA_SLACK = 2;

/** Premultiplied, which is quicker to get and the same where it is opaque. */
function draw(text, zoom) {
  const options = { font: { loadSystemFonts: false }, fitTo: { mode: 'zoom', value: zoom } };
  const { width, height, pixels } = new Resvg(String(text), options).render();
  return { width, height, data: pixels };
}

/** The mean error in levels, at the centres of the canvas's pixels. With an odd zoom those are centres in the picture too. */
function meanError({ width, data }, wanted, depths) {
  const zoom = width / SIDE;
  const enlarged = (pixel) => zoom * pixel + (zoom - 1) / 2;
  let [sum, count] = [0, 0];
  depths.forEach((depth, i) => {
    if (depth < RIM) return;
    sum += Math.abs(
      data[4 * (width * enlarged(Math.floor(i / SIDE)) + enlarged(i % SIDE))] - 255 * wanted[i],
    );
    count++;
  });
  return sum / count;
}

/** Pixels that are see-through within the plain shape, or painted outside it. */
export function countLeaks(picture, plain) {
  const [isInside, isOutside] = [255, 0].map((wanted) => allRound(plain, 1, (alpha) => alpha === wanted));
  return countPixels(
    picture,
    (pixel) =>
      Math.abs(alphaAt(picture, pixel) - alphaAt(plain, pixel)) > ALPHA_SLACK &&
      (isInside(pixel) || isOutside(pixel)),
  );
}

function measuredOutline(shape) {
  const outline = new TrueOutline(shape);
  const depths = outline.depths(SIDE);
  return { outline, depths, deepest: outline.deepest(depths, SIDE) };
}

function measureVectors(shape, { content, layers }, wanted, depths) {
  const pictures = [1, 5].map((zoom) => [draw(content, zoom), draw(svgOf(shape), zoom)]);
  const [at1x, at5x] = pictures.map(([picture]) => meanError(picture, wanted, depths));
  const leaks = pictures.reduce((sum, pair) => sum + countLeaks(...pair), 0);
  return { name: shape.name, at1x, at5x, leaks, layers, kB: content.length / 1000 };
}

const vectorSummary = (rows) => ({
  median1x: medianOf(rows, 'at1x'),
  worst1x: mostOf(rows, 'at1x'),
  median5x: medianOf(rows, 'at5x'),
  worst5x: mostOf(rows, 'at5x'),
  leaking: countFailing(rows, 'A seam or a spill', ({ leaks }) => leaks > 0),
  layers: medianOf(rows, 'layers'),
  kB: medianOf(rows, 'kB'),
  worst: nameAt(rows, 'at1x', mostOf(rows, 'at1x')),
});

/** The default vector result in resvg, against true distance. */
export const contourAccuracy = () =>
  summaries(
    shapeSets(),
    (shapes) =>
      isoline(
        GREYS,
        shapes.map((shape) => svgOf(shape)),
      ).map((result, i) => {
        const { depths, deepest } = measuredOutline(shapes[i]);
        return measureVectors(
          shapes[i],
          result,
          depths.map((depth) => depth / deepest),
          depths,
        );
      }),
    (rows) => ({ shapes: rows.length, ...vectorSummary(rows) }),
  );

/** The soft form as an image, and as bands in resvg, against a solution on a finer grid. */
export const softAccuracy = () =>
  summaries(
    { ...shapeSets({ every: 16 }), figures: everyNth(figures(), 2) },
    (shapes) => {
      const [images, bands] = ['png', 'svg'].map((format) =>
        isoline(
          [...GREYS, '--form', 'soft', '--format', format],
          shapes.map((shape) => svgOf(shape)),
        ),
      );
      return shapes.map((shape, i) => {
        const { outline, depths, deepest } = measuredOutline(shape);
        const wanted = trueDome(outline, SIDE, deepest);
        const image = meanError(readPng(images[i].content), wanted, depths);
        return { image, ...measureVectors(shape, bands[i], wanted, depths) };
      });
    },
    (rows) => ({
      shapes: rows.length,
      medianImage: medianOf(rows, 'image'),
      worstImage: mostOf(rows, 'image'),
      ...vectorSummary(rows),
    }),
  );

/** What light adds to the soft form's bands, on a letter 180 px high. */
export function softWeight() {
  const letter = svgOf(figures().find(({ name }) => name === 'R'));
  const looks = { unlit: [], metal: ['--stops', 'gold,gold', '--material', 'metal'] };
  return Object.fromEntries(
    Object.entries(looks).map(([name, flags]) => {
      const [{ layers, content }] = isoline(['contour', '--form', 'soft', ...flags], [letter]);
      return [name, { layers, kB: content.length / 1000 }];
    }),
  );
}
