import { composeMeshes } from '../../../worker/raster/compose';
import { canvasView } from '../../../worker/raster/views';
import { grid8, grid8Patches } from '../../support/meshes';
import { decibelsOf } from '../accuracy/compare';
import { uncached } from '../surfaces';
import { takeTurns, timesOf, withDriver } from './driver';

const CAIRO = { name: 'cairo', debianPackage: 'libcairo2-dev', header: 'cairo/cairo.h', flags: ['-lcairo'] };
const CANVAS = { width: 1920, height: 1080 };
const RUNS = 3;
/** An error of one level. Cairo rounds down and we dither, so the two cannot be equal. */
const SAME_PICTURE_DB = 48;

function pictureOf(words) {
  const data = new Uint8ClampedArray(4 * words.length);
  words.forEach((argb, i) =>
    data.set([(argb >> 16) & 255, (argb >> 8) & 255, argb & 255, argb >>> 24], 4 * i),
  );
  return { ...CANVAS, data };
}

/** The work of `raster`, from the patches to a new picture. */
export const cairo = () =>
  withDriver(CAIRO, async (driver) => {
    const [mesh, view] = [grid8(), canvasView(CANVAS, 1)];
    await driver.ask('load', CANVAS.width, CANVAS.height, grid8Patches().flat());
    let picture;
    const times = await takeTurns(
      () => timesOf(RUNS, () => (picture = composeMeshes([uncached(mesh)], view, { clip: 'apply' }))),
      () => driver.ask('draw', RUNS),
      { turns: 11, warmUps: 3 },
    );
    const agreementDb = decibelsOf(picture, pictureOf(await driver.ask('pixels')));
    if (!(agreementDb >= SAME_PICTURE_DB)) throw new Error(`Cairo drew another picture: ${agreementDb} dB`);
    return { ...times, agreementDb };
  });
