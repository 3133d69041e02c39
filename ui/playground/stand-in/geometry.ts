/** Nodes' outlines, in the forms that Figma reports them. */
import type * as Figma from '@figma/plugin-typings/plugin-api-standalone';
import type { Font } from 'opentype.js';
import { isLine, lineCurve } from '../../../worker/geometry/bezier';
import type { Box } from '../../../worker/geometry/box';
import { scaling, translation, type Matrix } from '../../../worker/geometry/matrix';
import { parsePath } from '../../../worker/geometry/parse-path';
import { formatPath, pathBounds, ringsToPath, transformPath, type Path } from '../../../worker/geometry/path';
import { strokeRings } from '../../../worker/geometry/stroke';
import { isGroup, isText, type NodeState } from './state';

export type Fonts = ReadonlyMap<string, Font>;

const LINE_HEIGHT = 1.2;

/** As `fillGeometry` is: no spaces round commands, six digits, and sometimes an exponent. */
export function compact(path: Path): string {
  const numbers = (values: number[]): string => values.map((value) => Number(value.toPrecision(6))).join(' ');
  const subpaths = path.map(({ curves }) => {
    const segments = curves.map((curve) =>
      isLine(curve) ? `L${numbers(curve.slice(6))}` : `C${numbers(curve.slice(2))}`,
    );
    return `M${numbers(curves[0].slice(0, 2))}${segments.join('')}Z`;
  });
  return subpaths.join('');
}

export function transformPaths(matrix: Matrix, paths: Figma.VectorPaths): Figma.VectorPaths {
  return paths.map(({ windingRule, data }) => ({
    windingRule,
    data: formatPath(transformPath(matrix, parsePath(data)), 9),
  }));
}

/** The paths shifted so that their tight bounds start at 0, 0, and the bounds that they had. */
export function normalised(paths: Figma.VectorPaths): { paths: Figma.VectorPaths; box: Box } {
  const box = pathBounds(paths.flatMap(({ data }) => parsePath(data)));
  return {
    paths: box.x === 0 && box.y === 0 ? paths : transformPaths(translation(-box.x, -box.y), paths),
    box,
  };
}

export function resizedGeometry(
  state: NodeState,
  width: number,
  height: number,
): Pick<NodeState, 'paths' | 'network'> {
  const [x, y] = [width / state.width || 1, height / state.height || 1].map((ratio) =>
    Number.isFinite(ratio) ? ratio : 1,
  );
  return {
    paths: transformPaths(scaling(x, y), state.paths),
    network: state.network && mapNetwork(state.network, x, y, 0, 0),
  };
}

export function mapNetwork(
  network: Figma.VectorNetwork,
  sx: number,
  sy: number,
  dx: number,
  dy: number,
): Figma.VectorNetwork {
  const scaled = (tangent = { x: 0, y: 0 }): Figma.Vector => ({ x: tangent.x * sx, y: tangent.y * sy });
  return {
    ...network,
    vertices: network.vertices.map((vertex) => ({ ...vertex, x: vertex.x * sx + dx, y: vertex.y * sy + dy })),
    segments: network.segments.map((s) => ({
      ...s,
      tangentStart: scaled(s.tangentStart),
      tangentEnd: scaled(s.tangentEnd),
    })),
  };
}

/** One path for each region. A loop lists its segments in order, but each may run either way. */
export function pathsOfNetwork({ vertices, segments, regions = [] }: Figma.VectorNetwork): Figma.VectorPaths {
  return regions.map(({ windingRule, loops }) => {
    const path = loops.map((loop) => {
      const [first, second] = [segments[loop[0]], segments[loop[1 % loop.length]]];
      let at = first.end === second.start || first.end === second.end ? first.start : first.end;
      const curves = loop.map((index) => {
        const { start, end, tangentStart = { x: 0, y: 0 }, tangentEnd = { x: 0, y: 0 } } = segments[index];
        const [from, to, out, back] =
          start === at ? [start, end, tangentStart, tangentEnd] : [end, start, tangentEnd, tangentStart];
        const [a, b] = [vertices[from], vertices[to]];
        at = to;
        const isStraight = !(out.x || out.y || back.x || back.y);
        return isStraight
          ? lineCurve(a.x, a.y, b.x, b.y)
          : [a.x, a.y, a.x + out.x, a.y + out.y, b.x + back.x, b.y + back.y, b.x, b.y];
      });
      return { curves, isClosed: true };
    });
    return { windingRule, data: formatPath(path, 9) };
  });
}

/** A region for each path, with no vertices shared between loops. */
export function networkOfPaths(paths: Figma.VectorPaths): Figma.VectorNetwork {
  const vertices: Figma.VectorVertex[] = [];
  const segments: Figma.VectorSegment[] = [];
  const regions = paths.map(({ windingRule, data }) => {
    const loops = parsePath(data).flatMap(({ curves, isClosed }) => {
      const first = vertices.length;
      const loop = curves.map((c, i) => {
        const tangent = (handle: number, end: number): Figma.Vector =>
          isLine(c) ? { x: 0, y: 0 } : { x: c[handle] - c[end], y: c[handle + 1] - c[end + 1] };
        const end = isClosed && i === curves.length - 1 ? first : first + i + 1;
        vertices.push({ x: c[0], y: c[1] });
        if (!isClosed && i === curves.length - 1) vertices.push({ x: c[6], y: c[7] });
        return (
          segments.push({ start: first + i, end, tangentStart: tangent(2, 0), tangentEnd: tangent(4, 6) }) - 1
        );
      });
      return isClosed ? [loop] : [];
    });
    return { windingRule: windingRule === 'NONE' ? 'NONZERO' : windingRule, loops } as const;
  });
  return { vertices, segments, regions: regions.filter(({ loops }) => loops.length > 0) };
}

/** Each character's outline, and the box that the text takes. Glyphs may reach outside it, and overlap. */
export function typeset(
  { characters, fontName, fontSize, tracking }: NodeState,
  fonts: Fonts,
): { glyphs: Path[]; width: number; height: number } {
  const font = fonts.get(fontName.family);
  if (!font) return { glyphs: [], width: 100, height: fontSize };
  const scale = fontSize / font.unitsPerEm;
  const baseline = (LINE_HEIGHT * fontSize + (font.ascender + font.descender) * scale) / 2;
  let [x, line, width] = [0, 0, 0];
  const glyphs = characters.split('').map((character) => {
    if (character === '\n') {
      [x, line] = [0, line + 1];
      return [];
    }
    const glyph = font.charToGlyph(character);
    const outline = parsePath(
      glyph.getPath(x, baseline + line * LINE_HEIGHT * fontSize, fontSize).toPathData(4),
    );
    x += (glyph.advanceWidth ?? 0) * scale + tracking * fontSize;
    width = Math.max(width, x);
    return outline.map(({ curves }) => ({ curves, isClosed: true }));
  });
  return { glyphs, width: Math.ceil(width), height: Math.ceil((line + 1) * LINE_HEIGHT * fontSize) };
}

function outlinesOf(state: NodeState, fonts: Fonts): { path: Path; windingRule: Figma.WindingRule }[] {
  const { type, width, height } = state;
  if (isGroup(type) || type === 'PAGE' || type === 'DOCUMENT') return [];
  if (isText(type)) return [{ path: typeset(state, fonts).glyphs.flat(), windingRule: 'NONZERO' }];
  if (type === 'VECTOR' || type === 'BOOLEAN_OPERATION') {
    return state.paths.map(({ data, windingRule }) => ({
      path: parsePath(data),
      windingRule: windingRule === 'NONE' ? 'NONZERO' : windingRule,
    }));
  }
  // Figma does not say where a line's stroke lies. Here it is wholly to one side, so that nothing can assume it centred.
  if (type === 'LINE')
    return [{ path: parsePath(`M0 ${-state.strokeWeight / 2}H${width}`), windingRule: 'NONZERO' }];
  const radius = Math.min(state.cornerRadius, width / 2, height / 2);
  const [rx, ry] = type === 'ELLIPSE' ? [width / 2, height / 2] : [radius, radius];
  const arc = (x: number, y: number): string => `A${rx} ${ry} 0 0 1 ${x} ${y}`;
  const data = `M${rx} 0H${width - rx}${arc(width, ry)}V${height - ry}${arc(width - rx, height)}H${rx}${arc(0, height - ry)}V${ry}${arc(rx, 0)}Z`;
  return [{ path: parsePath(data), windingRule: 'NONZERO' }];
}

export function fillGeometry(state: NodeState, fonts: Fonts): Figma.VectorPath[] {
  const entries = outlinesOf(state, fonts).map(({ path, windingRule }) => ({
    windingRule,
    data: compact(path.filter(({ isClosed }) => isClosed)),
  }));
  return entries.filter(({ data }) => data !== '');
}

export const MITER_LIMIT = 4;
const CAPS = { NONE: 'butt', ROUND: 'round', SQUARE: 'square' } as const;
const JOINS = { MITER: 'miter', ROUND: 'round', BEVEL: 'bevel' } as const;

/** As in Figma, the pieces overlap, and an inside or outside stroke is a centred band of twice the weight. */
export function strokeGeometry(state: NodeState, fonts: Fonts): Figma.VectorPath[] {
  if (state.strokes.length === 0 || state.strokeWeight === 0) return [];
  const path = outlinesOf(state, fonts).flatMap((outline) => outline.path);
  const isCentred = state.strokeAlign === 'CENTER' || !path.some(({ isClosed }) => isClosed);
  const stroke = {
    width: state.strokeWeight * (isCentred ? 1 : 2),
    cap: CAPS[state.strokeCap],
    join: JOINS[state.strokeJoin],
    miterLimit: MITER_LIMIT,
  } as const;
  const rings = strokeRings(path, stroke, { tolerance: 0.02, maxTurn: 0.15 });
  return rings.length > 0 ? [{ windingRule: 'NONZERO', data: compact(ringsToPath(rings)) }] : [];
}
