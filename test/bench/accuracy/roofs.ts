import { raiseRoof } from '../../../worker/skeleton/skeleton';
import { readJson, readJsonLines } from '../../support/read-files';
import { roughCoast, smoothBlob } from '../../support/outlines';
import { roofFlaw } from '../../support/roof-check';
import { countFailing, summaries } from './compare';
import { ringsOf, shapeSets } from './shapes';

/** In radians. A turn makes exact ties into near ones, which are the harder. */
const TURNS = [0, 0.3];

const turned = (ring, angle) =>
  ring.map((value, i) => value * Math.cos(angle) + (i % 2 ? ring[i - 1] : -ring[i + 1]) * Math.sin(angle));

function outlineSets() {
  const flattened = (shape) => ({ name: shape.name, rings: ringsOf(shape) });
  const sets = Object.entries(shapeSets({ iconStep: 1 })).map(([name, shapes]) => [
    name,
    shapes.map(flattened),
  ]);
  return {
    ...Object.fromEntries(sets),
    degenerate: [
      ...readJsonLines('test/data/degenerate.jsonl').map(({ id, d, fillRule }) =>
        flattened({ name: id, paths: [{ data: d, rule: fillRule }] }),
      ),
      ...readJson('test/data/hard-outlines.json'),
    ],
    large: [1, 2, 3]
      .map((seed) => ({ name: `coast ${seed}`, rings: roughCoast(5000, seed) }))
      .concat({ name: 'blob', rings: smoothBlob(5000) }),
  };
}

function judge(name, rings) {
  try {
    const { faces, retries, usedFallback } = raiseRoof(rings);
    return { name, flaw: roofFlaw(rings, faces), retries, usedFallback };
  } catch ({ message }) {
    return { name, flaw: message };
  }
}

/** Mitred roofs, upright and turned, under the check of support/roof-check.ts. */
export const roofs = () =>
  summaries(
    outlineSets(),
    (outlines) =>
      outlines.flatMap(({ name, rings }) =>
        TURNS.map((angle) =>
          judge(
            `${name} at ${angle}`,
            rings.map((ring) => turned(ring, angle)),
          ),
        ),
      ),
    (rows) => ({
      roofs: rows.length,
      wrong: countFailing(rows, 'Wrong', ({ flaw }) => flaw),
      retried: rows.filter(({ retries }) => retries > 0).length,
      fellBack: rows.filter(({ usedFallback }) => usedFallback).length,
    }),
  );
