import { transfer } from 'comlink';
import { EMPTY_MESH, type Address, type Blending, type Mesh } from '../document/mesh';
import { fitInto, multiply, transformBox } from '../geometry/matrix';
import { formatPath, pathBounds, transformPath } from '../geometry/path';
import { applyChange, type MeshChange } from '../mesh/change';
import type { Frame } from '../mesh/local-frame';
import { boundaryPath, edgeCurve, faceCurves } from '../mesh/queries';
import { changed } from '../mesh/topology';
import { composeMeshes, type Composition } from '../raster/compose';
import { visibleBox, type Pixels, type View } from '../raster/pixels';
import type { Canvas } from '../raster/views';
import { canvasOf, type Renderer } from '../render/renderer';
import { shortfallsOfSurface, type AnySurface } from '../surface/create-surface';
import { framesAt, levelView, type LevelView } from '../surface/subdivision/level-points';
import { SubdivisionSurface } from '../surface/subdivision/subdivision-surface';
import { stretchOf } from '../surface/tessellate';

export interface DrawRequest {
  view: View;
  clip: Composition['clip'];
  grain: number;
  /** The mesh that is being edited, and the level shown of it. */
  active: number;
  level: number;
  /** Device pixels to a CSS pixel. */
  density: number;
}

export interface EditorPicture {
  picture: ImageBitmap;
  /** Of the active mesh, by index. */
  folds: number[];
  /** What its interpolant does not show of it. */
  shortfalls: string[];
  level?: LevelView;
}

export interface CompareOptions {
  bands: boolean;
  network: boolean;
  folds: boolean;
}

/** Levels of 255 to an iso-band. */
const BAND = 24;

/** Keeps a copy of the meshes in the editor, so that a drag sends and recomputes only what it changes. */
export class EditorService {
  private meshes: Mesh[] = [];
  private readonly surfaces: AnySurface[] = [];

  constructor(private readonly renderer: Renderer) {}

  /** With `isFresh` the changes are from nothing. */
  receive(changes: MeshChange[], isFresh: boolean): void {
    this.meshes = changes.map((change, i) =>
      applyChange(isFresh ? EMPTY_MESH : (this.meshes[i] ?? EMPTY_MESH), change),
    );
  }

  draw({ view, clip, grain, active, level, density }: DrawRequest): EditorPicture {
    const picture = canvasOf(
      this.compose(this.meshes, view, { clip, grain, surfaces: this.surfaces }),
    ).transferToImageBitmap();
    const surface = this.surfaces[active];
    const matrix = multiply(view.matrix, surface.mesh.placement);
    const points =
      level > 0 && surface instanceof SubdivisionSurface
        ? levelView(surface, level, visibleBox({ ...view, matrix }), stretchOf(matrix) / density)
        : undefined;
    return transfer(
      { picture, folds: surface.foldedFaces(), shortfalls: shortfallsOfSurface(surface), level: points },
      [picture],
    );
  }

  frames(active: number, addresses: Address[]): Frame[] {
    const surface = this.surfaces[active];
    return framesAt(
      this.meshes[active],
      addresses,
      surface instanceof SubdivisionSurface ? surface.hierarchy.plan.depth : 2,
    );
  }

  /** The active mesh, unclipped, with another way of blending. */
  variant(
    active: number,
    blending: Partial<Blending>,
    size: Canvas,
    options: CompareOptions,
  ): Omit<EditorPicture, 'level'> {
    const mesh = changed(this.meshes[active], { blending: { ...this.meshes[active].blending, ...blending } });
    const matrix = fitInto(
      transformBox(mesh.placement, pathBounds(boundaryPath(mesh))),
      size.width,
      size.height,
      0.05 * size.width,
    );
    const surfaces: AnySurface[] = [];
    const pixels = this.compose([mesh], { ...size, matrix }, { clip: 'ignore', surfaces });
    if (options.bands)
      pixels.data.forEach((value, i) => i % 4 < 3 && (pixels.data[i] = BAND * Math.round(value / BAND)));

    const canvas = canvasOf(pixels);
    const context = canvas.getContext('2d');
    const folds = surfaces[0].foldedFaces();
    const pathOf = (lines: number[][][]): Path2D =>
      new Path2D(
        formatPath(
          transformPath(
            multiply(matrix, mesh.placement),
            lines.map((curves) => ({ curves, isClosed: false })),
          ),
          2,
        ),
      );
    if (context) context.lineWidth = Math.max(1, size.width / 200);
    if (context && options.network)
      Object.assign(context, { strokeStyle: '#000a' }).stroke(
        pathOf(mesh.edges.map((edge) => [edgeCurve(mesh, edge)])),
      );
    if (context && options.folds) {
      const path = pathOf(folds.map((face) => faceCurves(mesh, face)));
      Object.assign(context, {
        strokeStyle: '#f24822',
        fillStyle: '#f2482255',
        lineWidth: 2 * context.lineWidth,
      }).fill(path);
      context.stroke(path);
    }
    const picture = canvas.transferToImageBitmap();
    return transfer({ picture, folds, shortfalls: shortfallsOfSurface(surfaces[0]) }, [picture]);
  }

  private compose(meshes: readonly Mesh[], view: View, options: Composition): Pixels {
    return composeMeshes(meshes, view, {
      ...options,
      draw: (surface, own) => this.renderer.quickPixels(surface, own),
    });
  }
}
