import { readDocument } from '../../../worker/document/document';
import { surfaceOf } from '../../../worker/surface/create-surface';
import { drawSvg, readPng } from '../../support/read-files';
import { isoline } from '../command';
import {
  allRound,
  alphaAt,
  countFailing,
  countPixels,
  decibelsOf,
  leastOf,
  medianOf,
  mostOf,
  shownByEither,
  summaries,
} from './compare';
import { shapeSets, SIDE, svgOf } from './shapes';

const GRADIENT = `<linearGradient id="paint" gradientUnits="userSpaceOnUse" x2="${SIDE}" y2="${SIDE}">
  <stop stop-color="#3d2bd9"/><stop offset="1" stop-color="#ff8a3d"/></linearGradient>`;
const PROBES = 16;
const STEP = 1e-5;
/** As a share of the mesh's area. A cusp turns over by less, from rounding alone. */
const VISIBLE_FOLD = 1e-6;

/** The share of a mesh's area that lies face down. It sums the surface's Jacobian, and asks no fold test of the engine's. */
export function foldedShare(mesh) {
  const [here, ahead, aside] = [0, 1, 2].map(() => new Float64Array(6));
  let [up, down] = [0, 0];
  for (const { isTriangle, evaluate } of surfaceOf(mesh, 0).cells()) {
    for (let i = 0; i < PROBES ** 2; i++) {
      const [u, v] = [((i % PROBES) + 1 / 3) / PROBES, (Math.floor(i / PROBES) + 1 / 3) / PROBES];
      if (isTriangle && u + v > 1) continue;
      evaluate(u, v, here);
      evaluate(u + STEP, v, ahead);
      evaluate(u, v + STEP, aside);
      const area = (ahead[0] - here[0]) * (aside[1] - here[1]) - (ahead[1] - here[1]) * (aside[0] - here[0]);
      if (area >= 0) up += area;
      else down -= area;
    }
  }
  return down / (up + down);
}

function measure(shapes) {
  const files = shapes.map((shape) => svgOf(shape, 'url(#paint)', GRADIENT));
  const documents = isoline(['mesh'], files);
  const pictures = isoline(
    ['render', '--no-clip'],
    documents.map(({ content }) => content),
  );
  return shapes.map(({ name }, i) => {
    const [got, wanted] = [readPng(pictures[i].content), drawSvg(files[i])];
    const [isInside, isOutside] = [255, 0].map((level) => allRound(wanted, 1, (alpha) => alpha === level));
    return {
      name,
      faces: documents[i].faces,
      folded: Math.max(...readDocument(String(documents[i].content)).meshes.map(foldedShare)),
      gaps: countPixels(got, (pixel) => alphaAt(got, pixel) < 250 && isInside(pixel)),
      spills: countPixels(got, (pixel) => alphaAt(got, pixel) > 5 && isOutside(pixel)),
      dB: decibelsOf(got, wanted, shownByEither(got, wanted)),
    };
  });
}

/** Shapes with a linear gradient as meshes in the default layout, drawn without their clips, against resvg's picture. */
export const convertAccuracy = () =>
  summaries(shapeSets(), measure, (rows) => ({
    shapes: rows.length,
    folded: countFailing(rows, 'Folded', ({ folded }) => !(folded <= VISIBLE_FOLD)),
    withGaps: countFailing(rows, 'Gaps', ({ gaps }) => gaps > 0),
    withSpills: countFailing(rows, 'Spills', ({ spills }) => spills > 0),
    medianDb: medianOf(rows, 'dB'),
    leastDb: leastOf(rows, 'dB'),
    medianFaces: medianOf(rows, 'faces'),
    mostFaces: mostOf(rows, 'faces'),
  }));
