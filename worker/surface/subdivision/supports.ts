/**
 * The points that a leaf is made from. A quad whose surroundings are regular is exactly a bicubic B-spline, and
 * needs no more subdivision. One that is still irregular at its depth is drawn flat between its corners' limits.
 */
import { NONE } from '../../geometry/half-edges';
import { netIndex } from '../../mesh/quad-net';
import type { Limit, Net } from './net';
import { nextInQuad, oppositeInQuad, previousInQuad } from './quads';
import { isCrease } from './rules';

/** A spline's controls are a 4 x 4 net as a `Patch` has it, with the quad's own corners as the four inner points. */
export const SPLINE_POINTS = 16;

/** For each corner of the quad, the places in that net of: itself, and the points beyond the edge after it, the edge before, and both. */
const PLACES = [0, 1, 2, 3].map((corner) => ({
  own: netIndex(corner, 1, 1),
  pastAfter: netIndex(corner, 1, 0),
  pastBefore: netIndex(corner, 0, 1),
  pastBoth: netIndex(corner, 0, 0),
}));

/** The kinds of vertex. 0 is for one that has not been looked at. */
const SMOOTH = 1;
const ON_CREASE = 2;
const CORNER = 3;
const IRREGULAR = 4;

export class Supports {
  /** SPLINE_POINTS for each quad that `findSpline` has accepted, with NONE beyond a crease. */
  readonly controls: Int32Array;
  /** Per quad. */
  readonly isSpline: Uint8Array;
  /** Per vertex. It is made when first needed, because cutting the net adds vertices. */
  private kinds: Uint8Array | undefined;

  constructor(private readonly net: Net) {
    this.isSpline = new Uint8Array(net.vertexOf.length / 4);
    this.controls = new Int32Array(SPLINE_POINTS * this.isSpline.length);
  }

  /** Notes a quad's controls, if it is regular. */
  findSpline(quad: number): boolean {
    const { net, controls } = this;
    const { vertexOf, twinOf } = net;
    const kinds = (this.kinds ??= new Uint8Array(net.pin.length));
    let isAllSmooth = true;
    for (let half = 4 * quad; half < 4 * quad + 4; half++) {
      const kind = (kinds[vertexOf[half]] ||= this.kindOf(half));
      if (kind === SMOOTH) continue;
      if (!this.isRegularBeside(half, kind)) return false;
      isAllSmooth = false;
    }
    for (let corner = 0, at = SPLINE_POINTS * quad; corner < 4; corner++) {
      const { own, pastAfter, pastBefore, pastBoth } = PLACES[corner];
      const half = 4 * quad + corner;
      const before = previousInQuad(half);
      // The half-edges that leave the points beyond the two edges.
      const across = !isAllSmooth && net.sharpnessOf(half) > 0 ? NONE : oppositeInQuad(twinOf[half]);
      const behind = !isAllSmooth && net.sharpnessOf(before) > 0 ? NONE : previousInQuad(twinOf[before]);
      controls[at + own] = vertexOf[half];
      controls[at + pastAfter] = across === NONE ? NONE : vertexOf[across];
      controls[at + pastBefore] = behind === NONE ? NONE : vertexOf[behind];
      controls[at + pastBoth] =
        across === NONE || behind === NONE ? NONE : vertexOf[oppositeInQuad(twinOf[behind])];
    }
    this.isSpline[quad] = 1;
    return true;
  }

  cornerLimit(quad: number, corner: number): Limit {
    return this.net.limitOf(4 * quad + corner);
  }

  /** All that a leaf depends on, some perhaps twice. */
  forEachPoint(quad: number, visit: (point: number) => void): void {
    if (this.isSpline[quad]) {
      for (let k = SPLINE_POINTS * quad; k < SPLINE_POINTS * (quad + 1); k++)
        if (this.controls[k] !== NONE) visit(this.controls[k]);
    } else {
      for (let corner = 0; corner < 4; corner++)
        for (const point of this.cornerLimit(quad, corner).vertices) visit(point);
    }
  }

  /** Whether the quad of `half` is regular at a vertex that is not smooth. */
  private isRegularBeside(half: number, kind: number): boolean {
    const { net } = this;
    if (kind === IRREGULAR) return false;
    const before = previousInQuad(half);
    const [isAfterSharp, isBeforeSharp] = [net.sharpnessOf(half) > 0, net.sharpnessOf(before) > 0];
    if (kind === CORNER) return isAfterSharp && isBeforeSharp;
    // A crease is regular on a side where two quads lie.
    if (isAfterSharp === isBeforeSharp) return false;
    return (
      net.sharpnessOf(isAfterSharp ? previousInQuad(net.twinOf[before]) : nextInQuad(net.twinOf[half])) > 0
    );
  }

  private kindOf(half: number): number {
    const { net } = this;
    const pin = net.pin[net.vertexOf[half]];
    if (pin === 0 && net.smoothValence(half) === 4) return SMOOTH;
    const fan = net.fan(half);
    let creases = net.twinOf[fan[0]] === NONE ? 1 : 0;
    for (const each of fan) {
      const sharpness = net.sharpnessOf(each);
      if (isCrease(sharpness)) creases++;
      else if (sharpness > 0) return IRREGULAR;
    }
    if (isCrease(pin) || creases > 2) return CORNER;
    if (pin > 0) return IRREGULAR;
    return creases === 2 ? ON_CREASE : IRREGULAR;
  }
}
