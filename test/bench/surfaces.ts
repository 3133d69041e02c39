import { INTERPOLANTS, QUAD_GEOMETRIES } from '../../worker/document/mesh';
import { gridOf } from '../../worker/mesh/colour-grid';
import { movePoints } from '../../worker/mesh/move';
import { Stroke } from '../../worker/mesh/paint';
import { topologyOf } from '../../worker/mesh/topology';
import { composeMeshes } from '../../worker/raster/compose';
import { canvasView } from '../../worker/raster/views';
import { surfaceOf } from '../../worker/surface/create-surface';
import { PatchSurface } from '../../worker/surface/patch-surface';
import { SubdivisionSurface } from '../../worker/surface/subdivision/subdivision-surface';
import { grid8, mesh65 } from '../support/meshes';
import { medianMs } from './timing';

/** Each call moves the next inner vertex. */
export function dragger(mesh) {
  const inner = mesh.vertices.filter((_, vertex) => !topologyOf(mesh).isOnBoundary(vertex));
  let count = 0;
  return () => {
    const step = Math.floor(count / inner.length) % 2 ? -1 : 1;
    return (mesh = movePoints(mesh, new Map([[inner[count++ % inner.length].id, 1]]), [2 * step, step]));
  };
}

/** A copy of a mesh shares no cached topology with it. */
export const uncached = (mesh) => ({ ...mesh });

/** The finished picture on the CPU, dithered and antialiased. Its peer is Cairo's mesh pattern. */
export function raster() {
  const mesh = grid8();
  const view = canvasView({ width: 1920, height: 1080 }, 1);
  return { drawMs: medianMs(() => composeMeshes([uncached(mesh)], view, { clip: 'apply' })) };
}

/** Four levels after the ternary step. Its peer is OpenSubdiv. */
export function subdivision() {
  const mesh = mesh65({ interpolant: 'subdivision' });
  const buildMs = medianMs(() => new SubdivisionSurface().updateAtDepth(uncached(mesh), 4), 41, 6000);
  const surface = new SubdivisionSurface();
  surface.updateAtDepth(mesh, 4);
  const drag = dragger(mesh);
  return {
    triangles: surface.tiles.reduce((sum, { rate }) => sum + 2 * rate * rate, 0),
    buildMs,
    dragMs: medianMs(() => surface.updateAtDepth(drag(), 4), 200),
  };
}

/** From a moved vertex to what the GPU draws, at twice the mesh's size. Hettinga et al. 2019 need up to 491 ms. */
export function patches() {
  const blendings = [
    ...QUAD_GEOMETRIES.map((quadGeometry) => [
      `quad, ${quadGeometry}`,
      { interpolant: 'quad', quadGeometry },
    ]),
    ...INTERPOLANTS.slice(1).map((interpolant) => [interpolant, { interpolant }]),
    ['cubic-mean-value, fitted', { interpolant: 'cubic-mean-value', gradients: 'fitted' }],
  ];
  return Object.fromEntries(
    blendings.map(([name, blending]) => {
      const mesh = mesh65(blending);
      const [surface, drag] = [surfaceOf(mesh, 2), dragger(mesh)];
      const everything = surface.bounds();
      const move = () => {
        surface.update(drag(), 2);
        if (surface instanceof PatchSurface) surface.pieces(everything);
      };
      return [name, { moveMs: medianMs(move, 200) }];
    }),
  );
}

/** One pointer move of 12 px with a brush 120 px wide, on 64 patches of resolution 128: a million samples. */
export function brush() {
  const plain = grid8();
  const faces = plain.faces.map((face) => ({ ...face, grid: gridOf(128, (u, v) => [u, v, 0.5, 1]) }));
  const moveMs = (kind) => {
    const stroke = new Stroke(
      { ...plain, faces },
      { kind, colour: [1, 0, 0, 1], radius: 60, softness: 0.6, opacity: 0.8 },
    );
    let count = 0;
    const move = () => {
      const angle = 0.03 * count++;
      stroke.moveTo({
        point: [500 + count + 400 * Math.cos(angle), 540 + 400 * Math.sin(angle)],
        pressure: 1,
      });
    };
    return medianMs(move, 200);
  };
  return { brushMs: moveMs('brush'), smoothMs: moveMs('smooth'), pencilMs: moveMs('pencil') };
}
