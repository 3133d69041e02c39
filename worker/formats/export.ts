import { writeDocument } from '../document/document';
import type { MeshDocument } from '../document/mesh';
import { composeMeshes, type Composition } from '../raster/compose';
import { canvasView } from '../raster/views';
import { vectorise } from '../vectorise/vectorise';
import { artworkToPdf } from './pdf/write-artwork';
import { meshesToPdf } from './pdf/write-meshes';
import { encodePng, type Deflate } from './png';
import { artworkToSvg } from './svg/write-artwork';
import { meshesToSvg } from './svg/write-meshes';

export const FORMATS = ['svg', 'png', 'pdf', 'json'] as const;
export type Format = (typeof FORMATS)[number];

export interface Export {
  format: Format;
  /** For PNG. */
  scale: number;
  /** For SVG and PDF: linear-gradient paths instead of meshes. */
  asPaths?: boolean;
}

export function exportMeshes(
  document: MeshDocument,
  { format, scale, asPaths }: Export,
  { deflate, ...renderer }: Pick<Composition, 'draw' | 'surfaces'> & { deflate?: Deflate } = {},
): { content: string | Uint8Array<ArrayBuffer>; layers?: number } {
  const { meshes, canvas, grain, quality } = document;
  if (format === 'json') return { content: writeDocument(document) };
  if (format === 'png')
    return {
      content: encodePng(
        composeMeshes(meshes, canvasView(canvas, scale), {
          clip: 'apply',
          grain,
          softensCreases: true,
          ...renderer,
        }),
        deflate,
      ),
    };
  if (!asPaths) return { content: (format === 'svg' ? meshesToSvg : meshesToPdf)(document) };
  const vectors = vectorise(meshes, quality);
  return {
    content: (format === 'svg' ? artworkToSvg : artworkToPdf)(vectors.artwork(), canvas),
    layers: vectors.layers,
  };
}
