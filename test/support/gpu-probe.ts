// Runs in a browser: draws a series of meshes with one renderer, as the editor does, beside fresh CPU drawings.
import { readDocument } from '../../worker/document/document';
import { applyChange } from '../../worker/mesh/change';
import { composeMeshes } from '../../worker/raster/compose';
import { Renderer } from '../../worker/render/renderer';
import { errorsOf, insideOf } from './pictures';

const warnings = [];
const renderer = new Renderer((message) => warnings.push(message));
let gpuReads = 0;
const { readPixels } = WebGL2RenderingContext.prototype;
WebGL2RenderingContext.prototype.readPixels = function (...args) {
  gpuReads++;
  readPixels.apply(this, args);
};

/** The worst difference inside the mesh: as it is, and then after a point has moved and a face has another's colours. */
globalThis.probe = (json, zoom) => {
  const {
    canvas,
    meshes: [mesh],
  } = readDocument(json);
  const view = {
    width: zoom * canvas.width,
    height: zoom * canvas.height,
    matrix: [zoom, 0, 0, zoom, 0.3, 0.2],
  };
  const [vertex, face, donor] = [mesh.vertices.at(-1), mesh.faces[0], mesh.faces.at(-1)];
  const edited = applyChange(mesh, {
    whole: {},
    items: {
      vertices: [[mesh.vertices.length - 1, { ...vertex, x: vertex.x - 1.5 }]],
      faces: face.grid ? [[0, { ...face, grid: donor.grid }]] : [],
    },
  });
  gpuReads = 0;
  const onGpu = { clip: 'ignore', surfaces: [], draw: (surface, own) => renderer.pixels(surface, own) };
  const [worse] = [mesh, edited]
    .map((step) => {
      const pictures = [onGpu, { clip: 'ignore' }].map((options) => composeMeshes([step], view, options));
      return { pictures, worst: errorsOf(pictures[0], insideOf(pictures[1])).worst };
    })
    .sort((a, b) => b.worst - a.worst);
  globalThis.probedPictures = () =>
    worse.pictures.map((picture) => ({ ...picture, data: [...picture.data] }));
  return { worst: worse.worst, gpuReads, warnings };
};
