// Numbers read off what other projects have recorded from Figma itself, for each kind of gradient that the stand-in paints.

const CORNER_OUTWARD = [
  [0.5, 0, 0.5],
  [0, 0.5, 0.5],
];

/**
 * A node's size and matrix, its place in its frame, and the gradient in Figma's SVG export of that frame.
 * From github.com/trkbt10/higma, under packages/@higma-document-renderers/fig: the nodes are made by
 * scripts/generate-decoration-combo-fixtures.ts (commit 29e692b), and the exports are grad-radius-card,
 * grad-radius-pill and grad-blur in fixtures/decoration-combo/actual (commit 394ec07).
 */
export const EXPORTED = [
  {
    type: 'GRADIENT_LINEAR',
    width: 160,
    height: 100,
    at: [20, 20],
    gradientTransform: [
      [0.70711, 0.70711, 0.14645],
      [-0.70711, 0.70711, 0.85355],
    ],
    element: 'linearGradient',
    attributes: 'x1="43.4315" y1="-15.3553" x2="106.992" y2="86.3409"',
  },
  {
    type: 'GRADIENT_RADIAL',
    width: 160,
    height: 48,
    at: [20, 16],
    gradientTransform: CORNER_OUTWARD,
    element: 'radialGradient',
    attributes: 'cx="0" cy="0" r="1" gradientTransform="translate(20 16) scale(160 48)"',
  },
  {
    type: 'GRADIENT_RADIAL',
    width: 100,
    height: 100,
    at: [30, 10],
    gradientTransform: CORNER_OUTWARD,
    element: 'radialGradient',
    attributes: 'cx="0" cy="0" r="1" gradientTransform="translate(30 10) scale(100)"',
  },
];

/**
 * Red that fades to clear, on white. `greens` holds x, y and the green of Figma's PNG export there: a mean of 5 x 5
 * pixels, since Figma dithers. From github.com/opendesigndev/octopus (commit f8d3411): node 93:10 of
 * packages/octopus-fig/test/integration/squid-plugin/assets/effects/plugin-data.json.
 */
export const ANGULAR = {
  type: 'GRADIENT_ANGULAR',
  width: 300,
  height: 300,
  gradientTransform: [
    [0, 1, 0],
    [-1, 0, 1],
  ],
  greens: [
    [140, 280, 3.4],
    [20, 280, 32.2],
    [20, 150, 64.1],
    [20, 20, 96],
    [90, 20, 111.2],
    [150, 20, 129.3],
    [280, 20, 160],
    [280, 90, 174.3],
    [280, 150, 191.8],
    [280, 280, 223.4],
    [160, 280, 252.2],
  ],
};
