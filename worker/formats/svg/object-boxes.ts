import { boundsOf, type Box } from '../../geometry/box';
import { invert, transformPoints, type Matrix } from '../../geometry/matrix';
import { pathBounds } from '../../geometry/path';
import { ringOf, type Ring } from '../../geometry/polygon';
import { remember } from '../../remember';
import type { SvgShape } from './drawing';

/** The box round a shape's path and its dots, in its own coordinates. */
export const ownBoxOf = ({ path, dots }: SvgShape): Box =>
  boundsOf([path.length > 0 ? ringOf(pathBounds(path)) : [], ...dots]);

/** An element's coordinates, and what lies in it. */
interface Frame {
  matrix: Matrix;
  content: SvgShape | Frame[];
}

const boxOf = remember(({ matrix, content }: Frame): Box => {
  if (!Array.isArray(content)) return ownBoxOf(content);
  return boundsOf(content.map((frame) => transformPoints(invert(matrix), cornersOf(frame))));
});

const cornersOf = (frame: Frame): Ring => transformPoints(frame.matrix, ringOf(boxOf(frame)));

/**
 * The boxes that `objectBoundingBox` and `fill-box` measure in. They leave out strokes and clips. As in browsers, a
 * group's box holds its members' boxes, which is more than their shapes if they are turned.
 */
export class ObjectBoxes {
  /** For each shape, the outermost element round it that has been read. */
  private readonly outermost = new WeakMap<SvgShape, Frame>();

  /** Called for each element after its members. Gives its box in its own coordinates, which few will ask for. */
  enclose(shapes: readonly SvgShape[], matrix: Matrix): () => Box {
    const members = shapes.map(
      (shape) => this.outermost.get(shape) ?? { matrix: shape.matrix, content: shape },
    );
    const frame = { matrix, content: [...new Set(members)] };
    for (const shape of shapes) this.outermost.set(shape, frame);
    return () => boxOf(frame);
  }
}
