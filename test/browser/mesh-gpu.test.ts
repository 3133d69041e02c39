import { afterAll, beforeAll, expect, test } from 'vitest';
import { bundle } from '../../build.js';
import { COLOUR_SPACES } from '../../worker/colour/spaces';
import { QUAD_COLOURS, QUAD_GEOMETRIES } from '../../worker/document/mesh';
import { seededRandom } from '../../worker/geometry/random';
import { gridOf } from '../../worker/mesh/colour-grid';
import { recolour } from '../../worker/mesh/colours';
import { editDetails } from '../../worker/mesh/details';
import { sampleDocument } from '../../worker/samples/samples';
import { sharedBrowser } from '../support/use-playground';
import { jsonOf, rampGrid } from '../support/mesh-editor';
import { errorsOf, insideOf } from '../support/pictures';

const MAX_ERROR = 2;

let page;
beforeAll(async () => {
  page = await (await sharedBrowser()).newPage();
  await page.addScriptTag({ content: (await bundle('test/support/gpu-probe.ts')).js });
});
afterAll(() => page.close());

const sample = (name) => sampleDocument(name).meshes[0];

/** Small pictures keep an emulated GPU quick. */
async function expectAgreement(mesh, blending, zoom = 0.3) {
  const json = jsonOf({ ...mesh, blending: { ...mesh.blending, ...blending } });
  const { worst, ...rest } = await page.evaluate((args) => globalThis.probe(...args), [json, zoom]);
  expect(rest).toEqual({ gpuReads: 2, warnings: [] });
  if (worst > MAX_ERROR) {
    // Compared again on this side, so that the failure leaves a diff.
    const pictures = await page.evaluate(() => globalThis.probedPictures());
    const [gpu, cpu] = pictures.map((picture) => ({ ...picture, data: Uint8Array.from(picture.data) }));
    errorsOf(gpu, insideOf(cpu));
  }
  expect
    .soft(worst, `${mesh.faces.length} faces, ${JSON.stringify(blending)}`)
    .toBeLessThanOrEqual(MAX_ERROR);
}

test.each([
  { interpolant: 'gregory' },
  { interpolant: 'charrot-gregory' },
  { interpolant: 'cubic-mean-value', gradients: 'handles' },
  { interpolant: 'cubic-mean-value', gradients: 'fitted' },
  { interpolant: 'subdivision' },
])('GPU and CPU agree on polygons under %o', async (blending) => {
  // The others fold on the concave pair, where a pixel has no one colour.
  const isConcaveSafe = /^(gregory|cubic)/.test(blending.interpolant);
  for (const name of [
    'Pentagon',
    'Small hexagon',
    'High valence',
    ...(isConcaveSafe ? ['Concave pair'] : []),
  ])
    await expectAgreement(sample(name), blending);
});

test('GPU and CPU agree on every kind of quad, and in every colour space with alpha', async () => {
  const mesh = sample('Background');
  for (const quadGeometry of QUAD_GEOMETRIES) await expectAgreement(mesh, { quadGeometry });
  for (const quadColour of QUAD_COLOURS) await expectAgreement(mesh, { quadColour });
  const faded = recolour(mesh, (colour, { id }) => colour.with(3, 0.2 + (id % 3) * 0.4));
  for (const space of COLOUR_SPACES) await expectAgreement(faded, { space });
});

test('GPU and CPU agree on finer levels', async () => {
  const addresses = [1, 3, 5].map((level) => ({ level, face: 0, vertex: 0, i: 1, j: 1 }));
  const mesh = editDetails(sample('Pentagon'), addresses, (detail, k) => ({
    ...detail,
    colour: [k / 2, 0, 1, 1],
  }));
  for (const detailColour of ['blend', 'replace'])
    await expectAgreement(mesh, { interpolant: 'subdivision', detailColour }, 1.5);
});

test('GPU and CPU agree on painted grids of mixed resolutions', async () => {
  const random = seededRandom(1);
  const mesh = sample('Background');
  // Each grid fades to grey at its rim, so that it does not matter which face gets a pixel on an edge.
  const faces = mesh.faces.map((face, i) => {
    const tint = [random(), random(), random()];
    const wave = (u, v) => Math.sin(Math.PI * u) * Math.sin(2 * Math.PI * v);
    return {
      ...face,
      grid: gridOf(2 ** (i % 8), (u, v) => [...tint.map((c) => 0.5 + (c - 0.5) * wave(u, v)), 1]),
    };
  });
  for (const gridFilter of ['bilinear', 'bicubic']) await expectAgreement({ ...mesh, faces }, { gridFilter });
});

test('more painted faces than a texture array has layers are all drawn', async () => {
  const layers = await page.evaluate(() => {
    const gl = new OffscreenCanvas(1, 1).getContext('webgl2');
    return gl.getParameter(gl.MAX_ARRAY_TEXTURE_LAYERS);
  });
  const rows = Math.ceil((layers + 100) / 50);
  const mesh = rampGrid(rows, 50);
  const faces = mesh.faces.map((face, i) => ({
    ...face,
    grid: gridOf(2, (u, v) => [
      ((i % 50) + u) / 50,
      (Math.floor(i / 50) + v) / rows,
      0.4 + u * (1 - u) * v * (1 - v) * 4,
      1,
    ]),
  }));
  await expectAgreement({ ...mesh, faces }, {}, 1);
});
