import { expect, test } from 'vitest';
import { tuck } from '../../worker/artwork/tuck';
import { bevelSettings, raiseBevel } from '../../worker/contour/bevel';
import { facetsOf } from '../../worker/contour/facets';
import { DEFAULT_CONTOUR } from '../../worker/document/contour';
import { parseOutline } from '../../worker/geometry/outline';
import { seededRandom } from '../../worker/geometry/random';
import { readJsonLines } from '../support/files';
import { locate } from '../support/roof-check';

const shapes = readJsonLines('test/data/degenerate.jsonl').filter((_, i) => i % 2 === 0);

test.each(shapes)('tucking $id moves no visible border, and backs every border', ({ d, fillRule }) => {
  const bevel = raiseBevel(parseOutline([{ data: d, rule: fillRule }]), bevelSettings(DEFAULT_CONTOUR));
  const faces = facetsOf(bevel, DEFAULT_CONTOUR)
    .footprints()
    .map(({ ring }) => ring);
  const tucked = tuck(faces);
  const random = seededRandom(1);
  for (let i = 0; i < 150; i++) {
    // Points near the faces' corners, where most can go wrong.
    const face = faces[Math.floor(random() * faces.length)];
    const corner = 2 * Math.floor((random() * face.length) / 2);
    const [x, y] = [face[corner] + 3 * random() - 1.5, face[corner + 1] + 3 * random() - 1.5];
    const place = locate(bevel.rings, x, y);
    if (!place.inside || place.distance < 0.4) continue;
    const places = faces.map((ring) => locate([ring], x, y));
    const owner = places.findIndex(({ inside }) => inside);
    expect(tucked.findLastIndex((rings) => locate(rings, x, y).inside)).toBe(owner);
    const bare = places.filter(
      ({ distance }, k) => k < owner && distance < 1 && !locate(tucked[k], x, y).inside,
    );
    expect(bare).toEqual([]);
  }
});
