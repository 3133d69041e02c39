// Our own shapes, each in a palette, and again with 70% shading.
import { FIGURES } from '../test/support/figures';
import { encodePng } from '../worker/formats/png';
import { fitInto, IDENTITY, multiply, translation } from '../worker/geometry/matrix';
import { formatOutline, outlineBounds, parseOutline, transformOutline } from '../worker/geometry/outline';
import { outlineMesh } from '../worker/layout/outline-layout';
import { spreadPalette } from '../worker/layout/spread-palette';
import { PALETTES } from '../worker/mesh/looks';
import { composeMeshes } from '../worker/raster/compose';
import { drawn, image, svg } from './sheets';

const [COLUMNS, SIDE, MARGIN] = [6, 150, 12];
/** Palettes run from nearly black to nearly white, and both ends must show. */
const PAPER = '#c9cddc';
const NAMES = ['Sunset', 'Aurora', 'Candy', 'Citrus', 'Ocean', 'Peach', 'Night'];

/** As PNG. */
export default function meshLookSheet() {
  const meshes = Object.values(FIGURES).flatMap((data, i) => {
    const outline = parseOutline([{ data, rule: 'nonzero' }]);
    const colours = PALETTES[NAMES[i % NAMES.length]];
    const [mesh] = spreadPalette(
      [{ mesh: outlineMesh(outline, 0.25), transform: IDENTITY, kind: 0, colours }],
      0,
    );
    return [undefined, { angle: 315, strength: 0.7 }].map((shading, row) => {
      const cell = translation(SIDE * (i % COLUMNS), SIDE * (2 * Math.floor(i / COLUMNS) + row));
      const placement = multiply(cell, fitInto(outlineBounds(outline), SIDE, SIDE, MARGIN));
      return { ...mesh, shading, placement, clip: formatOutline(transformOutline(placement, outline)) };
    });
  });
  const view = { width: COLUMNS * SIDE, height: SIDE * Math.ceil(meshes.length / COLUMNS), matrix: IDENTITY };
  const picture = image(encodePng(composeMeshes(meshes, view, { clip: 'apply' })), view);
  return drawn(svg(view, `<rect width="100%" height="100%" fill="${PAPER}"/>${picture}`)).asPng();
}
