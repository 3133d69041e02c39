// What decides where a PDF's mesh shows: soft masks, text clips and layers.
import { describe, expect, test } from 'vitest';
import { drawPdf, hasCommand } from '../support/files';
import { drawMeshes, openFile } from '../support/meshes-for-files';
import { pageWith, square, stream } from '../support/pdf-files';
import { errorsOf, overWhite, pixelAt } from '../support/pictures';

const RED = square('/DeviceRGB', Array(4).fill([255, 0, 0]));
const ramp = (from, to) => `<< /FunctionType 2 /Domain [0 1] /C0 [${from}] /C1 [${to}] /N 1 >>`;
const gradient = (type, coords, extend = 'true true', colours = `/DeviceGray /Function ${ramp(0, 1)}`) =>
  `<< /ShadingType ${type} /Coords [${coords}] /Extend [${extend}] /ColorSpace ${colours} >>`;
const SHADINGS = `/Shading << /Mesh 7 0 R /Axial ${gradient(2, '0 0 100 0')} /Radial ${gradient(3, '50 50 0 50 50 80')}
  /Ink ${gradient(2, '0 0 100 0', 'true true', `/DeviceCMYK /Function ${ramp('0 0 0 1', '0 0 0 0')}`)}
  /Cone ${gradient(3, '30 50 5 50 50 90')}
  /Sum << /ShadingType 1 /ColorSpace /DeviceGray /Matrix [100 0 0 100 0 0] /Function 8 0 R >> >>`;
const STATES = '/ExtGState << /Half << /ca 0.5 >> /Inner << /SMask << /S /Luminosity /G 9 0 R >> >> >>';
const group = (content) =>
  stream(
    `/Subtype /Form /BBox [0 0 100 100] /Group << /S /Transparency /CS /DeviceRGB >> /Resources << ${SHADINGS} ${STATES}
    /Pattern << /P << /PatternType 2 /Shading ${gradient(2, '0 0 0 100')} >> >> >>`,
    content,
  );
const masked = (content, entries = '/S /Luminosity') =>
  pageWith(RED, {
    content: '/M gs /S sh',
    resources: `/ExtGState << /M << /SMask << ${entries} /G 6 0 R >> >> >>`,
    more: [
      group(content),
      square('/DeviceGray', [[0], [255], [255], [0]]),
      stream('/FunctionType 4 /Domain [0 1 0 1] /Range [0 1]', '{ add 2 div }'),
      group('/Axial sh'),
    ],
  });
const isInBox = (x, y) => Math.min(x, y) > 30 && Math.max(x, y) < 70;
const across = (x) => (x - 5) / 90;

/** Each gives the opacity at a point, with y upward. */
const MASKS = [
  ['a clipped mesh', masked('0 0 50 100 re W n /Mesh sh'), (x) => (x < 50 ? across(x) : 0)],
  ['a smaller mesh', masked('0.5 0 0 1 0.5 0 cm /Mesh sh'), (x) => (x < 48 ? across(2 * x - 1) : 0)],
  ['a linear gradient', masked('/Axial sh'), (x) => x / 100],
  ['a clipped gradient', masked('30 30 40 40 re W n /Axial sh'), (x, y) => (isInBox(x, y) ? x / 100 : 0)],
  ['a radial gradient', masked('/Radial sh'), (x, y) => Math.hypot(x - 50, y - 50) / 80],
  ['a function of place', masked('/Sum sh'), (x, y) => (x + y) / 200],
  ['a pattern', masked('/Pattern cs /P scn 30 30 40 40 re f'), (x, y) => (isInBox(x, y) ? y / 100 : 0)],
  ['a grey shape', masked('0.6 g 30 30 40 40 re f'), (x, y) => (isInBox(x, y) ? 0.6 : 0)],
  ['a stroke', masked('1 1 1 RG 40 w 30 50 m 70 50 l S'), (x, y) => Number(isInBox(x, y))],
  ['black on a gradient', masked('/Axial sh 30 30 40 40 re f'), (x, y) => (isInBox(x, y) ? 0 : x / 100)],
  [
    'black on a white backdrop',
    masked('30 30 40 40 re f', '/S /Luminosity /BC [1 1 1]'),
    (x, y) => 1 - isInBox(x, y),
  ],
  [
    'two coats',
    masked('30 30 40 40 re W n 1 g 0 0 100 100 re f /Half gs /Axial sh'),
    (x, y) => (isInBox(x, y) ? 0.5 + x / 200 : 0),
  ],
  ['alpha', masked('/Half gs 30 30 40 40 re f', '/S /Alpha'), (x, y) => (isInBox(x, y) ? 0.5 : 0)],
  ['an inverted mesh', masked('/Mesh sh', `/S /Luminosity /TR ${ramp(1, 0)}`), (x) => 1 - across(x)],
  ['a mask of its own', masked('/Inner gs /Axial sh'), (x) => (x / 100) ** 2],
];

describe('a soft mask', () => {
  test.each([...MASKS, ['black ink', masked('/Ink sh'), (x) => x / 100]])('of %s', (_, file, opacityAt) => {
    const { worst } = errorsOf(drawMeshes(openFile(file)), (x, y) =>
      Math.min(x, y) > 6 && Math.max(x, y) < 94 ? [255, 0, 0, 255 * opacityAt(x, 100 - y)] : undefined,
    );
    expect(worst).toBeLessThan(3);
  });

  test.skipIf(!hasCommand('pdftoppm'))('of a gradient between two circles is as poppler draws it', () => {
    const file = masked('/Cone sh');
    const ours = drawMeshes(openFile(file));
    const inside = (x, y) =>
      Math.min(x, y) > 7 && Math.max(x, y) < 93 ? overWhite(pixelAt(ours, x | 0, y | 0)) : undefined;
    expect(errorsOf(drawPdf(file), inside).mean).toBeLessThan(2.5);
  });

  test('that paints nothing hides the mesh', () => expect(openFile(masked('')).meshes).toEqual([]));

  test('of one grey needs no paint and no warning', () => {
    const { meshes, notes } = openFile(masked('0.6 g 30 30 40 40 re f'));
    expect([meshes[0].faces[0].grid, notes.size]).toEqual([undefined, 0]);
  });

  test.each([
    ['text', 'BT (H) Tj ET'],
    ['over 500 shapes', '0 0 9 9 re f '.repeat(501)],
  ])('that holds %s is left off, and named', (what, content) => {
    const { meshes, notes } = openFile(masked(content));
    expect([meshes.length, ...notes]).toEqual([1, `A soft mask is left off, as it holds: ${what}.`]);
  });
});

test('a mesh that text clips is left out and named, until the clip ends', () => {
  const { meshes, notes } = openFile(pageWith(RED, { content: 'q BT 7 Tr (H) Tj ET /S sh Q /S sh' }));
  expect(meshes).toHaveLength(1);
  expect([...notes].join()).toContain('Convert the text to outlines');
});

test('a dashed stroke shows its mesh in the dashes', () => {
  const resources =
    '/Pattern << /P << /PatternType 2 /Shading 5 0 R >> >> /ExtGState << /D << /D [[10] 5] >> >>';
  for (const dash of ['[10] 5 d', '/D gs']) {
    const content = `/Pattern CS /P SCN 20 w ${dash} 0 50 m 100 50 l S`;
    const picture = drawMeshes(openFile(pageWith(RED, { content, resources })));
    expect([12, 17, 22, 27].map((x) => pixelAt(picture, x, 50)[3])).toEqual([0, 255, 255, 0]);
  }
});

const [A, B] = ['6 0 R', '7 0 R'];
const either = (entries) => `<< /Type /OCMD ${entries} >>`;

test.each([
  [A, '/BaseState /OFF', 0],
  [A, `/BaseState /OFF /ON [${A}]`, 1],
  [A, `/AS [<< /Event /View /Category [/View] /OCGs [${A}] >>]`, 0],
  [A, `/AS [<< /Event /Print /Category [/Print] /OCGs [${A}] >>]`, 1],
  [either(`/OCGs [${A} ${B}]`), `/OFF [${A}]`, 1],
  [either(`/OCGs [${A} ${B}] /P /AllOn`), `/OFF [${A}]`, 0],
  [either(`/OCGs [${A} ${B}] /P /AnyOff`), '', 0],
  [either(`/OCGs ${A} /P /AllOff`), `/OFF [${A}]`, 1],
  [either(`/OCGs [${B}] /VE [/And ${B} [/Not ${A}]]`), '', 0],
  [either(`/VE [/Or ${A} [/Not ${B}]]`), '/BaseState /OFF', 1],
])('content of %s under "%s" gives %i meshes', (member, defaults, count) => {
  for (const content of ['/OC /L BDC /S sh EMC', '/F Do']) {
    const file = pageWith(RED, {
      content,
      resources: `/Properties << /L ${member} >> /XObject << /F 8 0 R >>`,
      catalogue: `/OCProperties << /OCGs [${A} ${B}] /D << ${defaults} >> >>`,
      more: [
        '<< /Type /OCG /Usage << /View << /ViewState /OFF >> >> >>',
        '<< /Type /OCG >>',
        stream(`/Subtype /Form /OC ${member}`, '/S sh'),
      ],
    });
    expect(openFile(file).meshes).toHaveLength(count);
  }
});
