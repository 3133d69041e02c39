// The command line must read a picture as the browser does, which is what the panel uses.
import { GifWriter } from 'omggif';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { decodePicture } from '../../worker/cli/decode-picture';
import { toLinear } from '../../worker/colour/spaces';
import { sharedBrowser } from '../support/use-playground';
import { gap } from '../support/meshes';
import * as files from '../support/picture-files';

const { gammaCurve, iccp, JPEG, longs, p3Profile, pngWith, RGBA, SIDE, SRGB_CURVE, webpWith } = files;
const P3 = p3Profile(SRGB_CURVE);
const WIDE = longs(34570, 35850, 70800, 29200, 17000, 79700, 13100, 4600);
const GREYS = { channels: 1, data: RGBA.filter((_, i) => i % 4 === 0) };
const EXIF = Buffer.from('4d4d002a00000008000101120003000000010006000000000000', 'hex');

let page;
beforeAll(async () => {
  page = await (await sharedBrowser()).newPage();
});
afterAll(() => page.close());

const inBrowser = (bytes) =>
  page.evaluate(
    async ([list, side]) => {
      const context = new OffscreenCanvas(side, side).getContext('2d');
      context.drawImage(await createImageBitmap(new Blob([Uint8Array.from(list)])), 0, 0);
      return [...context.getImageData(0, 0, side, side).data];
    },
    [[...bytes], SIDE],
  );

const webp = async (quality) =>
  Buffer.from(
    await page.evaluate(
      async ([list, side, quality]) => {
        const canvas = new OffscreenCanvas(side, side);
        canvas.getContext('2d').putImageData(new ImageData(Uint8ClampedArray.from(list), side), 0, 0);
        return [
          ...new Uint8Array(
            await (await canvas.convertToBlob({ type: 'image/webp', quality })).arrayBuffer(),
          ),
        ];
      },
      [[...RGBA], SIDE, quality],
    ),
  );

function gif() {
  const bytes = Buffer.alloc(4096);
  const writer = new GifWriter(bytes, SIDE, SIDE, { palette: [0, 0xff8800, 0x2266ee, 0xffffff] });
  writer.addFrame(
    2,
    3,
    20,
    10,
    Array.from({ length: 200 }, (_, i) => i % 4),
    { transparent: 0 },
  );
  return bytes.subarray(0, writer.end());
}

test.each([
  ['PNG in Display P3', () => pngWith(iccp(P3))],
  ['PNG with a gamma curve', () => pngWith(iccp(p3Profile(gammaCurve(1.8))))],
  [
    'PNG with a tabled curve',
    () =>
      pngWith(
        iccp(p3Profile(files.tableCurve(...Array.from({ length: 1024 }, (_, k) => toLinear(k / 1023))))),
      ),
  ],
  ...Object.entries(files.TABLE_PROFILES).map(([name, icc]) => [
    `PNG with a ${name} profile`,
    () => pngWith(iccp(icc)),
  ]),
  ['PNG with a grey profile', () => pngWith(iccp(files.greyProfile(gammaCurve(1.5))), GREYS)],
  ['PNG with gamma', () => pngWith({ gAMA: longs(1e5) })],
  ['PNG with the usual gamma', () => pngWith({ gAMA: longs(45455) })],
  ['PNG with gamma and primaries', () => pngWith({ gAMA: longs(55556), cHRM: WIDE })],
  ['PNG with primaries alone', () => pngWith({ cHRM: WIDE })],
  [
    'PNG of 16 bits with gamma',
    () =>
      pngWith(
        { gAMA: longs(1e5) },
        { channels: 4, depth: 16, data: Uint16Array.from(RGBA, (value) => 257 * value) },
      ),
  ],
  ['PNG whose sRGB mark outranks its gamma', () => pngWith({ sRGB: [0], gAMA: longs(1e5) })],
  ['PNG whose codes outrank its profile', () => pngWith({ cICP: [9, 13, 0, 1], ...iccp(P3) })],
  ['PNG turned by EXIF', () => pngWith({ eXIf: EXIF })],
  [
    'JPEG with fill bytes',
    () => Buffer.from(JPEG.toString('latin1').replace(/\xff[\xc0\xda\xdb\xd9]/g, '\xff\xff$&'), 'latin1'),
    4,
  ],
  [
    'Motion JPEG frame',
    () =>
      Buffer.concat([
        JPEG.subarray(0, JPEG.indexOf('ffc4', 'hex')),
        JPEG.subarray(JPEG.indexOf('ffda', 'hex')),
      ]),
    4,
  ],
  ['lossy WebP', () => webp(0.8)],
  ['lossless WebP in Display P3', async () => webpWith(await webp(1), { icc: P3 })],
  ['GIF', gif],
])('a %s', async (_, make, levels = 1) => {
  const bytes = await make();
  const { data } = await decodePicture(bytes, expect.fail);
  expect(gap(data, await inBrowser(bytes))).toBeLessThanOrEqual(levels);
});

// JPEG decoders round differently, so the browser gets our samples.
test('a JPEG in Display P3', async () => {
  const [plain, wide] = await Promise.all(
    [JPEG, files.jpegWith(P3)].map((bytes) => decodePicture(bytes, expect.fail)),
  );
  expect(
    gap(wide.data, await inBrowser(pngWith(iccp(P3), { channels: 4, data: plain.data }))),
  ).toBeLessThanOrEqual(1);
});

test.each([
  ['an animated WebP', async () => webpWith(await webp(1), { isAnimated: true }), 'first frame'],
  ['a cut-off profile', () => pngWith(iccp(P3.subarray(0, 200))), 'profile is damaged'],
  ['a profile that does not unpack', () => pngWith({ iCCP: 'Profile\0\0nothing' }), 'profile is damaged'],
])('%s is read with a warning', async (_, make, words) => {
  const warnings = [];
  const { data } = await decodePicture(await make(), (warning) => warnings.push(warning));
  expect([gap(data, RGBA), ...warnings]).toEqual([0, expect.stringContaining(words)]);
});
