import { EMPTY_MESH, type Blending } from '../document/mesh';
import type { Curve } from '../geometry/bezier';
import { edgeAlong, GREY } from '../mesh/builder';
import { buildPatch } from '../surface/build-patch';
import { isFolded } from '../surface/folds';

/** Tells whether a face with given sides would fold. Layouts ask about the same faces again and again. */
export class FoldTester {
  private readonly known = new Map<number, boolean>();

  /** A face must hold in each of the `blendings`. */
  constructor(private readonly blendings: readonly Blending[]) {}

  has(sides: readonly Curve[]): boolean {
    let key = 0;
    for (const curve of sides)
      key = Math.sin(curve.reduce((sum, value) => sum * Math.LN2 + value, 1e3 * key));
    let isFound = this.known.get(key);
    if (isFound === undefined) this.known.set(key, (isFound = this.test(sides)));
    return isFound;
  }

  private test(sides: readonly Curve[]): boolean {
    const mesh = {
      ...EMPTY_MESH,
      vertices: sides.map(([x, y], id) => ({ id, x, y })),
      edges: sides.map((curve, i) => edgeAlong(i, (i + 1) % sides.length, curve)),
      faces: [{ id: 0, corners: sides.map((_, vertex) => ({ vertex, colour: GREY })) }],
    };
    // They differ only on quads.
    const blendings = sides.length === 4 ? this.blendings : this.blendings.slice(0, 1);
    return blendings.some((blending) => isFolded(buildPatch({ ...mesh, blending }, 0)));
  }
}
