import { writeDocument } from '../document/document';
import type { MeshDocument } from '../document/mesh';
import { formatCount } from '../limits';
import { composeMeshes, type Composition } from '../raster/compose';
import { canvasView } from '../raster/views';
import { vectorise } from '../vectorise/vectorise';
import { countPatches, patchMeshes } from './patches/blocks';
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

export interface Exported {
  content: string | Uint8Array<ArrayBuffer>;
  layers?: number;
  patches?: number;
  /** For the user to see before the file is saved, if it is large. */
  sizeWarning?: string;
}

/** Beyond either, the user is told the size. */
const LARGE = { patches: 2000, bytes: 1e6 };

export function exportMeshes(
  document: MeshDocument,
  { format, scale, asPaths }: Export,
  { deflate, ...renderer }: Pick<Composition, 'draw' | 'surfaces'> & { deflate?: Deflate } = {},
): Exported {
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
  if (!asPaths) return asPatches(document, format);
  const vectors = vectorise(meshes, quality);
  return {
    content: (format === 'svg' ? artworkToSvg : artworkToPdf)(vectors.artwork(), canvas),
    layers: vectors.layers,
  };
}

function asPatches(document: MeshDocument, format: 'svg' | 'pdf'): Exported {
  const patched = patchMeshes(document.meshes, format);
  const patches = countPatches(patched);
  const content = (format === 'svg' ? meshesToSvg : meshesToPdf)(document, patched);
  if (patches <= LARGE.patches && content.length <= LARGE.bytes) return { content, patches };
  const size =
    content.length < 1e6
      ? `${Math.ceil(content.length / 1e3)} kB`
      : `${(content.length / 1e6).toFixed(1)} MB`;
  const sizeWarning = `The ${format.toUpperCase()} takes ${formatCount(patches)} patches and ${size}, so it may be slow to open and edit.`;
  return { content, patches, sizeWarning };
}
