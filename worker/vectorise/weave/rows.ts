/**
 * A cloth as layers. Each row is a linear gradient, seen through a mask whose alpha rises from the row before to
 * its own. That is bilinear interpolation, with no edge that shows and no blend mode.
 */
import type { ArtGroup, ArtPath } from '../../artwork/artwork';
import { filled, group, polygonPath } from '../../artwork/build';
import type { ArtFill } from '../../artwork/fills/fills';
import { TUCK_MARGIN } from '../../artwork/tuck';
import type { Rgba } from '../../colour/rgba';
import { boundsOf, growBox, type Box } from '../../geometry/box';
import { invert, multiply, transformPoint, transformPoints, type Matrix } from '../../geometry/matrix';
import { ringOf } from '../../geometry/polygon';
import type { Cloth } from './cloth';

/** As a share of the whole: how far a row runs on under the next, so that no seam opens when it is shown small. */
const OVERLAP = 1 / 12;

/** The first row is one path, and each other a group of a mask and a path. */
export const layersOf = ({ vs }: Cloth): number => 3 * vs.length - 2;

const fromGrid = ({ angle }: Cloth, toCanvas: Matrix): Matrix =>
  multiply(toCanvas, [Math.cos(angle), Math.sin(angle), -Math.sin(angle), Math.cos(angle), 0, 0]);

/** `toCanvas` only scales and shifts the picture that the cloth was fitted to. */
export function rowFill(cloth: Cloth, row: number, toCanvas: Matrix): ArtFill {
  const { us, vs, values } = cloth;
  const [first, last] = [us[0], us[us.length - 1]];
  const stops = us.map((u, i) => {
    const [red, green, blue] = values.subarray(3 * (row * us.length + i));
    const colour: Rgba = [Math.round(red) / 255, Math.round(green) / 255, Math.round(blue) / 255, 1];
    return { position: Number(((u - first) / (last - first)).toFixed(4)), colour };
  });
  if (stops.every(({ colour }) => String(colour) === String(stops[0].colour)))
    return { kind: 'solid', colour: stops[0].colour };
  const [from, to] = [first, last].map((u) => transformPoint(fromGrid(cloth, toCanvas), u, vs[row]));
  return { kind: 'linear', from, to, stops };
}

/** They cover `box`, which is on the canvas, and a little more. */
export function wovenRows(cloth: Cloth, box: Box, toCanvas: Matrix, decimals: number): ArtGroup['children'] {
  const { us, vs } = cloth;
  const place = fromGrid(cloth, toCanvas);
  const whole = boundsOf([transformPoints(invert(place), ringOf(growBox(box, TUCK_MARGIN)))]);
  const end = whole.y + whole.height;
  return vs.map((v, row): ArtPath | ArtGroup => {
    const top = row === 0 ? whole.y : vs[row - 1];
    const bottom = Math.min(end, (vs[row + 1] ?? end) + OVERLAP * whole.height);
    const strip = polygonPath(
      [transformPoints(place, ringOf({ ...whole, y: top, height: bottom - top }))],
      decimals,
    );
    const colour = filled(strip, [rowFill(cloth, row, toCanvas)]);
    if (row === 0) return colour;
    const [from, to] = [top, v].map((each) => transformPoint(place, us[0], each));
    const stops = [0, 1].map((alpha) => ({ position: alpha, colour: [1, 1, 1, alpha] as Rgba }));
    return group(`Row ${row + 1}`, [colour], filled(strip, [{ kind: 'linear', from, to, stops }]));
  });
}
