import { describe, expect, test } from 'vitest';
import { countLayers } from '../../worker/artwork/build';
import { strokeShape } from '../../worker/contour/stroke-shape';
import { contourLayerCount } from '../../worker/contour/vector';
import { DEFAULT_CONTOUR, PROFILES } from '../../worker/document/contour';
import { sourceOf } from '../../worker/engine/layer-source';
import { formsOf } from '../../worker/forms/forms';
import { Memo } from '../../worker/memo';
import { outlineRings, parseOutline } from '../../worker/geometry/outline';
import { totalArea } from '../../worker/geometry/polygon';
import { drawSvg, readPng, svg, workspace } from '../support/files';
import { errorsOf, grey, pixelAt } from '../support/pictures';
import { awayFromSteps, LETTERS, outputsOf, VARIATIONS } from '../support/variations';

const GREYS = { space: 'srgb', stops: [0, 1].map((v) => ({ position: v, colour: [v, v, v, 1] })) };
const BOX = 'M60 60H240V160H60Z';
const inward = (x, y) => Math.min(x - 60, 240 - x, y - 60, 160 - y);
const outward = (x, y) => Math.hypot(Math.max(60 - x, x - 240, 0), Math.max(60 - y, y - 160, 0));
const inside = (colour) => (x, y) => (inward(x, y) > 1.5 ? colour(inward(x, y) / 50, x, y) : undefined);
const unless = (isNear, value) => (isNear ? undefined : value);
const nearWhole = (value, margin) => Math.abs(value - Math.round(value)) < margin;
const pattern = (changes) => ({ pattern: { ...DEFAULT_CONTOUR.pattern, ...changes } });

/** The highest z for which the roof of the box is z high at p - z k. */
function skewedHeight(x, y, [kx, ky]) {
  for (let z = 50; z > 0; z -= 0.02) if (inward(x - z * kx, y - z * ky) >= z) return z;
  return 0;
}
const skewed = (skew) => [
  { skew },
  inside((_, x, y) => {
    const [here, ...round] = [
      [0, 0],
      [2, 0],
      [-2, 0],
      [0, 2],
      [0, -2],
    ].map(([dx, dy]) => skewedHeight(x + dx, y + dy, skew));
    return unless(
      round.some((z) => Math.abs(z - here) > 6),
      grey(here / 50),
    );
  }),
];

const FORMULAS = {
  truncated: [{ profile: { kind: 'truncated', level: 0.4 } }, inside((t) => grey(Math.min(1, t / 0.4)))],
  round: [{ profile: PROFILES.round }, inside((t) => grey(Math.sin(Math.acos(1 - t))))],
  cove: [{ profile: PROFILES.cove }, inside((t) => unless(t > 0.97, grey(1 - Math.cos(Math.asin(t)))))],
  // With its handles at thirds, a cubic Bézier is the smoothstep.
  curve: [
    { profile: { kind: 'curve', handles: [1 / 3, 0, 2 / 3, 1] } },
    inside((t) => grey(t * t * (3 - 2 * t))),
  ],
  skew: skewed([0.4, -0.5]),
  'skew past the fold': skewed([0.3, 1.6]),
  feather: [{ feather: 'ramp' }, inside((t) => [255 * t, 255 * t, 255 * t, 255 * t])],
  outside: [
    { side: 'outside', reach: 40 },
    (x, y) =>
      inward(x, y) > 2 || outward(x, y) > 42
        ? [0, 0, 0, 0]
        : unless(outward(x, y) < 1 || outward(x, y) > 39, grey(outward(x, y) / 40)),
  ],
  both: [
    { side: 'both', reach: 40 },
    (x, y) => unless(outward(x, y) > 39, grey(Math.max(inward(x, y) / 50, outward(x, y) / 40))),
  ],
  repeat: [pattern({ repeat: 3 }), inside((t) => unless(nearWhole(3 * t, 0.06), grey((3 * t) % 1)))],
  mirror: [pattern({ repeat: 2, isMirrored: true }), inside((t) => grey(1 - Math.abs(2 * t - 1)))],
  steps: [pattern({ steps: 4 }), inside((t) => unless(nearWhole(4 * t, 0.08), grey(Math.floor(4 * t) / 3)))],
  'light from above': [
    { light: { angle: 90, strength: 0.5 } },
    inside((t, x, y) => {
      const [down, across] = [Math.min(y - 60, 160 - y), Math.min(x - 60, 240 - x)];
      if (Math.abs(down - across) < 2 || Math.abs(y - 110) < 1) return undefined;
      const amount = 0.5 * Math.sin(Math.PI / 4);
      return grey(across < down ? t : y < 110 ? t + amount * (1 - t) : t * (1 - amount));
    }),
  ],
};

describe('on a box, both outputs match a formula', () => {
  test.each(Object.keys(FORMULAS))('%s', (name) => {
    const [changes, wanted] = FORMULAS[name];
    const { image, svg } = outputsOf(BOX, { ramp: GREYS, ...changes });
    for (const picture of [image, drawSvg(svg)]) {
      const { mean, worst } = errorsOf(picture, wanted, 3);
      expect(mean).toBeLessThan(1);
      expect(worst).toBeLessThan(6);
    }
  });
});

describe('on letters, vectors in resvg match the image', () => {
  test.each(Object.keys(VARIATIONS))('%s', (name) => {
    const { image, svg, art, bevel, document } = outputsOf(LETTERS, VARIATIONS[name]);
    const { mean, off } = errorsOf(drawSvg(svg), awayFromSteps(image));
    expect(mean).toBeLessThan(1.5);
    expect(off).toBeLessThan(0.003);
    for (const gradient of svg.split(/<\w+Gradient/).slice(1))
      expect(gradient.split('<stop').length - 1).toBeLessThanOrEqual(32);
    if (!name.includes('fold')) expect(countLayers(art)).toBe(contourLayerCount(bevel, document));
  });
});

test('with a depth for each piece, a thin one reaches the last colour too', () => {
  const at = (depth) =>
    pixelAt(outputsOf(`${BOX}M10 10h21v150h-21z`, { ramp: GREYS, depth }).image, 20, 80)[0];
  expect(at('auto')).toBeCloseTo((255 * 10.5) / 50, -0.5);
  expect(at('piece')).toBe(255);
});

test('faces in one plane share a layer, and a level top is one more', () => {
  const comb = 'M10 10h30v60h-30zM60 10h30v60h-30zM110 10h30v60h-30z';
  expect(outputsOf(comb, {}).art.children).toHaveLength(2 + 6);
  const { children } = outputsOf(comb, { profile: PROFILES.truncated }).art;
  expect(children.map(({ fills }) => fills[0].kind)).toEqual([...Array(8).fill('linear'), 'solid']);
});

test('quality trades layers for accuracy', () => {
  const [coarse, middle, fine] = [0, 0.5, 1].map((quality) =>
    countLayers(outputsOf(LETTERS, { quality, gradients: 'linear' }).art),
  );
  expect(coarse).toBeLessThan(0.7 * middle);
  expect(fine).toBeGreaterThan(1.5 * middle);
});

test('only a change of geometry raises a new roof', () => {
  const memo = new Memo();
  const get = (changes) => {
    const source = sourceOf({ paths: [{ data: LETTERS, rule: 'evenodd' }] }, memo);
    return formsOf(source, { ...DEFAULT_CONTOUR, ...changes }, { memo })[0].regionRings;
  };
  const first = get({});
  for (const changes of [
    { ramp: GREYS },
    { profile: PROFILES.truncated },
    { skew: [1.5, 0] },
    { depth: 'piece' },
  ])
    expect(get(changes)).toBe(first);
  expect(get({ corners: 'mitre' })).not.toBe(first);
});

test('an aligned stroke is the half of its band on that side', () => {
  const outline = (data) => parseOutline([{ data, rule: 'evenodd' }]);
  const area = (align) =>
    totalArea(
      outlineRings(
        strokeShape(outline('M-10-10H110V110H-10ZM10 10H90V90H10Z'), outline('M0 0H100V100H0Z'), align),
        { tolerance: 0.1, maxTurn: 1 },
      ),
    );
  expect(['inside', 'outside', 'centre'].map(area)).toEqual([
    100 ** 2 - 80 ** 2,
    120 ** 2 - 100 ** 2,
    120 ** 2 - 80 ** 2,
  ]);
});

test('the tip of a small cone is no brighter than its height allows', () => {
  const stops = [0, 1].map((position) => ({ position, colour: [position, position, position, 1] }));
  const dots = Array.from(
    { length: 16 },
    (_, k) => `M${10 + 15.23 * k} ${20 + 0.13 * k}a3.5 3.5 0 1 0 .01 0z`,
  );
  const { svg } = outputsOf(dots.join(''), { depth: 10, ramp: { space: 'srgb', stops } });
  const greens = drawSvg(svg, 1, '#000').data.filter((_, i) => i % 4 === 1);
  expect(greens.reduce((a, b) => Math.max(a, b))).toBeLessThanOrEqual(Math.ceil(25.5 * 3.5));
});

describe('the command', () => {
  const FILES = { 'a.svg': svg('<path d="M10 50H90" stroke="#f00" stroke-width="41" fill="none"/>') };

  test('feathers the stroke of an open path in its own colour', () => {
    const { isoline, read } = workspace(FILES);
    expect(isoline('contour', 'a.svg', '-o', 'a.png', '--on', 'stroke', '--feather', 'fill').status).toBe(0);
    const wanted = (x, y) =>
      unless(x < 35 || x > 65, [255, 0, 0, 255 * Math.max(0, 1 - Math.abs(y - 50) / 20.5)]);
    expect(errorsOf(readPng(read('a.png')), wanted).worst).toBeLessThan(2);
  });

  test.each(['png', 'svg'])('feathers a gradient fill as %s, and says where it cannot', (format) => {
    const ramp =
      '<linearGradient id="d0"><stop stop-color="#f00"/><stop offset="1" stop-color="#00f"/></linearGradient>';
    const { isoline, read } = workspace({
      'a.svg': svg(`${ramp}<style>path { fill: url(#d0) }</style><path d="M0 20H100V80H0Z"/>`),
    });
    expect(isoline('contour', 'a.svg', '-o', `b.${format}`, '--feather', 'fill').status).toBe(0);
    const picture = format === 'png' ? readPng(read('b.png')) : drawSvg(read('b.svg'));
    const wanted = (x, y) => [
      255 - 2.55 * x,
      0,
      2.55 * x,
      8.5 * Math.max(0, Math.min(x, 100 - x, y - 20, 80 - y)),
    ];
    expect(errorsOf(picture, wanted).mean).toBeLessThan(1);
    expect(isoline('contour', 'a.svg', '-o', 'b.pdf', '--feather', 'fill').stderr).toMatch(
      'only as SVG or PNG',
    );
  });

  test('stores every flag, and draws the same from what it stored', () => {
    const { isoline, read } = workspace(FILES);
    const flags =
      '--on stroke --side both --reach 5 --profile truncated:0.7 --skew 0.2,-0.1 --repeat 2 --mirror --steps 3 --light 90 --quality 0.2 --depth piece';
    for (const output of ['b.json', 'b.png']) isoline('contour', 'a.svg', '-o', output, ...flags.split(' '));
    expect(JSON.parse(read('b.json'))).toMatchObject({
      side: 'both',
      reach: 5,
      profile: { level: 0.7 },
      skew: [0.2, -0.1],
      pattern: { repeat: 2, isMirrored: true, steps: 3 },
      light: { angle: 90, strength: 0.6 },
      quality: 0.2,
      depth: 'piece',
    });
    isoline('render', 'b.json', '-o', 'c.png');
    expect(read('c.png').equals(read('b.png'))).toBe(true);
  });

  test.each([
    ['--skew', '3,0'],
    ['--profile', 'curve:1,2'],
    ['--profile', 'ogee'],
  ])('names a wrong %s', (flag, value) => {
    const { status, stderr } = workspace(FILES).isoline('contour', 'a.svg', '-o', 'a.png', flag, value);
    expect(status).not.toBe(0);
    expect(stderr).toContain(flag);
  });
});
