import type { ContourField } from '../contour/field';
import { messageOf } from '../errors';
import { rasteriseContour } from '../raster/contour';
import { rasteriseMesh } from '../raster/mesh';
import type { Pixels, View } from '../raster/pixels';
import type { AnySurface } from '../surface/create-surface';
import { ContourPass } from './contour-pass';
import { Gpu, TooLarge } from './gpu';
import { PatchPass } from './patch-pass';
import { TilePass } from './tile-pass';

export type Drawing = ContourField | AnySurface;

/** After this many failures in a row the GPU is left alone. */
const MAX_FAILURES = 3;
/** In pixels. A picture of more may fail for want of memory alone. */
const LARGE = 2048 ** 2;

class Passes {
  private readonly contour: ContourPass;
  private readonly patches: PatchPass;
  private readonly tiles: TilePass;

  constructor(readonly gpu: Gpu) {
    this.contour = new ContourPass(gpu);
    this.patches = new PatchPass(gpu);
    this.tiles = new TilePass(gpu);
  }

  draw(drawing: Drawing, view: View): void {
    if ('ramp' in drawing) this.contour.draw(drawing, view);
    else if ('patches' in drawing) this.patches.draw(drawing, view);
    else this.tiles.draw(drawing, view);
  }
}

const rasterise = (drawing: Drawing, view: View): Pixels =>
  'ramp' in drawing ? rasteriseContour(drawing, view) : rasteriseMesh(drawing, view);

/** Draws with WebGL2, and on the CPU whenever that fails. Nothing is clipped or antialiased here. */
export class Renderer {
  /** False where the self-check has found that the GPU draws wrongly. */
  isGpuAllowed = true;
  private passes: Passes | undefined;
  private failures = 0;
  /** In pixels: the smallest large picture that has failed. */
  private tooLarge = Infinity;
  private isEmulated: boolean | undefined;

  constructor(private readonly warn: (message: string) => void) {}

  pixels(drawing: Drawing, view: View): Pixels {
    return this.onGpu(drawing, view, (gpu) => gpu.readPixels()) ?? rasterise(drawing, view);
  }

  /** For pictures that follow a drag. An emulated GPU takes several times as long over a mesh as our own rasteriser. */
  quickPixels(surface: AnySurface, view: View): Pixels {
    this.isEmulated ??= (this.passes?.gpu ?? Gpu.create())?.isEmulated ?? false;
    return this.isEmulated ? rasteriseMesh(surface, view) : this.pixels(surface, view);
  }

  /** For the screen. The canvas holds the picture until the next drawing. */
  canvas(drawing: Drawing, view: View): OffscreenCanvas {
    return this.onGpu(drawing, view, (gpu) => gpu.canvas) ?? canvasOf(rasterise(drawing, view));
  }

  forgetFailures(): void {
    this.failures = 0;
  }

  private onGpu<Result>(drawing: Drawing, view: View, take: (gpu: Gpu) => Result): Result | undefined {
    const size = view.width * view.height;
    if (!this.isGpuAllowed || this.failures >= MAX_FAILURES || size >= this.tooLarge) return undefined;
    const gpu = this.passes?.gpu ?? Gpu.create();
    if (!gpu) {
      this.failures = MAX_FAILURES;
      this.warn('WebGL2 is not available, so Isoline draws without it. Results are the same, but slower.');
      return undefined;
    }
    try {
      this.passes ??= new Passes(gpu);
      this.passes.draw(drawing, view);
      const result = take(gpu);
      if (gpu.gl.isContextLost()) throw new Error('its context was lost');
      this.failures = 0;
      return result;
    } catch (error) {
      if (error instanceof TooLarge && !gpu.gl.isContextLost()) return undefined;
      const cause = gpu.gl.isContextLost() ? 'its context was lost' : messageOf(error).split('\n')[0];
      gpu.gl.getExtension('WEBGL_lose_context')?.loseContext();
      this.passes = undefined;
      if (size > LARGE) this.tooLarge = size;
      else this.failures++;
      this.warn(`WebGL failed (${cause}), so Isoline drew without it. Nothing is lost.`);
      return undefined;
    }
  }
}

export function context2d(width: number, height: number): OffscreenCanvasRenderingContext2D {
  // This asks for the software canvas, whose antialiasing is far finer.
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('There is no 2D canvas to draw on.');
  return context;
}

export function canvasOf({ width, height, data }: Pixels): OffscreenCanvas {
  const context = context2d(width, height);
  context.putImageData(new ImageData(data, width, height), 0, 0);
  return context.canvas;
}
