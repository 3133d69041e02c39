// Pictures and ICC profiles written from their standards.
import { encode } from 'fast-png';
import jpeg from 'jpeg-js';
import { crc32, deflateSync } from 'node:zlib';

const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part, 'latin1')));
const bigEndian =
  (width) =>
  (...values) =>
    values.flatMap((value) =>
      Array.from({ length: width }, (_, k) => (Math.round(value) >> (8 * (width - 1 - k))) & 255),
    );
export const [shorts, longs] = [bigEndian(2), bigEndian(4)];
const fixed = (...values) => longs(...values.map((value) => value * 0x10000));
const tag = (type, ...parts) => join(type, longs(0), ...parts);

export const SIDE = 32;
export const RGBA = Uint8Array.from({ length: 4 * SIDE * SIDE }, (_, i) => {
  const [x, y] = [(i >> 2) % SIDE, Math.floor((i >> 2) / SIDE)];
  return [40 + 5 * x, 50 + 5 * y, 190 - 2 * x - 2 * y, 255][i % 4];
});

export const gammaCurve = (gamma) => tag('curv', longs(1), shorts(256 * gamma, 0));
export const tableCurve = (...values) =>
  tag('curv', longs(values.length), shorts(...values.map((value) => 0xffff * value)));
export const SRGB_CURVE = tag('para', shorts(3, 0), fixed(2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045));
const P3 = [
  [0.51512, 0.2412, -0.00105],
  [0.29198, 0.69225, 0.04189],
  [0.1571, 0.06657, 0.78407],
];

function profile(space, tags, connection = 'XYZ ') {
  const entries = Object.entries({ wtpt: tag('XYZ ', fixed(0.9642, 1, 0.8249)), ...tags });
  let size = 132 + 12 * entries.length;
  const table = entries.map(([name, { length }]) => join(name, longs((size += length) - length, length)));
  const header = join(
    longs(size, 0, 0x04000000),
    `mntr${space}${connection}`,
    longs(0, 0, 0),
    'acsp',
    Array(28).fill(0),
    fixed(0.9642, 1, 0.8249),
  );
  return join(header, Array(48).fill(0), longs(entries.length), ...table, ...entries.map(([, body]) => body));
}

export const p3Profile = (curve) =>
  profile(
    'RGB ',
    Object.fromEntries(
      ['r', 'g', 'b'].flatMap((name, k) => [
        [`${name}XYZ`, tag('XYZ ', fixed(...P3[k]))],
        [`${name}TRC`, curve],
      ]),
    ),
  );
export const greyProfile = (curve) => profile('GRAY', { kTRC: curve });

const CORNERS = [0, 1, 2, 3, 4, 5, 6, 7].map((corner) => [corner >> 2, (corner >> 1) & 1, corner & 1]);
const thrice = (part) => join(part, part, part);
const [LINE, UNIT] = [Array.from({ length: 256 }, (_, k) => k), fixed(1, 0, 0, 0, 1, 0, 0, 0, 1)];
const AXES = [0, 1, 2];

export const TABLE_PROFILES = {
  lut8: profile(
    'RGB ',
    {
      A2B0: tag(
        'mft1',
        [3, 3, 2, 0],
        UNIT,
        thrice(LINE),
        CORNERS.flatMap(([r, g, b]) => [
          60 + 50 * r + 90 * g + 20 * b,
          128 + 30 * (r - g),
          128 + 30 * (g - b),
        ]),
        thrice(LINE),
      ),
    },
    'Lab ',
  ),
  lutAToB: profile('RGB ', {
    A2B0: tag(
      'mAB ',
      [3, 3, 0, 0],
      longs(32, 80, 128, 176, 244),
      thrice(gammaCurve(1)),
      fixed(...AXES.flatMap((axis) => P3.map((xyz) => xyz[axis] / 2)), 0, 0, 0),
      thrice(gammaCurve(2)),
      [2, 2, 2, ...Array(13).fill(0), 2, 0, 0, 0],
      shorts(...CORNERS.flatMap(([r, g, b]) => [b, r, g].map((on) => 0xffff * on))),
      thrice(gammaCurve(0.9)),
    ),
  }),
};

/** Linear P3 as a table. Chromium reads the XYZ of this type at half its value, so it is no reference for it. */
export const LUT16_PROFILE = profile('RGB ', {
  A2B0: tag(
    'mft2',
    [3, 3, 2, 0],
    UNIT,
    shorts(2, 2),
    thrice(shorts(0, 0xffff)),
    shorts(
      ...CORNERS.flatMap((on) =>
        AXES.map((axis) => Math.max(0, 0x8000 * P3.reduce((sum, xyz, k) => sum + on[k] * xyz[axis], 0))),
      ),
    ),
    thrice(shorts(0, 0xffff)),
  ),
});

export const iccp = (icc) => ({ iCCP: join('Profile\0\0', deflateSync(icc)) });

/** `chunks` go after the header. */
export function pngWith(chunks, image = { channels: 4, data: RGBA }) {
  const plain = encode({ width: SIDE, height: SIDE, ...image });
  const added = Object.entries(chunks).map(([name, body]) =>
    join(longs(body.length), name, body, longs(crc32(join(name, body)))),
  );
  return join(plain.subarray(0, 33), ...added, plain.subarray(33));
}

export const JPEG = jpeg.encode({ width: SIDE, height: SIDE, data: RGBA }, 98).data;

/** In two parts, the second first. */
export function jpegWith(icc) {
  const parts = [icc.subarray(0, 100), icc.subarray(100)].map((part, k) =>
    join([0xff, 0xe2], shorts(16 + part.length), 'ICC_PROFILE\0', [k + 1, 2], part),
  );
  return join(JPEG.subarray(0, 2), ...parts.reverse(), JPEG.subarray(2));
}

const little = (value, width) => bigEndian(width)(value).reverse();
const riffChunk = (name, body) => join(name, little(body.length, 4), body, body.length % 2 ? [0] : []);
const SIZE = [...little(SIDE - 1, 3), ...little(SIDE - 1, 3)];

/** The pixels of a still WebP of SIDE a side, in a file with a profile, or as the two frames of an animation. */
export function webpWith(still, { icc, isAnimated }) {
  const at = still.toString('latin1').search(/VP8[ L]/);
  const pixels = still.subarray(at);
  const frame = riffChunk('ANMF', join(Array(6).fill(0), SIZE, [100, 0, 0, 0], pixels));
  const chunks = [
    riffChunk('VP8X', [(icc ? 0x20 : 0) | (isAnimated ? 2 : 0), 0, 0, 0, ...SIZE]),
    icc ? riffChunk('ICCP', icc) : [],
    ...(isAnimated ? [riffChunk('ANIM', Array(6).fill(0)), frame, frame] : [pixels]),
  ];
  return riffChunk('RIFF', join('WEBP', ...chunks));
}
