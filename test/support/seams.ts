// Grey results over red: wherever more red shows than the bare outline lets through, there is a seam.
import { bevelSettings, raiseBevel } from '../../worker/contour/bevel';
import { contourVectors } from '../../worker/contour/vector';
import { DEFAULT_CONTOUR } from '../../worker/document/contour';
import { artworkToSvg } from '../../worker/formats/svg/write-artwork';
import { parseOutline } from '../../worker/geometry/outline';
import { textPath } from './glyphs';

export const GREYS = { space: 'srgb', stops: [0, 1].map((v) => ({ position: v, colour: [v, v, v, 1] })) };
const CANVAS = { width: 170, height: 100 };
const SHAPE = `${textPath('ag', 72, 'Inter', 3.3)}M112 8.4h38a12 12 0 0 1 12 12v60l-30-22-32 30v-68a12 12 0 0 1 12-12z`;
const STYLES = {
  arcs: {},
  'linear only': { gradients: 'linear' },
  'with a level top': { depth: 4 },
  bands: { bands: 40 },
  steps: { pattern: { ...DEFAULT_CONTOUR.pattern, steps: 3 } },
};

const overRed = (svg) => svg.replace('</defs>', '</defs><rect width="999" height="999" fill="#f00"/>');

/** `draw(svg, zoom)` gives RGBA pixels. Returns, for each style and zoom, the most red too much, of 255. */
export async function seamsIn(draw, spoil = (svg) => svg) {
  const outline = parseOutline([{ data: SHAPE, rule: 'nonzero' }]);
  const svgOf = (changes) => {
    const document = { ...DEFAULT_CONTOUR, ramp: GREYS, ...changes };
    return overRed(
      artworkToSvg(contourVectors(raiseBevel(outline, bevelSettings(document)), document), CANVAS),
    );
  };
  const bareSvg = svgOf({
    ramp: { ...GREYS, stops: GREYS.stops.map((stop) => ({ ...stop, colour: [0, 0, 0, 1] })) },
  });
  const found = [];
  for (const zoom of [1, 5]) {
    const bare = (await draw(bareSvg, zoom)).data;
    for (const [style, changes] of Object.entries(STYLES)) {
      const { data } = await draw(spoil(svgOf(changes)), zoom);
      const worst = { name: `${style} at ${zoom}x`, inside: 0, onOutline: 0 };
      for (let i = 0; i < data.length; i += 4) {
        const where = bare[i] === 0 ? 'inside' : 'onOutline';
        worst[where] = Math.max(worst[where], Math.abs(data[i] - data[i + 1] - bare[i]));
      }
      found.push(worst);
    }
  }
  return found;
}
