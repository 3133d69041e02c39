// Fitted pictures against the method of Baksteen et al. 2021, with as many colour samples.
import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { decodePicture } from '../../../worker/cli/decode-picture';
import { encodePng } from '../../../worker/formats/png';
import { sampleDocument } from '../../../worker/samples/samples';
import { drawMeshes } from '../../support/meshes-for-files';
import { overWhite } from '../../support/pictures';
import { drawSvg, readPng, svg } from '../../support/read-files';
import { scenePicture } from '../../support/scene-picture';
import { isoline } from '../command';
import { decibelsOf } from './compare';

const [PATCHES, RESOLUTION] = [8, 16];
/** Each patch stores its own rim, in both methods. */
const BUDGET = PATCHES ** 2 * (RESOLUTION + 1) ** 2;
const SIZE = 512;

const HILLS = `<filter id="lit" x="0" y="0" width="1" height="1">
    <feTurbulence type="fractalNoise" baseFrequency="0.008" numOctaves="4" seed="3"/>
    <feDiffuseLighting surfaceScale="40" lighting-color="#fdb"><feDistantLight azimuth="225" elevation="40"/></feDiffuseLighting>
  </filter><rect width="${SIZE}" height="${SIZE}" filter="url(#lit)"/>`;

/** None is a photograph. */
const generatedPictures = () => ({
  'sun and sea': scenePicture(SIZE).pixels,
  'lit noise': drawSvg(svg(HILLS, `width="${SIZE}" height="${SIZE}"`)),
  fruit: drawMeshes(sampleDocument('Fruit', { width: SIZE, height: SIZE })),
});

function opaque({ width, height, data }) {
  const flat = new Uint8ClampedArray(data.length);
  for (let at = 0; at < data.length; at += 4) flat.set(overWhite(data.subarray(at, at + 4)), at);
  return { width, height, data: flat };
}

/** A new picture, each of whose pixels is read bilinearly at the column and row of the old that `placeOf` gives. */
function resampled({ width, height, data }, size, placeOf) {
  const out = new Uint8ClampedArray(4 * size.width * size.height);
  const between = (place, count) => {
    const within = Math.max(0, Math.min(count - 1, place));
    return [Math.floor(within), Math.ceil(within), within % 1];
  };
  for (let pixel = 0; 4 * pixel < out.length; pixel++) {
    const [x, y] = placeOf(pixel % size.width, Math.floor(pixel / size.width));
    const [[left, right, s], [top, bottom, t]] = [between(x, width), between(y, height)];
    for (let c = 0; c < 4; c++) {
      const inRow = (row) =>
        (1 - s) * data[4 * (width * row + left) + c] + s * data[4 * (width * row + right) + c];
      out[4 * pixel + c] = (1 - t) * inRow(top) + t * inRow(bottom);
    }
  }
  return { ...size, data: out };
}

/** Even patches of one resolution, whose samples each take the picture's colour at their own point. */
export function pointSampled(picture) {
  const { width, height } = picture;
  const cells = PATCHES * RESOLUTION;
  const [across, down] = [width / cells, height / cells];
  const samples = resampled(picture, { width: cells + 1, height: cells + 1 }, (i, j) => [
    i * across - 0.5,
    j * down - 0.5,
  ]);
  return resampled(samples, { width, height }, (x, y) => [(x + 0.5) / across, (y + 0.5) / down]);
}

/** On the given picture files, or on generated pictures. */
export async function pictures(files) {
  const named = files.length > 0 ? {} : generatedPictures();
  for (const file of files)
    named[path.basename(file)] = await decodePicture(fs.readFileSync(file), console.error);
  const originals = Object.values(named).map(opaque);
  const documents = isoline(
    ['mesh', '--samples', String(BUDGET)],
    originals.map((picture) => encodePng(picture)),
  );
  const drawn = isoline(
    ['render'],
    documents.map(({ content }) => content),
  );
  const rows = originals.map((original, i) => {
    const { samples, content } = documents[i];
    if (samples > BUDGET) throw new Error(`The fit took ${samples} samples, of ${BUDGET}`);
    const [oursDb, publishedDb] = [readPng(drawn[i].content), pointSampled(original)].map((got) =>
      decibelsOf(got, original),
    );
    return {
      samples,
      gzippedKb: gzipSync(content).length / 1000,
      oursDb,
      publishedDb,
      gainDb: oursDb - publishedDb,
    };
  });
  return {
    ...Object.fromEntries(Object.keys(named).map((name, i) => [name, rows[i]])),
    mean: { gainDb: rows.reduce((sum, { gainDb }) => sum + gainDb, 0) / rows.length },
  };
}
