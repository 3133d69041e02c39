/** Which of the selected layers, and which of a layer's meshes, shows at a place. */
import type { Mesh } from '../../../worker/document/mesh';
import { NONE } from '../../../worker/geometry/half-edges';
import { invert, multiply, transformPoint, type Point } from '../../../worker/geometry/matrix';
import type { FilledPath } from '../../../worker/geometry/path';
import { faceAt } from '../../../worker/mesh/queries';
import type { Target } from '../../state/selection';
import { editLayer } from '../convert';
import { sessionOf, usableTargets } from '../sessions';
import type { Editor } from './editor';

let tester: OffscreenCanvasRenderingContext2D | null | undefined;

function covers(paths: readonly FilledPath[], [x, y]: Point): boolean {
  tester ??= new OffscreenCanvas(1, 1).getContext('2d');
  return paths.some(({ data, rule }) => tester?.isPointInPath(new Path2D(data), x, y, rule));
}

const meshIndexAt = (meshes: readonly Mesh[], place: Point): number =>
  meshes.findLastIndex(
    (mesh) =>
      (!mesh.clip || covers(mesh.clip, place)) &&
      faceAt(mesh, ...transformPoint(invert(mesh.placement), ...place)) !== NONE,
  );

/** If another shape than the one in the editor is on top at a place on screen: a way to edit that one. */
export function otherShapeAt({ session, camera }: Editor, screen: Point): (() => void) | undefined {
  const active = session.target.peek();
  const place = transformPoint(invert(camera.matrix.peek()), ...screen);
  const placeOn = ({ transform }: Target): Point =>
    active ? transformPoint(multiply(invert(transform), active.transform), ...place) : place;
  const layer = usableTargets
    .peek()
    .findLast(
      (target) => (target.paints?.fill || sessionOf(target)) && covers(target.paths, placeOn(target)),
    );
  if (layer && layer.id !== active?.id) return () => void editLayer(layer);
  const index = meshIndexAt(session.history.present.peek().meshes, place);
  return index < 0 || index === session.active.peek() ? undefined : () => session.activate(index);
}
