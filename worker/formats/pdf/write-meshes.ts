import type { Rgba } from '../../colour/rgba';
import type { MeshDocument } from '../../document/mesh';
import { boundsOf, growBox } from '../../geometry/box';
import { parseOutline } from '../../geometry/outline';
import { patchMeshes, type FilePatch } from '../patches/blocks';
import { numbers, PdfFile } from './file';
import { STREAM_ORDER } from './shadings';
import { clipOperators } from './write-artwork';

const PATCH_BYTES = 1 + 16 * 2 * 4 + 4 * 3 * 2;

/** Type 7 shadings. They have no alpha, so that goes into a grey copy, as a luminosity mask. */
export function meshesToPdf(
  { meshes, canvas }: MeshDocument,
  patched = patchMeshes(meshes, 'pdf'),
): Uint8Array<ArrayBuffer> {
  const file = new PdfFile(canvas);
  const content = meshes.map(({ clip }, i) => {
    const patches = patched[i].blocks.flat(2);
    let paint = shade(file, patches, ([r, g, b]) => [r, g, b]);
    if (patches.some(({ colours }) => colours.some(([, , , alpha]) => alpha < 0.999))) {
      paint = file.group(paint, { mask: shade(file, patches, ([, , , alpha]) => [alpha, alpha, alpha]) });
    }
    return `q ${clip ? clipOperators(parseOutline(clip)) : ''}\n${paint} Q`;
  });
  return file.finish(content.join('\n'));
}

function shade(file: PdfFile, patches: readonly FilePatch[], channelsOf: (colour: Rgba) => number[]): string {
  const box = growBox(boundsOf(patches.map(({ net }) => net)), 1);
  const [left, top, right, bottom] = [
    Math.floor(box.x),
    Math.floor(box.y),
    Math.ceil(box.x + box.width),
    Math.ceil(box.y + box.height),
  ];
  const view = new DataView(new ArrayBuffer(PATCH_BYTES * patches.length));
  patches.forEach(({ net, colours }, i) => {
    const start = PATCH_BYTES * i + 1;
    STREAM_ORDER.forEach((point, k) => {
      view.setUint32(start + 8 * k, Math.round(((net[2 * point] - left) / (right - left)) * 0xffffffff));
      view.setUint32(
        start + 8 * k + 4,
        Math.round(((net[2 * point + 1] - top) / (bottom - top)) * 0xffffffff),
      );
    });
    colours
      .flatMap(channelsOf)
      .forEach((value, k) => view.setUint16(start + 128 + 2 * k, Math.round(value * 0xffff)));
  });
  const format = `/BitsPerCoordinate 32 /BitsPerComponent 16 /BitsPerFlag 8 /Decode [${numbers([left, right, top, bottom])} 0 1 0 1 0 1]`;
  return `${file.name('Shading', file.add(`/ShadingType 7 /ColorSpace /DeviceRGB ${format}`, new Uint8Array(view.buffer)))} sh`;
}
