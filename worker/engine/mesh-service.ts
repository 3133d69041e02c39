import { transfer } from 'comlink';
import type { ArtPath, Artwork, ImageArtwork } from '../artwork/artwork';
import { group, outlineMask } from '../artwork/build';
import type { Rgba } from '../colour/rgba';
import { meshDocument, type Mesh, type MeshDocument } from '../document/mesh';
import { errorOf, fitPicture } from '../fit/fit';
import { asQuads, makePaintable, samplePicture } from '../fit/sample-picture';
import { keepLook } from '../fit/slopes/keep-look';
import { exportMeshes, type Export, type Exported } from '../formats/export';
import { remarksOn, type ImportedFile } from '../formats/imported';
import { withOverhang } from '../formats/overhang';
import { pictureKind, readPictureHeader } from '../formats/pictures/header';
import { encodePng } from '../formats/png';
import { toSwiftUi } from '../formats/swiftui';
import { longerSide, type Box } from '../geometry/box';
import { multiply, scaling, translation } from '../geometry/matrix';
import {
  formatOutline,
  outlineBounds,
  parseOutline,
  transformOutline,
  type Outline,
} from '../geometry/outline';
import type { FilledPath } from '../geometry/path';
import { asConverted, convertShape, type Layout } from '../layout/convert';
import type { Following, FollowReport } from '../layout/follow-layout';
import { mendFolds } from '../layout/mend';
import { composeMeshes, type Composition } from '../raster/compose';
import { extendPaint, type Picture } from '../raster/paint-sampler';
import { fillScale, fillView, paintView, type Canvas } from '../raster/views';
import type { Renderer } from '../render/renderer';
import { sampleDocument, type SampleName } from '../samples/samples';
import { surfaceOf } from '../surface/create-surface';
import { stretchOf } from '../surface/tessellate';
import { silhouetteOf } from '../vectorise/silhouette';
import { vectorise } from '../vectorise/vectorise';
import { decodePicture } from './decode-picture';

/** A picture file, and the box of the layer that it shows. A file, which has no box, is made to cover the outline. */
export interface PictureSource {
  bytes: Uint8Array;
  box?: Box;
}

/** Meshes on a layer that has yet to be made. */
export interface NewLayer {
  name: string;
  outline: ArtPath;
  document: MeshDocument;
}

export type OpenedFile =
  string | (Pick<ImportedFile, 'canvas' | 'pages'> & { layers: (NewLayer | string)[]; remarks: string[] });

/** Whole jobs on meshes, each from a fresh copy. */
export class MeshService {
  constructor(
    private readonly renderer: Renderer,
    private readonly report: (share: number) => void,
  ) {}

  /** What picture of a layer to ask Figma for. */
  pictureFrame(paths: FilledPath[], side: number): { box: Box; scale: number } {
    const { view, box } = paintView(outlineBounds(parseOutline(paths)), side);
    return { box, scale: view.matrix[0] };
  }

  async convert(paths: FilledPath[], layout: Layout, paint: Rgba | PictureSource): Promise<Mesh> {
    const outline = parseOutline(paths);
    const source = Array.isArray(paint) ? paint : await pictureOf(paint, outline);
    return asConverted(convertShape(outline, layout, source), layout);
  }

  /** Rows and columns that follow the shape, and what became of their corners. */
  async follow(
    paths: FilledPath[],
    following: Following,
    paint: Rgba | PictureSource,
  ): Promise<FollowReport & { mesh: Mesh }> {
    let report: FollowReport = { corners: [], remarks: [] };
    const mesh = await this.convert(
      paths,
      { ...following, kind: 'follow', onLaid: (laid) => (report = laid) },
      paint,
    );
    return { ...report, mesh };
  }

  /** Without a mesh, one is made. Without a budget, the picture is only sampled. */
  async fit(
    paths: FilledPath[],
    source: PictureSource,
    mesh: Mesh | undefined,
    budget: number | undefined,
  ): Promise<{ mesh: Mesh; error: number }> {
    const outline = parseOutline(paths);
    const picture = await pictureOf(source, outline);
    const fitted =
      mesh && !budget
        ? samplePicture(asQuads(mesh), picture)
        : fitPicture(picture, mesh ?? outlineBounds(outline), budget ?? 0, this.report);
    const clipped = { ...fitted, clip: mesh?.clip ?? paths };
    return { mesh: clipped, error: errorOf(clipped, picture) };
  }

  /** From the first bytes of a file. It may be of a kind that is then refused by name. */
  isPicture(start: Uint8Array): boolean {
    return pictureKind(start) !== undefined;
  }

  /** Upright. */
  pictureSize(bytes: Uint8Array): Canvas {
    const { width, height, orientation } = readPictureHeader(bytes);
    return orientation >= 5 ? { width: height, height: width } : { width, height };
  }

  keepLook(before: Mesh, after: Mesh): Mesh {
    return keepLook(before, after);
  }

  makePaintable(mesh: Mesh): Mesh {
    return makePaintable(mesh);
  }

  /** Undefined if nothing helps. */
  mend(mesh: Mesh): Mesh | undefined {
    const mended = mendFolds(mesh, 'any');
    return mended === mesh ? undefined : mended;
  }

  sample(name: SampleName, canvas?: Canvas): MeshDocument {
    return sampleDocument(name, canvas);
  }

  estimate(
    document: MeshDocument,
    paths: FilledPath[],
    wantsVectors: boolean,
  ): { layers: number; error: number; imageScale: number } {
    const { layers, error } = wantsVectors
      ? vectorise(document.meshes, document.quality)
      : { layers: 0, error: 0 };
    return {
      layers,
      error,
      imageScale: fillScale(outlineBounds(parseOutline(paths)), document.output.scale),
    };
  }

  artwork(
    { meshes, grain, output, quality }: MeshDocument,
    paths: FilledPath[],
    isOnStroke = false,
  ): Artwork {
    if (output.kind === 'vector') return vectorise(meshes, quality).artwork();
    const { view, box } = fillView(outlineBounds(parseOutline(paths)), output.scale);
    const png = encodePng(
      composeMeshes(meshes, view, {
        clip: meshes.length > 1 ? 'apply' : 'bleed',
        grain,
        softensCreases: true,
        draw: this.draw,
      }),
    );
    const image: ImageArtwork = { kind: 'image', png, box };
    // A fill cannot show on a stroke, so there the image needs a layer of its own.
    if (isOnStroke)
      return group('Gradient mesh', [{ ...outlineMask(parseOutline(paths)), fills: [], paint: image }]);
    return transfer(image, [png.buffer]);
  }

  /** The document on a layer that has the outline of its meshes. */
  ownLayer(document: MeshDocument, name: string): NewLayer {
    return newLayer(document, name);
  }

  async open(bytes: Uint8Array, page: number): Promise<OpenedFile> {
    // The readers and their libraries are set up on first use, to keep them out of the start.
    const { readMeshFile } = await import('../formats/read-file');

    const file = readMeshFile(bytes, { page, keepsArtwork: true });
    if (typeof file === 'string') return file;
    const layers = file.layers.map((layer) =>
      typeof layer === 'string'
        ? layer
        : newLayer(meshDocument(file.canvas, [layer]), layer.name ?? 'Gradient mesh'),
    );
    return { canvas: file.canvas, pages: file.pages, layers, remarks: remarksOn(file) };
  }

  /** JSON keeps the layer's own box, by which it is fitted to a layer again. */
  export(document: MeshDocument, options: Export): Exported {
    return exportMeshes(options.format === 'json' ? document : withOverhang(document), options, {
      draw: this.draw,
    });
  }

  swiftUi(document: MeshDocument, active: number): { code: string; lost: string[] } {
    return toSwiftUi(document, document.meshes[active]);
  }

  private readonly draw: Composition['draw'] = (surface, view) => this.renderer.pixels(surface, view);
}

async function pictureOf({ bytes, box }: PictureSource, outline: Outline): Promise<Picture> {
  const pixels = await decodePicture(bytes);
  if (box)
    return extendPaint(
      {
        pixels,
        matrix: multiply(
          scaling(pixels.width / box.width, pixels.height / box.height),
          translation(-box.x, -box.y),
        ),
      },
      outline,
    );
  const { x, y, width, height } = outlineBounds(outline);
  const scale = Math.min(pixels.width / width, pixels.height / height);
  return {
    pixels,
    matrix: [
      scale,
      0,
      0,
      scale,
      pixels.width / 2 - scale * (x + width / 2),
      pixels.height / 2 - scale * (y + height / 2),
    ],
  };
}

/** Each mesh brings its clip if it has one, and else its own boundary. The layer's corner becomes the origin. */
function newLayer(document: MeshDocument, name: string): NewLayer {
  const pixel = longerSide(document.canvas) / 1000;
  const outlines = document.meshes.map((mesh) =>
    mesh.clip ? parseOutline(mesh.clip) : silhouetteOf(surfaceOf(mesh, 0), pixel / stretchOf(mesh.placement)),
  );
  const outline = outlineMask(
    outlines
      .flat()
      .map(({ path, rule }) => ({ path: path.map(({ curves }) => ({ curves, isClosed: true })), rule })),
  );
  const { x, y, width, height } = outline.box;
  const shift = translation(-x, -y);
  const meshes = document.meshes.map((mesh, i) => ({
    ...mesh,
    placement: multiply(shift, mesh.placement),
    clip: formatOutline(transformOutline(shift, outlines[i])),
  }));
  return { name, outline, document: { ...document, canvas: { width, height }, meshes } };
}
