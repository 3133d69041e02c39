// A shape's outline and the distance to it, from its path data, with none of the engine's geometry.
import Flatbush from 'flatbush';
import svgpath from 'svgpath';

/** In px: chords stray no further from their curves, a twenty-fifth of what the engine allows itself. */
const FLATNESS = 0.002;
/** In px: an edge is outline if the fill differs this far to its two sides. */
const PROBE = 0.01;

function bezierAt(controls, t) {
  if (controls.length === 1) return controls[0];
  const between = controls.slice(1).map((next, i) => next.map((to, c) => (1 - t) * controls[i][c] + t * to));
  return bezierAt(between, t);
}

/** By Wang's formula. */
function chordsFor(controls) {
  const bends = controls
    .slice(2)
    .map((c, i) => Math.hypot(...c.map((v, k) => v - 2 * controls[i + 1][k] + controls[i][k])));
  const degree = controls.length - 1;
  return Math.max(1, Math.ceil(Math.sqrt((degree * (degree - 1) * Math.max(0, ...bends)) / (8 * FLATNESS))));
}

/** As [ax, ay, bx, by], with every subpath closed. */
function edgesOf(data) {
  const rings = [];
  svgpath(data)
    .abs()
    .unarc()
    .unshort()
    .iterate(([command, ...numbers], _, x, y) => {
      if (command === 'M') return void rings.push([numbers]);
      const ring = rings.at(-1);
      if (command === 'Z') return void ring.push(ring[0]);
      const flat = command === 'H' ? [numbers[0], y] : command === 'V' ? [x, numbers[0]] : numbers;
      const controls = [[x, y], ...flat.flatMap((value, i) => (i % 2 ? [] : [[value, flat[i + 1]]]))];
      const count = chordsFor(controls);
      for (let k = 1; k <= count; k++) ring.push(bezierAt(controls, k / count));
    });
  return rings
    .flatMap((ring) => ring.map((point, i) => [...point, ...ring[(i + 1) % ring.length]]))
    .filter(([ax, ay, bx, by]) => ax !== bx || ay !== by);
}

const boxOf = ([ax, ay, bx, by]) => [Math.min(ax, bx), Math.min(ay, by), Math.max(ax, bx), Math.max(ay, by)];

function indexOf(edges) {
  const index = new Flatbush(edges.length);
  for (const edge of edges) index.add(...boxOf(edge));
  index.finish();
  return index;
}

function fillTester({ edges, rule }) {
  const index = indexOf(edges);
  return (x, y) => {
    let winding = 0;
    for (const i of index.search(x, y, Infinity, y)) {
      const [ax, ay, bx, by] = edges[i];
      if (ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay)) winding += Math.sign(by - ay);
    }
    return rule === 'evenodd' ? winding % 2 !== 0 : winding !== 0;
  };
}

/** Each edge, cut wherever another crosses or touches it. */
function cutAtCrossings(edges) {
  const index = indexOf(edges);
  return edges.flatMap((edge) => {
    const [ax, ay, bx, by] = edge;
    const [dx, dy] = [bx - ax, by - ay];
    const crossings = index.search(...boxOf(edge)).flatMap((i) => {
      const [cx, cy, ex, ey] = edges[i];
      const across = dx * (ey - cy) - dy * (ex - cx);
      const along = ((cx - ax) * (ey - cy) - (cy - ay) * (ex - cx)) / across;
      const alongOther = ((cx - ax) * dy - (cy - ay) * dx) / across;
      return along > 1e-6 && along < 1 - 1e-6 && Math.abs(alongOther - 0.5) < 0.5 + 1e-6 ? [along] : [];
    });
    const points = [0, ...new Set(crossings.sort((a, b) => a - b)), 1].map((t) => [ax + t * dx, ay + t * dy]);
    return points.slice(1).map((point, i) => [...points[i], ...point]);
  });
}

function distanceToEdge(edge, x, y) {
  const dx = edge[2] - edge[0];
  const dy = edge[3] - edge[1];
  const px = x - edge[0];
  const py = y - edge[1];
  const t = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy)));
  return Math.sqrt((px - t * dx) ** 2 + (py - t * dy) ** 2);
}

export class TrueOutline {
  constructor({ paths }) {
    const filled = paths.map(({ data, rule }) => ({ edges: edgesOf(data), rule }));
    this.fills = filled.map(fillTester);
    // Where contours overlap, as they do in glyphs, some edges lie within the shape.
    this.edges = cutAtCrossings(filled.flatMap(({ edges }) => edges)).filter(([ax, ay, bx, by]) => {
      const reach = PROBE / Math.hypot(bx - ax, by - ay);
      const [x, y, dx, dy] = [(ax + bx) / 2, (ay + by) / 2, reach * (bx - ax), reach * (by - ay)];
      const differs = (px, py) => this.holds(x + px, y + py) !== this.holds(x - px, y - py);
      // Aslant both ways, so that the end of a crack that is too fine to count does not count either.
      return reach < Infinity && differs(dx - dy, dy + dx) && differs(dx + dy, dy - dx);
    });
    this.index = indexOf(this.edges);
    this.lastNearest = this.edges[0];
  }

  holds(x, y) {
    return this.fills.some((fill) => fill(x, y));
  }

  /** Positive inside the shape, and zero outside. */
  depthAt(x, y) {
    if (!this.holds(x, y)) return 0;
    // The last point's edge bounds the search, and closely if that point was near.
    let least = distanceToEdge(this.lastNearest, x, y);
    for (const i of this.index.search(x - least, y - least, x + least, y + least)) {
      const distance = distanceToEdge(this.edges[i], x, y);
      if (distance < least) [least, this.lastNearest] = [distance, this.edges[i]];
    }
    return least;
  }

  /** The depth at the centre of each pixel of a square canvas. */
  depths(side) {
    return new Float64Array(side * side).map((_, i) =>
      this.depthAt((i % side) + 0.5, Math.floor(i / side) + 0.5),
    );
  }

  /** The deepest pixels are quartered over and over, down to 1/256 px. */
  deepest(depths, side) {
    const KEPT = 150;
    let cells = Array.from(depths, (depth, i) => ({
      x: (i % side) + 0.5,
      y: Math.floor(i / side) + 0.5,
      depth,
    }));
    for (let step = 1 / 4; step > 1 / 1000; step /= 2) {
      cells = cells
        .filter(({ depth }) => depth > 0)
        .sort((a, b) => b.depth - a.depth)
        .slice(0, KEPT)
        .flatMap((cell) =>
          [0, 1, 2, 3].map((k) => {
            const [x, y] = [cell.x + (k & 1 ? step : -step), cell.y + (k & 2 ? step : -step)];
            return { x, y, depth: this.depthAt(x, y) };
          }),
        );
    }
    return Math.max(...cells.map(({ depth }) => depth));
  }

  /** How far the outline is from a point along one axis, in one direction, if that is under `reach`. */
  reachAlong(x, y, axis, sign, reach) {
    const [from, level] = axis === 0 ? [x, y] : [y, x];
    let least = reach;
    for (const i of this.index.search(x - reach, y - reach, x + reach, y + reach)) {
      const edge = this.edges[i];
      const [a, b] = [edge[1 - axis], edge[3 - axis]];
      if (a > level === b > level) continue;
      const away = sign * (edge[axis] + ((level - a) * (edge[2 + axis] - edge[axis])) / (b - a) - from);
      if (away >= 0) least = Math.min(least, away);
    }
    return least;
  }
}
