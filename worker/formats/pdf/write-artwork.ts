import type { ArtGroup, ArtPath } from '../../artwork/artwork';
import { isClip, recolouredPath, separateChannels } from '../../artwork/build';
import { alphaAsGrey } from '../../artwork/coats';
import type { Stop } from '../../colour/ramp';
import type { PdfPaints } from '../../artwork/fills/fill-kind';
import { kindOf } from '../../artwork/fills/fills';
import { longerSide } from '../../geometry/box';
import { toleranceFor } from '../../geometry/flatten';
import { translation } from '../../geometry/matrix';
import {
  outlineBounds,
  outlineRings,
  parseOutline,
  transformOutline,
  type Outline,
} from '../../geometry/outline';
import { ringsToPath } from '../../geometry/path';
import type { Canvas } from '../../raster/views';
import { numbers, pathOperators, PdfFile } from './file';

/** Paths with axial and radial shadings. Fills are opaque: artwork carries alpha in masks and in groups' opacity. */
export function artworkToPdf(art: ArtGroup, canvas: Canvas): Uint8Array<ArrayBuffer> {
  const file = new PdfFile(canvas);
  const paintsFor = (outline: Outline): PdfPaints => ({
    flat: (colour) => `${numbers(colour.slice(0, 3))} rg ${drawn(outline, 'f')}`,
    shading(type, coordinates, stops) {
      const place = `/Coords [${numbers(coordinates)}] /Extend [true true]`;
      const shading = file.add(
        `/ShadingType ${type} /ColorSpace /DeviceRGB ${place} /Function ${rampFunction(stops)}`,
      );
      return `${clipOperators(outline)} ${file.name('Shading', shading)} sh`;
    },
  });
  const write = (node: ArtPath | ArtGroup): string => {
    if (node.kind === 'path') {
      const paints = paintsFor(parseOutline(node.paths));
      const place = `1 0 0 1 ${numbers([node.box.x, node.box.y])} cm`;
      return node.fills.map((fill) => `q ${place} ${kindOf(fill).pdf(fill, paints)} Q`).join('\n');
    }
    const { mask, opacity, blend } = node;
    let content = node.children.map(write).join('\n');
    const isFaded = mask !== undefined && !isClip(mask);
    if (isFaded || opacity < 1 || blend) {
      content = file.group(content, {
        opacity,
        blend,
        mask: isFaded ? write(mask.kind === 'path' ? recolouredPath(mask, alphaAsGrey) : mask) : undefined,
      });
    }
    if (isFaded || mask?.kind !== 'path') return content;
    const outline = transformOutline(translation(mask.box.x, mask.box.y), parseOutline(mask.paths));
    return `q ${clipOperators(outline)}\n${content} Q`;
  };
  return file.finish(write(separateChannels(art)));
}

export const clipOperators = (outline: Outline): string => `${drawn(outline, 'W')} n`;

/** PDF fills, or clips to, one path under one rule. So several are united first, as a fine polygon. */
function drawn(outline: Outline, operator: 'f' | 'W'): string {
  if (outline.length === 1)
    return `${pathOperators(outline[0].path)} ${operator}${outline[0].rule === 'evenodd' ? '*' : ''}`;
  const tolerance = toleranceFor(longerSide(outlineBounds(outline))) / 10;
  return `${pathOperators(ringsToPath(outlineRings(outline, { tolerance, maxTurn: Infinity })))} ${operator}`;
}

function rampFunction(stops: readonly Stop[]): string {
  const spans = stops
    .slice(1)
    .flatMap((to, i) => (to.position > stops[i].position ? [{ from: stops[i], to }] : []));
  const rgb = ({ colour }: Stop): string => `[${numbers(colour.slice(0, 3))}]`;
  const pieces = spans.map(
    ({ from, to }) => `<< /FunctionType 2 /Domain [0 1] /N 1 /C0 ${rgb(from)} /C1 ${rgb(to)} >>`,
  );
  const bounds = numbers(spans.slice(1).map(({ from }) => from.position));
  return `<< /FunctionType 3 /Domain [0 1] /Functions [${pieces.join(' ')}] /Bounds [${bounds}] /Encode [${'0 1 '.repeat(spans.length)}] >>`;
}
