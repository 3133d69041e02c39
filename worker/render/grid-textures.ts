import type { ColourGrid } from '../document/mesh';
import type { Gpu } from './gpu';

interface Page {
  texture: WebGLTexture;
  /** What each layer holds. */
  layers: (ColourGrid | undefined)[];
}

export interface GridPlace {
  texture: WebGLTexture;
  layer: number;
}

/** Colour grids on the GPU: a texture array for each resolution, or several past the device's limit on layers. */
export class GridTextures {
  private readonly pages = new Map<number, Page[]>();
  private readonly maxLayers: number;

  constructor(private readonly gpu: Gpu) {
    this.maxLayers = gpu.gl.getParameter(gpu.gl.MAX_ARRAY_TEXTURE_LAYERS) as number;
  }

  /** Uploads those of the grids that are not there yet, and returns where each is. */
  place(grids: readonly (ColourGrid | undefined)[]): (GridPlace | undefined)[] {
    const { gl } = this.gpu;
    const counts = new Map([...this.pages.keys()].map((resolution) => [resolution, 0]));
    const slots = grids.map((grid) => {
      const slot = grid ? (counts.get(grid.resolution) ?? 0) : 0;
      if (grid) counts.set(grid.resolution, slot + 1);
      return slot;
    });
    for (const [resolution, count] of counts) this.reserve(resolution, count);

    return grids.map((grid, i) => {
      const page = grid && this.pages.get(grid.resolution)?.[Math.floor(slots[i] / this.maxLayers)];
      if (!grid || !page) return undefined;
      const layer = slots[i] % this.maxLayers;
      if (page.layers[layer] !== grid) {
        gl.bindTexture(gl.TEXTURE_2D_ARRAY, page.texture);
        gl.texSubImage3D(
          gl.TEXTURE_2D_ARRAY,
          0,
          0,
          0,
          layer,
          grid.resolution + 1,
          grid.resolution + 1,
          1,
          gl.RGBA,
          gl.UNSIGNED_BYTE,
          grid.samples,
        );
        page.layers[layer] = grid;
      }
      return { texture: page.texture, layer };
    });
  }

  private reserve(resolution: number, count: number): void {
    const { gl } = this.gpu;
    const old = this.pages.get(resolution) ?? [];
    const capacity = old.reduce((sum, { layers }) => sum + layers.length, 0);
    if (count <= capacity && count > capacity / 4) return;
    for (const { texture } of old) gl.deleteTexture(texture);
    const pages: Page[] = [];
    for (let left = count === 0 ? 0 : 2 ** Math.ceil(Math.log2(count)); left > 0; left -= this.maxLayers) {
      const layers = Math.min(left, this.maxLayers);
      pages.push({
        texture: this.gpu.createTexture(gl.TEXTURE_2D_ARRAY),
        layers: new Array<undefined>(layers).fill(undefined),
      });
      gl.texStorage3D(gl.TEXTURE_2D_ARRAY, 1, gl.RGBA8, resolution + 1, resolution + 1, layers);
    }
    this.pages.set(resolution, pages);
  }
}
