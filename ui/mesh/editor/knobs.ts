/** The small things round a selected point that can be grabbed: its handles, and a dot for each of its corners. */
import type { Rgba } from '../../../worker/colour/rgba';
import type { Point } from '../../../worker/geometry/matrix';
import { angleBetween } from '../../../worker/geometry/polygon';
import { addressKey } from '../../../worker/mesh/addresses';
import { shownColourAt } from '../../../worker/mesh/colours';
import { detailAt } from '../../../worker/mesh/details';
import { decodeOffset } from '../../../worker/mesh/local-frame';
import { isPainted } from '../../../worker/mesh/paint';
import { handleAt } from '../../../worker/mesh/queries';
import { linkedCorners } from '../../../worker/mesh/stitch';
import { topologyOf } from '../../../worker/mesh/topology';
import type { LevelPoint } from '../../../worker/engine/engine';
import type { Editor } from './editor';

/** More selected points than this show no handles. */
const MAX_WITH_HANDLES = 12;
/** On screen. */
const CORNER_DISTANCE = 17;
/** A finer level's edges are a third of the way to the next point, which is too short to grab. */
export const DETAIL_HANDLE_SCALE = 1.4;

export interface HandleKnob {
  /** In the mesh's coordinates. */
  anchor: Point;
  vector: Point;
  /** The edge's index, or at a finer level the spoke's. */
  index: number;
  vertex: number;
}

export interface CornerKnob {
  /** On screen. */
  at: Point;
  /** As in `Picked`. */
  corner: number;
  colour: Rgba;
}

export function handleKnobs(editor: Editor): HandleKnob[] {
  const { session } = editor;
  const mesh = session.mesh.peek();
  const { points, addresses } = session.picked.peek();
  const [frame, point] = [editor.frame.peek(), pickedLevelPoint(editor)];
  if (frame && point) {
    return frame.spokes.map(([x, y], index) => {
      const [dx, dy] = decodeOffset(frame, detailAt(mesh, addresses[0])?.handles?.[index]);
      return {
        anchor: [point.x, point.y],
        vector: [DETAIL_HANDLE_SCALE * (x + dx), DETAIL_HANDLE_SCALE * (y + dy)],
        index,
        vertex: -1,
      };
    });
  }
  const topology = topologyOf(mesh);
  return (points.length > MAX_WITH_HANDLES ? [] : points).flatMap((vertex) => {
    const index = topology.vertexIndex.get(vertex) ?? 0;
    const anchor: Point = [mesh.vertices[index].x, mesh.vertices[index].y];
    return topology
      .edgesAt(index)
      .map((edge) => ({ anchor, vector: handleAt(mesh.edges[edge], vertex), index: edge, vertex }));
  });
}

export function cornerKnobs(editor: Editor): CornerKnob[] {
  const mesh = editor.session.mesh.peek();
  const { points, addresses } = editor.session.picked.peek();
  const handles = points.length + addresses.length === 1 ? handleKnobs(editor) : [];
  if (handles.length === 0) return [];
  const [x, y] = editor.screenOf(...handles[0].anchor);
  const directions = handles.map(({ anchor, vector }): Point => {
    const [tipX, tipY] = editor.screenOf(anchor[0] + vector[0], anchor[1] + vector[1]);
    return [tipX - x, tipY - y];
  });
  const between = (k: number): Point => {
    const angle =
      Math.atan2(directions[k][1], directions[k][0]) +
      angleBetween(...directions[k], ...directions[(k + 1) % directions.length]) / 2;
    return [x + CORNER_DISTANCE * Math.cos(angle), y + CORNER_DISTANCE * Math.sin(angle)];
  };
  const point = pickedLevelPoint(editor);
  if (point) {
    const detail = detailAt(mesh, point.address);
    const outside = editor.frame.peek()?.outside;
    return handles.flatMap((_, k) =>
      k === outside
        ? []
        : [
            {
              at: between(k),
              corner: k,
              colour: detail?.sectorColours?.[k] ?? detail?.colour ?? point.colour,
            },
          ],
    );
  }
  const topology = topologyOf(mesh);
  const fan = topology.fan(topology.vertexIndex.get(points[0]) ?? 0);
  // Paint flows round a point, so there only its edges can part the colours.
  return fan.length < 2 || (isPainted(mesh) && linkedCorners(mesh, fan[0]).length === fan.length)
    ? []
    : fan.map((half, k) => ({
        at: between(k),
        corner: mesh.faces[topology.faceOf[half]].id,
        colour: shownColourAt(mesh, half),
      }));
}

function pickedLevelPoint({ session, drawn }: Editor): LevelPoint | undefined {
  const [address] = session.picked.peek().addresses;
  return (
    address && drawn.peek()?.level?.points.find((point) => addressKey(point.address) === addressKey(address))
  );
}
