import type { ArtGroup, ArtPath } from '../../artwork/artwork';
import { holdsScreened, separateChannels } from '../../artwork/build';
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

/** Paths with axial shadings. Fills are opaque: artwork carries alpha in masks and in groups' opacity. */
export function artworkToPdf(art: ArtGroup, canvas: Canvas): Uint8Array<ArrayBuffer> {
  const file = new PdfFile(canvas);
  const paintsFor = ({ box }: ArtPath): PdfPaints => ({
    flat: (colour) => `${numbers(colour.slice(0, 3))} rg ${numbers([0, 0, box.width, box.height])} re f`,
    shading(type, coordinates, stops) {
      const place = `/Coords [${numbers(coordinates)}] /Extend [true true]`;
      const shading = file.add(
        `/ShadingType ${type} /ColorSpace /DeviceRGB ${place} /Function ${rampFunction(stops)}`,
      );
      return `${file.name('Shading', shading)} sh`;
    },
  });
  const write = (node: ArtPath | ArtGroup): string => {
    if (node.kind === 'path') {
      const fills = node.fills.map((fill) => kindOf(fill).pdf(fill, paintsFor(node))).join('\n');
      return `q 1 0 0 1 ${numbers([node.box.x, node.box.y])} cm ${clipOperators(parseOutline(node.paths))}\n${fills} Q`;
    }
    const { mask, opacity, isScreened } = node;
    let content = node.children.map(write).join('\n');
    if (mask?.kind === 'group' || opacity < 1 || isScreened || holdsScreened(node)) {
      content = file.group(content, {
        opacity,
        isScreened,
        mask: mask?.kind === 'group' ? write(mask) : undefined,
      });
    }
    if (mask?.kind !== 'path') return content;
    const outline = transformOutline(translation(mask.box.x, mask.box.y), parseOutline(mask.paths));
    return `q ${clipOperators(outline)}\n${content} Q`;
  };
  return file.finish(write(separateChannels(art)));
}

/** PDF clips to one path under one rule, so several are united first, as a fine polygon. */
export function clipOperators(outline: Outline): string {
  if (outline.length === 1)
    return `${pathOperators(outline[0].path)} ${outline[0].rule === 'evenodd' ? 'W*' : 'W'} n`;
  const tolerance = toleranceFor(longerSide(outlineBounds(outline))) / 10;
  return `${pathOperators(ringsToPath(outlineRings(outline, { tolerance, maxTurn: Infinity })))} W n`;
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
