import { deflateSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../worker/errors';
import { decodeFilter } from '../../worker/formats/pdf/filters';
import { seededRandom } from '../../worker/geometry/random';
import { drawPdf, hasCommand } from '../support/files';
import { drawMeshes, openFile } from '../support/meshes-for-files';
import { pageWith, pdfOf, shadingEntries, square, squareData, stream } from '../support/pdf-files';
import { errorsOf, insideOf, overWhite, pixelAt } from '../support/pictures';

const [RED, GREEN, BLUE, YELLOW] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [255, 255, 0],
];
const COLOURS = [RED, GREEN, BLUE, YELLOW];
const SQUARE = square('/DeviceRGB', COLOURS);
const ACROSS = [[0], [255], [255], [0]];
const rgb = (type, data, entries = '') =>
  stream(`${shadingEntries(type, '/DeviceRGB', 3)} ${entries}`, Uint8Array.from(data.flat(2)));
const ramp = (from, to, power = 1) =>
  `<< /FunctionType 2 /Domain [0 1] /C0 [${from}] /C1 [${to}] /N ${power} >>`;
const form = (entries, content) => stream(`/Subtype /Form /BBox [0 0 100 100] ${entries}`, content);

/** `colourAt` takes the place in the square, with v upward, and gives channels from 0 to 1. */
function worstIn(file, colourAt) {
  return errorsOf(
    drawMeshes(openFile(file)),
    (x, y) =>
      Math.min(x, y) > 6 && Math.max(x, y) < 94
        ? [...colourAt((x - 5) / 90, (95 - y) / 90), 1].slice(0, 4).map((value) => 255 * value)
        : undefined,
    2,
  ).worst;
}
const blend = (u, v) => [1 - u, u * (1 - v) + (1 - u) * v, u * v];

describe('colour follows the formula', () => {
  test.each([
    ['RGB', pageWith(SQUARE), blend],
    ['grey', pageWith(square('/DeviceGray', ACROSS)), (u) => [u, u, u]],
    [
      'an ICC-based space',
      pageWith(square('[/ICCBased 6 0 R]', COLOURS), { more: [stream('/N 3', '')] }),
      blend,
    ],
    [
      'a named space',
      pageWith(square('/Mine', COLOURS), { resources: '/ColorSpace << /Mine /DeviceRGB >>' }),
      blend,
    ],
    [
      'an exponential function, applied after blending',
      pageWith(square('/DeviceRGB', ACROSS, `/Function ${ramp('0 1 0', '1 0 0', 3)}`)),
      (u) => [u ** 3, 1 - u ** 3, 0],
    ],
    [
      'a function for each channel',
      pageWith(square('/DeviceRGB', ACROSS, `/Function [${ramp(0, 1)} ${ramp(1, 0)} ${ramp(0, 1, 2)}]`)),
      (u) => [u, 1 - u, u * u],
    ],
    [
      'a stitched function',
      pageWith(
        square(
          '/DeviceGray',
          ACROSS,
          `/Function << /FunctionType 3 /Domain [0 1] /Bounds [0.25] /Encode [0 1 1 0] /Functions [${ramp(0, 1)} ${ramp(0, 1)}] >>`,
        ),
      ),
      (u) => Array(3).fill(Math.min(4 * u, (1 - u) / 0.75)),
    ],
    [
      'a sampled function',
      pageWith(square('/DeviceGray', ACROSS, '/Function 6 0 R'), {
        more: [
          stream(
            '/FunctionType 0 /Domain [0 1] /Range [0 1] /Size [3] /BitsPerSample 8',
            Uint8Array.of(255, 0, 255),
          ),
        ],
      }),
      (u) => Array(3).fill(Math.abs(2 * u - 1)),
    ],
    [
      'a calculator function',
      pageWith(square('/DeviceRGB', ACROSS, '/Function 6 0 R'), {
        more: [
          stream(
            '/FunctionType 4 /Domain [0 1] /Range [0 1 0 1 0 1]',
            '{ dup 180 mul sin exch dup 0.5 gt { pop 0.5 } if 0.25 3 1 roll }',
          ),
        ],
      }),
      (u) => [0.25, Math.sin(Math.PI * u), Math.min(u, 0.5)],
    ],
    [
      'a spot colour',
      pageWith(square(`[/Separation /Rust /DeviceRGB ${ramp('1 1 1', '0.6 0.2 0')}]`, ACROSS)),
      (u) => [1 - 0.4 * u, 1 - 0.8 * u, 1 - u],
    ],
    [
      'two inks',
      pageWith(
        square('[/DeviceN [/A /B] /DeviceRGB 6 0 R]', [
          [0, 0],
          [255, 0],
          [255, 255],
          [0, 255],
        ]),
        {
          more: [stream('/FunctionType 4 /Domain [0 1 0 1] /Range [0 1 0 1 0 1]', '{ 2 copy mul }')],
        },
      ),
      (u, v) => [u, v, u * v],
    ],
    [
      'process cyan, as printed',
      pageWith(
        square(
          '/DeviceCMYK',
          ACROSS.map(([ink]) => [ink, 0, 0, 0]),
        ),
      ),
      (u) => [0x00, 0xae, 0xef].map((level) => 1 - u + (u * level) / 255),
    ],
    [
      'constant alpha',
      pageWith(SQUARE, { content: '/A gs /S sh', resources: '/ExtGState << /A << /ca 0.4 >> >>' }),
      (u, v) => [...blend(u, v), 0.4],
    ],
    ...[
      ['', 'of the same shape'],
      ['0 1 -1 0 100 0 cm', 'of another shape'],
    ].map(([turn, kind]) => [
      `a soft mask ${kind}`,
      pageWith(SQUARE, {
        content: '/A gs /S sh',
        resources: '/ExtGState << /A << /SMask << /S /Luminosity /G 6 0 R >> >> >>',
        more: [
          form('/Group << /S /Transparency >> /Resources << /Shading << /M 7 0 R >> >>', `${turn} /M sh`),
          square('/DeviceGray', ACROSS),
        ],
      }),
      (u, v) => [...blend(u, v), turn ? v : u],
    ]),
  ])('for %s', (_, file, colourAt) => {
    expect(worstIn(file, colourAt)).toBeLessThan(2.5);
  });

  test('approximate colour is said to be so', () => {
    expect(
      [...openFile(pageWith(square('/DeviceCMYK', Array(4).fill([9, 9, 9, 9])))).notes].join(),
    ).toContain('approximate');
    expect([...openFile(pageWith(square('[/CalRGB << >>]', COLOURS))).notes].join()).toContain('approximate');
    expect(openFile(pageWith(SQUARE)).notes.size).toBe(0);
  });
});

const FIRST_PATCH = [
  0,
  [10, 10, 20, 5, 35, 15, 50, 10, 55, 20, 45, 35, 50, 50, 35, 55, 20, 45, 10, 50, 5, 35, 15, 20],
];
const NEXT_PATCHES = [
  [1, [65, 50, 75, 55, 90, 50, 90, 35, 95, 20, 90, 10, 75, 5, 65, 10]],
  [2, [10, 65, 5, 75, 10, 90, 20, 95, 35, 85, 50, 90, 50, 75, 55, 65]],
];
const PATTERN = '/Pattern << /P << /PatternType 2 /Shading 5 0 R /Matrix [0.8 0.1 0 0.8 5 0] >> >>';

test.skipIf(!hasCommand('pdftoppm')).each([
  [
    'free triangles with each flag',
    pageWith(
      rgb(4, [
        [0, 10, 10, RED],
        [0, 60, 10, GREEN],
        [0, 30, 50, BLUE],
        [1, 90, 50, YELLOW],
        [2, 60, 90, RED],
      ]),
    ),
  ],
  [
    'a lattice',
    pageWith(
      rgb(
        5,
        [
          [10, 10, RED],
          [50, 15, GREEN],
          [90, 10, BLUE],
          [10, 90, YELLOW],
          [45, 80, RED],
          [90, 90, GREEN],
        ],
        '/VerticesPerRow 3',
      ),
    ),
  ],
  ...NEXT_PATCHES.map((next) => [
    `Coons patches joined by flag ${next[0]}`,
    pageWith(rgb(6, [FIRST_PATCH, COLOURS, next, [RED, YELLOW]])),
  ]),
  ['a tensor patch', pageWith(rgb(7, [[...squareData([]), 20, 45, 50, 20, 80, 70, 45, 80], COLOURS]))],
  [
    'a clip and a matrix',
    pageWith(SQUARE, { content: 'q 20 20 m 90 30 l 40 90 l h W n 0.7 0.2 -0.2 0.7 30 5 cm /S sh Q' }),
  ],
  [
    'a pattern, which ignores cm',
    pageWith(SQUARE, { content: '2 0 0 2 0 0 cm /Pattern cs /P scn 8 10 25 25 re f', resources: PATTERN }),
  ],
  [
    'a stroked pattern',
    pageWith(SQUARE, { content: '/Pattern CS /P SCN 20 w 25 30 m 70 65 l S', resources: PATTERN }),
  ],
  [
    'a form',
    pageWith(SQUARE, {
      content: '/F Do',
      resources: '/XObject << /F 6 0 R >>',
      more: [form('/Matrix [0.5 0 0.2 0.8 20 10]', '/S sh')],
    }),
  ],
  ...[90, 180, 270].map((turn) => [
    `a page turned by ${turn}`,
    pageWith(SQUARE, { page: `/Rotate ${turn} /MediaBox [-10 0 100 130]` }),
  ]),
])('draws %s as poppler does', (_, file) => {
  const [ours, theirs] = [drawMeshes(openFile(file), 2), drawPdf(file, 2)];
  expect([ours.width, ours.height]).toEqual([theirs.width, theirs.height]);
  expect(errorsOf(theirs, insideOf(ours, 3), 3).mean).toBeLessThan(3);
  expect(errorsOf(theirs, (x, y) => overWhite(pixelAt(ours, x | 0, y | 0)), 3).off).toBeLessThan(0.05);
});

describe('packing', () => {
  const data = squareData(COLOURS);
  const ascii85 = (source) =>
    `${Array.from({ length: Math.ceil(source.length / 4) }, (_, i) => {
      const group = Buffer.concat([source.subarray(4 * i, 4 * i + 4)], 4).readUInt32BE();
      const digits = [4, 3, 2, 1, 0].map((place) => 33 + (Math.floor(group / 85 ** place) % 85));
      return String.fromCharCode(...digits.slice(0, source.length - 4 * i + 1));
    }).join('')}~>`;

  test.each([
    ['/FlateDecode', deflateSync(data)],
    ['/RunLengthDecode', Uint8Array.of(0, 0, 255, 5, data.length - 4, ...data.subarray(3), 128, 9, 9)],
    ['/ASCIIHexDecode', `${Buffer.from(data).toString('hex')}>`],
    ['[/ASCII85Decode /FlateDecode]', ascii85(deflateSync(data))],
    [
      `/FlateDecode /DecodeParms << /Predictor 11 /Columns ${data.length} >>`,
      deflateSync(Uint8Array.of(1, ...data.map((byte, i) => byte - (data[i - 1] ?? 0)))),
    ],
  ])('%s gives the plain file', (filter, packed) => {
    expect(
      openFile(pageWith(stream(`${shadingEntries(6, '/DeviceRGB', 3)} /Filter ${filter}`, packed))),
    ).toEqual(openFile(pageWith(SQUARE)));
  });

  const fromLzw = (packed) => [...decodeFilter('LZWDecode', packed, (_, fallback) => fallback, 1e6)];

  test("LZW gives the standard's example", () => {
    expect(fromLzw(Buffer.from('800b6050220c0c8501', 'hex'))).toEqual([
      45, 45, 45, 45, 45, 65, 45, 45, 45, 66,
    ]);
  });

  test('LZW follows its codes as they widen', () => {
    const random = seededRandom(1);
    const plain = Array.from({ length: 9000 }, () => Math.floor(6 * random()));
    const table = new Map();
    let [bits, run] = ['100000000', [plain[0]]];
    const emit = (code) => (bits += code.toString(2).padStart((258 + table.size).toString(2).length, '0'));
    for (const byte of plain.slice(1)) {
      if (!table.has(`${run},${byte}`)) {
        emit(table.get(String(run)) ?? run[0]);
        table.set(`${run},${byte}`, 258 + table.size);
        run = [];
      }
      run.push(byte);
    }
    emit(table.get(String(run)) ?? run[0]);
    expect(table.size).toBeGreaterThan(2048);
    expect(
      fromLzw(Uint8Array.from(bits.match(/.{1,8}/g), (byte) => parseInt(byte.padEnd(8, '0'), 2))),
    ).toEqual(plain);
  });

  test('objects are found inside an object stream', () => {
    const pack = stream('/Type /ObjStm /N 1 /First 5 /Filter /FlateDecode', deflateSync('20 0 /DeviceRGB'));
    expect(openFile(pageWith(square('20 0 R', COLOURS), { more: [pack] }))).toEqual(
      openFile(pageWith(SQUARE)),
    );
  });
});

test('a page is chosen by its number', () => {
  const page = (contents) => `<< /Type /Page /Contents ${contents} 0 R >>`;
  const file = pdfOf([
    '<< /Pages 2 0 R >>',
    `<< /Kids [${page(3)} ${page(4)}] /MediaBox [0 0 100 100] /Resources << /Shading << /S 5 0 R >> >> >>`,
    stream('', '0 0 9 9 re f'),
    stream('', '/S sh'),
    SQUARE,
  ]);
  expect([1, 2].map((number) => openFile(file, { page: number }).meshes.length)).toEqual([0, 1]);
  expect(() => openFile(file, { page: 3 })).toThrow('no page 3: it has 2');
});

test('a packed stream that holds nothing is passed over', () => {
  const more = [stream('/Filter /FlateDecode', '')];
  expect(openFile(pageWith(SQUARE, { page: '/Contents [6 0 R 4 0 R]', more })).meshes).toHaveLength(1);
});

test('what is left out is counted and named', () => {
  const { meshes, skipped } = openFile(
    pageWith(SQUARE, {
      content:
        '0 0 9 9 re B BT (Hi) Tj ET /OC /Off BDC /Span BMC EMC /S sh EMC /OC /On BDC /S sh EMC /Pattern cs /T scn 0 0 9 9 re f',
      resources: '/Properties << /Off 6 0 R /On 7 0 R >> /Pattern << /T << /PatternType 1 >> >>',
      catalogue: '/OCProperties << /D << /OFF [6 0 R] >> >>',
      page: '/Annots [<< /Subtype /Link >> << /Subtype /Stamp /AP << >> >>]',
      more: ['<< /Type /OCG >>', '<< /Type /OCG >>'],
    }),
  );
  expect(meshes).toHaveLength(1);
  expect(Object.fromEntries(skipped)).toEqual({
    path: 2,
    text: 1,
    'hidden layer': 1,
    'tiled pattern': 1,
    annotation: 1,
  });
});

const callsNext = (i) => form(`/Resources << /XObject << /F ${7 + i} 0 R >> >>`, '/F Do /F Do');
const withForms = (more) =>
  pageWith(SQUARE, { content: '/F Do', resources: '/XObject << /F 6 0 R >>', more });

test.each([
  ['a cut-off file', () => pageWith(SQUARE).subarray(0, 500), 'cut off'],
  ['an encrypted file', () => pageWith(SQUARE, { trailer: '/Encrypt << /V 1 >>' }), 'encrypted'],
  ['PostScript', () => '%!PS-Adobe-3.0', 'PDF Compatible'],
  ['a cycle of references', () => pageWith('6 0 R', { more: ['5 0 R'] }), 'refers to itself'],
  ['a cycle of pages', () => pdfOf(['<< /Pages 2 0 R >>', '<< /Kids [2 0 R] >>']), 'refers to itself'],
  ['a cycle of forms', () => withForms([form('', '/F Do')]), 'draws itself'],
  [
    'a cycle of functions',
    () =>
      pageWith(square('/DeviceGray', ACROSS, '/Function 6 0 R'), {
        more: ['<< /FunctionType 3 /Functions [6 0 R] >>'],
      }),
    'refers to itself',
  ],
  ['forms that multiply', () => withForms(Array.from({ length: 40 }, (_, i) => callsNext(i))), 'too many'],
  ['deep nesting', () => pageWith('['.repeat(1e5)), 'limit of 200'],
  [
    'an absurd table',
    () =>
      pageWith(square('/DeviceGray', ACROSS, '/Function 6 0 R'), {
        more: [stream('/FunctionType 0 /Range [0 1] /Size [4000000000] /BitsPerSample 8', 'x')],
      }),
    'does not match its size',
  ],
  [
    'too many triangles',
    () => pageWith(stream(shadingEntries(4, '/DeviceGray', 1), new Uint8Array(4e5).fill(1))),
    'limit of 20,000 faces',
  ],
])('%s is refused with its cause', (_, make, cause) => {
  let refusal;
  try {
    openFile(make());
  } catch (error) {
    refusal = error;
  }
  expect(refusal).toBeInstanceOf(InputError);
  expect(refusal.message).toContain(cause);
});
