import { expect, test } from 'vitest';
import { flawOf } from '../../worker/document/mesh-checks';
import { flatten } from '../../worker/geometry/flatten';
import { outlineRings, parseOutline } from '../../worker/geometry/outline';
import { totalArea } from '../../worker/geometry/polygon';
import { seededRandom } from '../../worker/geometry/random';
import { outlineMesh } from '../../worker/layout/outline-layout';
import { boundaryPath } from '../../worker/mesh/queries';
import { surfaceOf } from '../../worker/surface/create-surface';
import { roughCoast, smoothBlob, toPathData } from '../support/outlines';

const FINE = { tolerance: 0.01, maxTurn: 0.1 };

/** A wedge whose arc is many edges, each shorter than the layout's tolerance. */
function raggedWedge() {
  const random = seededRandom(3);
  const arc = Array.from({ length: 900 }, (_, i) => {
    const radius = 400 + 0.25 * random();
    return [radius * Math.cos(i / 4000), radius * Math.sin(i / 4000)];
  });
  return toPathData([[-400, -400, ...arc.flat(), -400, 400]]);
}

test.each([
  ['a coast', toPathData(roughCoast(600))],
  ['a blob of short lines', toPathData(smoothBlob(600))],
  ['a ragged edge', raggedWedge()],
  ['curves that all but coincide', 'M0 0C60 30 60 70 0 100H-50V0Z M.02 0C60.01 30 60.03 70 .02 100H99V0Z'],
])('%s is covered without folds, by no more faces than it has edges or so', (_, data) => {
  const outline = parseOutline([{ data, rule: 'nonzero' }]);
  const mesh = outlineMesh(outline, 0.25);
  expect(flawOf(mesh)).toBeUndefined();
  expect(surfaceOf(mesh, 0).foldedFaces()).toEqual([]);
  expect(mesh.faces.length).toBeLessThan(100 + outline[0].path[0].curves.length);
  const covered = totalArea(flatten(boundaryPath(mesh), FINE));
  expect(covered / totalArea(outlineRings(outline, FINE))).toBeCloseTo(1, 2);
});
