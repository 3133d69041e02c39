// Grey meshes as paths over red, as seams.ts has contours.
import { meshDocument } from '../../worker/document/mesh';
import { artworkToSvg } from '../../worker/formats/svg/write-artwork';
import { gridMesh } from '../../worker/mesh/builder';
import { recolour } from '../../worker/mesh/colours';
import { swirl } from '../../worker/mesh/looks';
import { vectorise } from '../../worker/vectorise/vectorise';

const CANVAS = { width: 100, height: 80 };
const DISC = [{ data: 'M12.3 40A36 36 0 0 1 84.3 40A36 36 0 0 1 12.3 40Z', rule: 'nonzero' }];
/** Meshes that abut go under a polygon, which matches this outline exactly. */
const KITE = [{ data: 'M10.5 30L45 4.5L90.5 36L56 76Z', rule: 'nonzero' }];
const grey = (level) => [level, level, level, 1];
const wavy = (x, y) => 0.5 + 0.2 * Math.sin(x / 17) * Math.cos(y / 23);
const gridIn = (x, width, colourOf, clip = DISC) => ({
  ...recolour(swirl(gridMesh({ x, y: 0, width, height: 80 }, 2, 2), 2), colourOf),
  clip,
});

const MESHES = {
  rows: [gridIn(0, 100, (_, { x, y }) => grey(wavy(x, y)))],
  'hard edges': [gridIn(0, 100, (_, { x, y }, { id }) => grey(wavy(x, y) + 0.08 * id - 0.12))],
  'meshes that abut': [0, 50.3].map((left) =>
    gridIn(left, 50.3, (_, { x, y }) => grey(wavy(x, y) - left / 300), KITE),
  ),
};

/** `draw(svg, zoom)` gives RGBA pixels. Returns, for each mesh and zoom, the most red too much, of 255. */
export async function meshSeamsIn(draw) {
  const svgOf = (meshes) =>
    artworkToSvg(vectorise(meshDocument(CANVAS, meshes).meshes, 0.3).artwork(), CANVAS).replace(
      '</defs>',
      '</defs><rect width="999" height="999" fill="#f00"/>',
    );
  const found = [];
  for (const [name, meshes] of Object.entries(MESHES)) {
    const [svg, bareSvg] = [svgOf(meshes), svgOf([gridIn(0, 100, () => grey(0), meshes[0].clip)])];
    for (const zoom of [1, 5]) {
      const [{ data: bare }, { data }] = [await draw(bareSvg, zoom), await draw(svg, zoom)];
      const worst = { name: `${name} at ${zoom}x`, inside: 0, onOutline: 0 };
      for (let i = 0; i < data.length; i += 4) {
        const where = bare[i] === 0 ? 'inside' : 'onOutline';
        worst[where] = Math.max(worst[where], Math.abs(data[i] - data[i + 1] - bare[i]));
      }
      found.push(worst);
    }
  }
  return found;
}
