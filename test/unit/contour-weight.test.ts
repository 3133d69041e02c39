import { describe, expect, test } from 'vitest';
import { countLayers } from '../../worker/artwork/build';
import { bevelSettings, raiseBevel } from '../../worker/contour/bevel';
import { bandAdvice, bandColouring, contourLayerCount, contourVectors } from '../../worker/contour/vector';
import { DEFAULT_CONTOUR, PROFILES, RAMP_PRESETS } from '../../worker/document/contour';
import { artworkToPdf } from '../../worker/formats/pdf/write-artwork';
import { artworkToSvg } from '../../worker/formats/svg/write-artwork';
import { formsOf } from '../../worker/forms/forms';
import { parseOutline } from '../../worker/geometry/outline';
import { fitted } from '../bench/accuracy/shapes';
import { drawPdf, drawSvg, hasCommand } from '../support/files';
import { textPath } from '../support/glyphs';
import { errorsOf, everywhere, grey } from '../support/pictures';
import { locate } from '../support/roof-check';
import { GREYS, seamsIn } from '../support/seams';
import { awayFromSteps, CANVAS, LETTERS, outputsOf, VARIATIONS } from '../support/variations';

const circle = (r) => `M${110 + r} 110a${r} ${r} 0 0 1 ${-2 * r} 0a${r} ${r} 0 0 1 ${2 * r} 0Z`;
const BUTTON = 'M26 70H194a16 16 0 0 1 16 16v32a16 16 0 0 1-16 16H26a16 16 0 0 1-16-16V86a16 16 0 0 1 16-16Z';
const radiusAt = (x, y) => Math.hypot(x - 110, y - 110);
const pattern = (changes) => ({ pattern: { ...DEFAULT_CONTOUR.pattern, ...changes } });

function planned(data, changes, rule = 'evenodd') {
  const document = { ...DEFAULT_CONTOUR, ramp: GREYS, ...changes };
  return [raiseBevel(parseOutline([{ data, rule }]), bevelSettings(document)), document];
}

/** Each use also checks the count that shows before Apply. */
function artOf(...args) {
  const plan = planned(...args);
  const art = contourVectors(...plan);
  expect(countLayers(art)).toBe(contourLayerCount(...plan));
  return art;
}
const pictureOf = (art) => drawSvg(artworkToSvg(art, CANVAS));
const kindsIn = (art) => art.children.map(({ fills }) => fills[0].kind);

describe('arcs', () => {
  test.each([
    ['auto', 100],
    [40, 40],
  ])('a circle of depth %s is one exact gradient', (depth, reach) => {
    const art = artOf(circle(100), { depth });
    expect([countLayers(art), ...kindsIn(art)]).toEqual([2, 'radial']);
    const wanted = (x, y) => radiusAt(x, y) < 99 && grey(Math.min(1, (100 - radiusAt(x, y)) / reach));
    expect(errorsOf(pictureOf(art), wanted, 2).worst).toBeLessThan(1);
  });

  test('a button is four lines and four arcs, true to their very centres', () => {
    const art = artOf(BUTTON, {});
    expect(kindsIn(art).sort()).toEqual([...Array(4).fill('linear'), ...Array(4).fill('radial')]);
    const wanted = (px, py) => {
      const [x, y] = [Math.abs(px / 4 - 110) - 84, Math.abs(py / 4 - 102) - 16];
      const distance = 16 - Math.hypot(Math.max(x, 0), Math.max(y, 0)) - Math.min(0, Math.max(x, y));
      return distance > 0.5 && grey(distance / 32);
    };
    expect(errorsOf(drawSvg(artworkToSvg(art, { width: 60, height: 110 }), 4), wanted).worst).toBeLessThan(2);
  });

  test('arcs of one circle share a layer', () => {
    const cut = 'M190 170A100 100 0 0 1 30 170V50A100 100 0 0 1 190 50Z';
    expect(kindsIn(artOf(cut, {})).sort()).toEqual(['linear', 'linear', 'radial']);
  });

  test('a ring with more stops than a gradient holds is cut along circles', () => {
    const changes = {
      depth: 30,
      ramp: { space: 'oklab', stops: RAMP_PRESETS.Gold },
      ...pattern({ repeat: 4, isMirrored: true }),
    };
    const ring = circle(100) + circle(40);
    const art = artOf(ring, changes);
    expect(art.children.length).toBeGreaterThan(2);
    const { mean, off } = errorsOf(
      pictureOf(art),
      awayFromSteps(outputsOf(ring, { ...changes, quality: 1 }).image),
      2,
    );
    expect(mean).toBeLessThan(1.5);
    expect(off).toBeLessThan(0.003);
  });

  test.each([undefined, 'linear'])('with gradients %s, letters show true distance', (gradients) => {
    const [bevel] = planned(LETTERS, { quality: 1 });
    const art = artOf(LETTERS, { gradients, depth: 40 });
    expect(kindsIn(art).includes('radial')).toBe(!gradients);
    const wanted = (x, y) => {
      const { inside, distance } = locate(bevel.rings, x, y);
      return inside && distance > 1.5 && grey(distance / 40);
    };
    const { mean, worst } = errorsOf(pictureOf(art), wanted, 3);
    expect(mean).toBeLessThan(0.5);
    expect(worst).toBeLessThan(6);
  });

  test('leave no hole where a ridge moves far, near the tip of a cone', () => {
    const { data } = fitted('u', [{ data: textPath('u', 200, 'Pacifico'), rule: 'nonzero' }]).paths[0];
    const [bevel, document] = planned(data, {}, 'nonzero');
    const picture = drawSvg(artworkToSvg(contourVectors(bevel, document), { width: 60, height: 60 }));
    const isDeep = ({ inside, distance }) => inside && distance > 1.5;
    const alphas = picture.data.filter(
      (_, i) => i % 4 === 3 && isDeep(locate(bevel.rings, ((i >> 2) % 60) + 0.5, Math.floor(i / 240) + 0.5)),
    );
    expect([alphas.length > 500, Math.min(...alphas)]).toEqual([true, 255]);
  });

  test('a headline takes at most 400 layers', () => {
    const plan = planned(textPath('Gradients follow shape', 72), {}, 'nonzero');
    expect(contourLayerCount(...plan)).toBeLessThanOrEqual(400);
  });
});

describe('bands', () => {
  test('are named in order, curved, and lie where the ramp says', () => {
    const art = artOf(circle(100), { bands: 11 });
    expect(art.mask).toBeUndefined();
    art.children.forEach(({ name, box, paths, fills }, i) => {
      expect(name).toBe(`Isoline band ${String(i + 1).padStart(2, '0')}`);
      expect(fills[0].colour[0]).toBeCloseTo(i / 10);
      expect(Math.abs(box.width / 2 - Math.min(100, 105 - 10 * i))).toBeLessThan(0.5);
      expect(paths[0].data.match(/[LC]/g).length).toBeLessThanOrEqual(6);
    });
  });

  test.each(['round', 'skew past the fold', 'skewed glow', 'both', 'pieces', 'repeat'])(
    'match the image: %s',
    (name) => {
      const { image, svg, art, bevel, document } = outputsOf(LETTERS, { ...VARIATIONS[name], bands: 64 });
      expect(countLayers(art)).toBe(contourLayerCount(bevel, document));
      expect(errorsOf(drawSvg(svg), awayFromSteps(image), 2).mean).toBeLessThan(4);
    },
  );

  test('draw a lit roof too', () => {
    const document = { ...DEFAULT_CONTOUR, ...VARIATIONS.lit, bands: 120, quality: 0 };
    const outline = parseOutline([{ data: BUTTON, rule: 'nonzero' }]);
    const [form] = formsOf({ keyOf: () => '', outline: () => outline }, document);
    const art = form.vectors();
    expect(countLayers(art)).toBeLessThanOrEqual(form.figures().layers);
    expect(artworkToSvg(art, CANVAS)).not.toContain('Gradient ');
    expect(errorsOf(pictureOf(art), awayFromSteps(outputsOf(BUTTON, document).image), 2).mean).toBeLessThan(
      5,
    );
  });

  test('show in the preview', () => {
    const colourAt = bandColouring(...planned(BUTTON, { bands: 3 }));
    expect([0.2, 0.3, 0.7, 0.8].map((share) => colourAt(share)[0])).toEqual(
      [0, 0.5, 0.5, 1].map((v) => expect.closeTo(v)),
    );
  });

  test('steps are one path each, however alike, and only those that the shape is deep enough for', () => {
    const faint = { ...GREYS, stops: [0, 1].map((v) => ({ position: v, colour: [v / 50, 0, 0, 1] })) };
    expect(kindsIn(artOf(LETTERS, { ...pattern({ steps: 5 }), ramp: faint }))).toEqual(
      Array(5).fill('solid'),
    );
    expect(artOf(BUTTON, { ...pattern({ steps: 5 }), depth: 100 }).children).toHaveLength(2);
  });

  test.each(['inside', 'outside', 'both'])('one colour %s is one path', (side) => {
    const ramp = { ...GREYS, stops: GREYS.stops.map((stop) => ({ ...stop, colour: [1, 1, 1, 1] })) };
    expect(countLayers(artOf(LETTERS, { side, ramp }))).toBe(2);
  });

  test('are proposed for small text, and stand in where gradients would be refused', () => {
    const small = textPath('Sphinx', 14);
    expect(bandAdvice(...planned(small, {}, 'nonzero'))).toMatchObject({ kind: 'lighter' });
    expect(bandAdvice(...planned(BUTTON, {}))).toBeUndefined();
    const long = planned(
      textPath('some good souls go across '.repeat(3), 14),
      { gradients: 'linear' },
      'nonzero',
    );
    expect(bandAdvice(...long).kind).toBe('forced');
    expect(countLayers(contourVectors(...long))).toBeLessThan(10);
  });
});

test.each([
  {},
  { gradients: 'linear', profile: PROFILES.round },
  { side: 'outside', ramp: DEFAULT_CONTOUR.ramp, ...pattern({ repeat: 5 }) },
  { bands: 6 },
  { bands: 99 },
])('varying opacity at most doubles the layers: %#', (changes) => {
  const [opaque, faded] = ['none', 'ramp'].map((feather) =>
    contourLayerCount(...planned(LETTERS, { ...changes, feather })),
  );
  expect(faded).toBeLessThanOrEqual(2 * opaque);
});

test('resvg shows no seams, right up to the outline', async () => {
  const worst = (found) => Math.max(...found.flatMap(({ inside, onOutline }) => [inside, onOutline]));
  expect(worst(await seamsIn(drawSvg))).toBeLessThan(3);
  const lessOneFace = (svg) => svg.replace(/<path [^>]*fill="url[^>]*>/, '');
  expect(worst(await seamsIn(drawSvg, lessOneFace))).toBeGreaterThan(100);
});

test.skipIf(!hasCommand('pdftoppm')).each([{}, { bands: 5 }])(
  'poppler draws the PDF of %j as resvg does the SVG',
  (changes) => {
    const art = artOf(LETTERS, changes);
    const wanted = everywhere(drawSvg(artworkToSvg(art, CANVAS), 2, '#fff'));
    expect(errorsOf(drawPdf(artworkToPdf(art, CANVAS), 2), wanted, 2).mean).toBeLessThan(1.5);
  },
);
