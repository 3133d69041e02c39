import { rasteriseMesh } from '../raster/mesh';
import { scaling } from '../geometry/matrix';
import { Renderer } from '../render/renderer';
import { sampleDocument } from '../samples/samples';
import { surfaceOf } from '../surface/create-surface';

const ZOOM = 0.25;

/** What the self-check asks of the engine. */
export class CheckService {
  constructor(private readonly renderer: Renderer) {}

  isInWorker(): boolean {
    return !('document' in globalThis);
  }

  /** How far WebGL2 is from the CPU on a sample, in levels of 255 and on average. Undefined if it would not draw. */
  gpuError(): number | undefined {
    const { canvas, meshes } = sampleDocument('Pentagon');
    const view = { width: ZOOM * canvas.width, height: ZOOM * canvas.height, matrix: scaling(ZOOM) };
    const surface = surfaceOf(meshes[0], ZOOM);
    let hasDrawn = true;
    const { data } = new Renderer(() => (hasDrawn = false)).pixels(surface, view);
    const wanted = rasteriseMesh(surface, view).data;
    const total = data.reduce((sum, level, i) => sum + Math.abs(level - wanted[i]), 0);
    return hasDrawn ? total / data.length : undefined;
  }

  allowGpu(isAllowed: boolean): void {
    this.renderer.isGpuAllowed = isAllowed;
  }
}
