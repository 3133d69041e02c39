import { contains, signedArea, vertexCount } from '../../../worker/geometry/polygon';
import { straightSkeleton } from '../../../worker/index';
import { pairsOf, ringsOf, shapeSets } from '../accuracy/shapes';
import { median } from '../timing';
import { takeTurns, timesOf, withDriver } from './driver';

const CGAL = {
  name: 'cgal',
  debianPackage: 'libcgal-dev',
  header: 'CGAL/version.h',
  flags: ['-frounding-math', '-lmpfr', '-lgmp'],
};
/** As a share of the volume under the roof. */
const SAME_ROOF = 1e-3;

/** CGAL takes one outer ring and its holes at a time. This is the piece with the most vertices. */
function largestPiece(rings) {
  const outers = rings.filter((ring) => signedArea(ring) > 0).sort((a, b) => signedArea(a) - signedArea(b));
  const pieces = outers.map((outer) => [outer]);
  for (const hole of rings.filter((ring) => signedArea(ring) < 0)) {
    const middle = [(hole[0] + hole[2]) / 2, (hole[1] + hole[3]) / 2];
    pieces.find(([outer]) => contains(outer, ...middle)).push(hole);
  }
  return pieces.reduce((a, b) => (vertexCount(b) > vertexCount(a) ? b : a));
}

/** Each face is a plane, so a fan of prisms is exact. */
function volumeUnder(faces) {
  let volume = 0;
  for (const p of faces) {
    for (let i = 3; i + 3 < p.length; i += 3) {
      const twiceArea = (p[i] - p[0]) * (p[i + 4] - p[1]) - (p[i + 1] - p[1]) * (p[i + 3] - p[0]);
      volume += (twiceArea * (p[2] + p[i + 2] + p[i + 5])) / 6;
    }
  }
  return Math.abs(volume);
}

function facesIn(numbers) {
  const faces = [];
  for (let at = 0; at < numbers.length; at += 1 + 3 * numbers[at])
    faces.push(numbers.slice(at + 1, at + 1 + 3 * numbers[at]));
  return faces;
}

async function compare(driver, piece) {
  const pairs = piece.map(pairsOf);
  await driver.ask('load', piece.length - 1, ...piece);
  let roof;
  const times = await takeTurns(
    () => timesOf(3, () => (roof = straightSkeleton(pairs))),
    () => driver.ask('raise', 3),
    { turns: 1, warmUps: 1 },
  );
  const volumeGap = Math.abs(volumeUnder(facesIn(await driver.ask('faces'))) / volumeUnder(roof.faces) - 1);
  return { ...times, volumeGap, vertices: vertexCount(piece) };
}

/** The library's `straightSkeleton`, on glyphs, icons and figures. A piece counts only if both raise the same roof. */
export const cgal = () =>
  withDriver(CGAL, async (driver) => {
    const shapes = Object.values(shapeSets({ every: 2 })).flat();
    const pieces = shapes.map((shape) => largestPiece(ringsOf(shape)));
    for (let round = 0; round < 5; round++) for (const piece of pieces) straightSkeleton(piece.map(pairsOf));
    const rows = [];
    for (const [i, piece] of pieces.entries()) {
      const row = await compare(driver, piece).catch(({ message }) => ({ message }));
      if (row.volumeGap <= SAME_ROOF) rows.push(row);
      else
        console.error(
          `${shapes[i].name} is left out: ${row.message ?? `the volumes differ by ${row.volumeGap}`}`,
        );
    }
    if (rows.length < 0.9 * pieces.length) throw new Error('CGAL and we raise different roofs');
    const column = (key) => rows.map((row) => row[key]);
    return {
      pieces: pieces.length,
      sameRoof: rows.length,
      ...Object.fromEntries(
        ['vertices', 'oursMs', 'peerMs', 'timesAsFast'].map((key) => [key, median(column(key))]),
      ),
      leastTimesAsFast: Math.min(...column('timesAsFast')),
    };
  });
