import { expect, test } from 'vitest';
import { decodePicture } from '../../worker/cli/decode-picture';
import { InputError } from '../../worker/errors';
import { jpegSegments } from '../../worker/formats/pictures/bytes';
import { readPictureHeader } from '../../worker/formats/pictures/header';
import { seededRandom } from '../../worker/geometry/random';
import { gap } from '../support/meshes';
import { openFile } from '../support/meshes-for-files';
import {
  gammaCurve,
  iccp,
  JPEG,
  jpegWith,
  LUT16_PROFILE,
  pngWith,
  p3Profile,
  SRGB_CURVE,
  TABLE_PROFILES,
} from '../support/picture-files';

const start = (text) => Buffer.from(text.padEnd(64, '\0'), 'latin1');
const jpegOfFrame = (marker) => Buffer.from(JPEG.toString('hex').replace('ffc0', marker), 'hex');

test.each([
  ['AVIF', start('\0\0\0\x1cftypmif1\0\0\0\0mif1avif')],
  ['HEIC', start('\0\0\0\x18ftypheic')],
  ['TIFF', start('II*\0')],
  ['BMP', start('BM6\x10')],
  ['JPEG XL', start('\xff\x0a')],
  ['Photoshop', start('8BPS')],
  ['arithmetic', jpegOfFrame('ffc9')],
  ['lossless', jpegOfFrame('ffc3')],
])('the refusal of a picture says "%s"', (name, bytes) => {
  expect(() => readPictureHeader(bytes)).toThrow(name);
});

test('a picture given for a mesh file is named too', () => {
  expect(() => openFile(start('MM\0*'))).toThrow('This TIFF picture');
});

test('a table of 16 bits gives the colours of the matrix that it was made from', async () => {
  const [table, matrix] = await Promise.all(
    [LUT16_PROFILE, p3Profile(gammaCurve(1))].map((icc) => decodePicture(pngWith(iccp(icc)), expect.fail)),
  );
  expect(gap(table.data, matrix.data)).toBeLessThanOrEqual(1);
});

test('fill bytes before a restart marker are dropped, and coded data is kept', () => {
  const file = Buffer.from('ffd8 ffda0002 12ff00 ffffd0 34 ffffffd9'.replaceAll(' ', ''), 'hex');
  expect([...jpegSegments(file)].map(({ whole }) => whole.toString('hex'))).toEqual([
    'ffda000212ff00',
    'ffd034',
    'ffd9',
  ]);
});

test('a picture is read or refused clearly, however its profile and header are damaged', async () => {
  const random = seededRandom(1);
  const outcomes = { read: 0, refused: 0 };
  for (const icc of [p3Profile(SRGB_CURVE), ...Object.values(TABLE_PROFILES)]) {
    for (let k = 0; k < 30; k++) {
      const bytes = jpegWith(icc);
      for (let n = 0; n < 6; n++) bytes[2 + Math.floor(random() * (icc.length + 60))] = 256 * random();
      await decodePicture(bytes, () => undefined).then(
        () => outcomes.read++,
        (error) => (expect(error).toBeInstanceOf(InputError), outcomes.refused++),
      );
    }
  }
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(0);
});
