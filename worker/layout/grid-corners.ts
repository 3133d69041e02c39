/** Chooses the four places on a piece's outline that become the corners of its rows and columns. */
import { transformPoint, type Point } from '../geometry/matrix';
import { clamp } from '../geometry/numbers';
import { isTriangle } from './figure';
import { degrees, distance, QUARTER_TURN } from './headings';
import { mirrorMatrix, type Axis } from './mirror';
import type { Piece } from './piece';

interface Candidate {
  place: number;
  point: Point;
  cost: number;
}

/** Only so many of the sharpest corners are tried: the work grows as the fourth power. */
const MAX_CORNERS = 10;
/** No side is shorter than this share of the piece's width. */
const SHORTEST_SIDE = 0.3;
/** A given point goes to a corner from this share of it. */
const SNAP = 0.1;

/**
 * Rising places within one lap, from the top left. They are where the outline turns by about a right angle,
 * make opposite sides alike, and share the piece's symmetry. `hints` are more places to try.
 */
export function chooseCorners(piece: Piece, hints: readonly number[] = []): number[] {
  const [rim] = piece.rims;
  const candidateAt = (place: number, turn: number, bonus = 0): Candidate => ({
    place: rim.ahead(0, place),
    point: rim.footAt(place).point,
    cost: (turn > QUARTER_TURN ? 0.5 : 1) * (turn / QUARTER_TURN - 1) ** 2 - bonus,
  });
  const turnAbout = (place: number): number => {
    const { convex, concave } = rim.turning(place - 0.35 * piece.width, place + 0.35 * piece.width);
    return convex - concave;
  };
  const extremes = diagonalExtremes(piece);
  const corners = piece
    .knotsAround(rim)
    .filter(({ turn }) => turn > degrees(25))
    .map(({ place, turn }) => candidateAt(place, turn, 0.15))
    .sort((a, b) => a.cost - b.cost)
    .slice(0, MAX_CORNERS);
  // Lines can run into a spike side by side.
  const besideSpikes = piece
    .knotsAround(rim)
    .filter(({ turn }) => turn > degrees(100))
    .flatMap(({ place }) => [place - 0.3 * piece.width, place + 0.3 * piece.width]);
  const candidates = [
    ...corners,
    ...[...hints, ...(besideSpikes.length <= 6 ? besideSpikes : [])].map((place) =>
      candidateAt(snapped(piece, place), turnAbout(place), 0.1),
    ),
    ...extremes.map((place) => candidateAt(snapped(piece, place), turnAbout(place))),
  ].sort((a, b) => a.place - b.place);

  // A triangle is best with its lines meeting at one corner, which leaves a side of next to nothing.
  const isWedge = isTriangle(piece);
  const costOf = (four: readonly Candidate[]): number => {
    const sides = four.map(({ place }, i) => rim.ahead(place, four[(i + 1) % 4].place));
    if (Math.min(...sides) < SHORTEST_SIDE * piece.width) return Infinity;
    const mismatch = [0, 1].reduce(
      (sum, i) => sum + ((sides[i] - sides[i + 2]) / (sides[i] + sides[i + 2])) ** 2,
      0,
    );
    const broken = piece.axes.filter(
      (axis) =>
        !isSymmetric(
          piece,
          four.map(({ point }) => point),
          axis,
        ),
    );
    return (
      four.reduce((sum, { cost }) => sum + cost, 0) +
      (isWedge ? sides.filter((side) => side < piece.width).length : 4 * mismatch) +
      4 * broken.length
    );
  };
  let best = [0, 1, 2, 3].map((i) => extremes[0] + (i * rim.length) / 4);
  let least = Infinity;
  const choose = (chosen: Candidate[], from: number): void => {
    const cost = chosen.length === 4 ? costOf(chosen) : Infinity;
    if (cost < least) [best, least] = [chosen.map(({ place }) => place), cost];
    for (let i = from; i < candidates.length && chosen.length < 4; i++)
      choose([...chosen, candidates[i]], i + 1);
  };
  choose([], 0);
  return fromTopLeft(piece, best);
}

export function isSymmetric({ width }: Piece, points: readonly Point[], axis: Axis): boolean {
  const images = points.map((point) => transformPoint(mirrorMatrix(axis), ...point));
  return images.every((image) => points.some((point) => distance(point, image) < width / 50));
}

/** Rising places for four given points, the first still first. One near a corner goes to it. Two that coincide are parted. */
export function cornersNear(piece: Piece, points: readonly Point[]): number[] {
  const [[rim], reach] = [piece.rims, SNAP * piece.width];
  const [first, ...others] = points.map((point) => snapped(piece, rim.nearest(point)));
  const places = [first, ...others.map((place) => first + rim.ahead(first, place)).sort((a, b) => a - b)];
  const gap = Math.min(reach, rim.length / 20);
  for (let i = 1; i < 4; i++)
    places[i] = clamp(places[i], places[i - 1] + gap, first + rim.length - (4 - i) * gap);
  return places;
}

function snapped(piece: Piece, place: number): number {
  const reach = SNAP * piece.width;
  const corners = piece.knotsOn(piece.rims[0], place - reach, place + reach).filter(({ turn }) => turn > 0);
  return corners.sort((a, b) => Math.abs(a.place - place) - Math.abs(b.place - place))[0]?.place ?? place;
}

/** Starts at the corner that makes rows run most nearly from left to right, and columns downward. */
function fromTopLeft({ rims: [rim] }: Piece, corners: readonly number[]): number[] {
  const points = corners.map((place) => rim.footAt(place).point);
  const uprightness = points.map((_, first) => {
    const [a, b, c, d] = [0, 1, 2, 3].map((i) => points[(first + i) % 4]);
    return b[0] + c[0] - a[0] - d[0] + c[1] + d[1] - a[1] - b[1];
  });
  const first = uprightness.indexOf(Math.max(...uprightness));
  return corners.map((_, i) => corners[(first + i) % 4] + (first + i >= 4 ? rim.length : 0));
}

/** The places furthest toward the corners of the box that lies along the piece. */
function diagonalExtremes({ rims: [rim], axes, grain }: Piece): number[] {
  const heading = axes[0]?.heading ?? grain ?? 0;
  const [cos, sin] = [Math.cos(heading), Math.sin(heading)];
  const framed = ([x, y]: Point): Point => [x * cos + y * sin, y * cos - x * sin];
  const points = rim.samples.map(({ point }) => framed(point));
  const [width, height] = [0, 1].map((k) => {
    const values = points.map((point) => point[k]).sort((a, b) => a - b);
    return values[values.length - 1] - values[0];
  });
  return [
    [1, 1],
    [1, -1],
    [-1, 1],
    [-1, -1],
  ].map(([u, v]) => {
    const reachOf = ([x, y]: Point): number => (u * x) / width + (v * y) / height;
    const reaches = points.map(reachOf);
    const most = reaches.reduce((a, b) => Math.max(a, b));
    const { place } = rim.samples[reaches.indexOf(most)];
    // The middle of the stretch that is all but as far, which a straight side has and samples do not shift.
    const [before, after] = [-1, 1].map((way) => {
      const isAsFar = (length: number): boolean =>
        reachOf(framed(rim.footAt(place + way * length).point)) > most - 0.01;
      let near = 0;
      while (near < rim.length / 4 && isAsFar(near + rim.length / 100)) near += rim.length / 100;
      for (let step = rim.length / 200; step > rim.length / 1e6; step /= 2)
        if (isAsFar(near + step)) near += step;
      return near;
    });
    return place + (after - before) / 2;
  });
}
