import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { tuck } from '../../worker/artwork/tuck';
import { countLayers, filled, group, polygonPath } from '../../worker/artwork/build';
import { bevelSettings, raiseBevel } from '../../worker/contour/bevel';
import { facetsOf } from '../../worker/contour/facets';
import { contourVectors } from '../../worker/contour/vector';
import { DEFAULT_CONTOUR } from '../../worker/document/contour';
import { artworkToSvg } from '../../worker/formats/svg/write-artwork';
import { flatten } from '../../worker/geometry/flatten';
import { outlineRings, parseOutline } from '../../worker/geometry/outline';
import { parsePath } from '../../worker/geometry/parse-path';
import { raiseRoof } from '../../worker/skeleton/skeleton';
import { textPath } from '../support/glyphs';
import { roughCoast, smoothBlob, toPathData } from '../support/outlines';
import { REPORT_USAGE } from '../support/over-limits';
import { pairsOf } from './accuracy/shapes';
import { inFolder } from './command';
import { medianMs } from './timing';

const MITRED = { ...DEFAULT_CONTOUR, corners: 'mitre' };
const outlineOf = (data) => parseOutline([{ data, rule: 'nonzero' }]);

function stages(data, document) {
  const outline = outlineOf(data);
  const bevel = raiseBevel(outline, bevelSettings(document));
  const faces = facetsOf(bevel, document)
    .footprints()
    .map(({ ring }) => ring);
  const tucked = tuck(faces);
  const fill = { kind: 'linear', from: [0, 0], to: [1, 1], stops: document.ramp.stops };
  const write = () =>
    artworkToSvg(
      group(
        '',
        tucked.map((rings) => filled(polygonPath(rings, 3), [fill])),
      ),
      bevel.bounds,
    );
  return {
    faces: faces.length,
    cleanMs: medianMs(() => outlineRings(outline, { tolerance: 0.05, maxTurn: Math.PI / 18 })),
    skeletonMs: medianMs(() => raiseRoof(bevel.rings)),
    tuckMs: medianMs(() => tuck(faces)),
    writeMs: medianMs(write),
  };
}

/** A headline of 20 letters. The target for the whole is 150 ms. */
export function contour() {
  const data = textPath('Gradients follow shape', 72);
  const whole = () =>
    contourVectors(raiseBevel(outlineOf(data), bevelSettings(DEFAULT_CONTOUR)), DEFAULT_CONTOUR);
  return { ...stages(data, DEFAULT_CONTOUR), wholeMs: medianMs(whole) };
}

/** The same headline as each kind of vector result. The baseline is linear only; the targets are 400 and 50 layers. */
export function contourWeight() {
  const outline = outlineOf(textPath('Gradients follow shape', 72));
  const rows = {};
  for (const [name, changes] of Object.entries({
    linear: { gradients: 'linear' },
    arcs: {},
    bands: { bands: 24 },
  })) {
    const document = { ...DEFAULT_CONTOUR, ...changes };
    const make = () => contourVectors(raiseBevel(outline, bevelSettings(document)), document);
    const kB = artworkToSvg(make(), { width: 900, height: 100 }).length / 1000;
    rows[name] = { layers: countLayers(make()), kB, ms: medianMs(make) };
  }
  return rows;
}

/** Each stage at two sizes, the smaller being the baseline, and how often 20 such outlines needed a second try. */
export function contourGrowth() {
  const rows = {};
  for (const [name, make] of Object.entries({ coast: roughCoast, blob: smoothBlob })) {
    for (const count of [1_000, 10_000]) {
      // Ten times the outline at the same level of detail.
      const dataOf = (seed) =>
        toPathData(make(count, seed).map((ring) => ring.map((value) => (value * count) / 1_000)));
      const bevels = Array.from({ length: 20 }, (_, seed) => {
        const { retries, usedFallback } = raiseBevel(outlineOf(dataOf(seed)), bevelSettings(MITRED));
        return { retries, usedFallback };
      });
      rows[`${name} ${count}`] = {
        ...stages(dataOf(1), MITRED),
        retried: bevels.filter(({ retries }) => retries > 0).length,
        fellBack: bevels.filter(({ usedFallback }) => usedFallback).length,
      };
    }
  }
  return rows;
}

/** An outline of 66,000 vertices: the library's roof alone, and the whole command from SVG to PNG. The targets are 3 s and 300 MB. */
export function coastline() {
  const data = toPathData(roughCoast(66_000, 1));
  return inFolder((folder) => {
    const [input, output] = ['in.svg', 'out.png'].map((name) => path.join(folder, name));
    fs.writeFileSync(
      input,
      `<svg xmlns="http://www.w3.org/2000/svg" width="1000" height="1000"><path d="${data}"/></svg>`,
    );
    const rings = flatten(parsePath(data), { tolerance: 0.05, maxTurn: 1 });
    fs.writeFileSync(output, JSON.stringify(rings.map(pairsOf)));
    const library = `const { straightSkeleton } = await import('./dist/index.js');
      const { faces } = straightSkeleton(JSON.parse(fs.readFileSync(process.argv[1])));
      console.log(JSON.stringify({ faces: faces.length }));`;
    const command = (corners) => [
      'dist/cli.js',
      'contour',
      input,
      '-o',
      output,
      '--corners',
      corners,
      '--json',
    ];
    const runs = {
      straightSkeleton: ['--input-type=module', '-e', `import fs from 'node:fs'; ${library}`, output],
      mitred: command('mitre'),
      round: command('round'),
    };
    const rows = {};
    for (const [name, args] of Object.entries(runs)) {
      const start = performance.now();
      const printed = execFileSync(process.execPath, ['--import', REPORT_USAGE, ...args], {
        encoding: 'utf8',
      });
      const [{ faces }, { maxRSS }] = printed
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line));
      rows[name] = {
        faces,
        ms: performance.now() - start,
        megabytes: maxRSS / 1024,
      };
    }
    return rows;
  });
}
