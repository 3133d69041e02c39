import type { View } from '../raster/pixels';
import { STRIDE } from '../surface/patch';
import type { SubdivisionSurface } from '../surface/subdivision/subdivision-surface';
import { tileIndices } from '../surface/tessellate';
import type { Gpu } from './gpu';

/** In floats: changed tiles that lie closer than this go up in one call. */
const JOIN_GAP = 2048;

/** Draws a subdivision surface. After an edit, only the tiles that changed are uploaded. */
export class TilePass {
  private readonly layout: WebGLVertexArrayObject;
  private readonly points: WebGLBuffer;
  private uploaded: { points: Float32Array; revision: number } | undefined;
  private indexCount = 0;

  constructor(private readonly gpu: Gpu) {
    const { gl } = gpu;
    this.layout = gl.createVertexArray();
    this.points = gl.createBuffer();
    gl.bindVertexArray(this.layout);
    gl.bindBuffer(gl.ARRAY_BUFFER, this.points);
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
    gl.enableVertexAttribArray(0);
    gl.enableVertexAttribArray(1);
    gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 4 * STRIDE, 0);
    gl.vertexAttribPointer(1, 4, gl.FLOAT, false, 4 * STRIDE, 8);
  }

  draw(surface: SubdivisionSurface, view: View): void {
    const { gl } = this.gpu;
    gl.bindVertexArray(this.layout);
    gl.bindBuffer(gl.ARRAY_BUFFER, this.points);
    if (this.uploaded?.points === surface.points) this.uploadSince(surface, this.uploaded.revision);
    else this.uploadAll(surface);
    this.uploaded = { points: surface.points, revision: surface.revision };
    this.gpu.begin(view);
    this.gpu.use('tiles', { u_view: view.matrix, u_grids: null });
    gl.drawElements(gl.TRIANGLES, this.indexCount, gl.UNSIGNED_INT, 0);
  }

  private uploadAll({ points, tiles }: SubdivisionSurface): void {
    const { gl } = this.gpu;
    const indices = new Uint32Array(tiles.reduce((sum, { rate }) => sum + 6 * rate * rate, 0));
    this.indexCount = 0;
    for (const { rate, offset } of tiles)
      for (const index of tileIndices(rate, false)) indices[this.indexCount++] = offset / STRIDE + index;
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, indices, gl.STATIC_DRAW);
    gl.bufferData(gl.ARRAY_BUFFER, points, gl.DYNAMIC_DRAW);
  }

  private uploadSince({ points, tiles, revisions }: SubdivisionSurface, revision: number): void {
    const { gl } = this.gpu;
    const spans: [start: number, end: number][] = [];
    tiles.forEach(({ offset, rate }, k) => {
      if (revisions[k] <= revision) return;
      const last = spans.at(-1);
      const end = offset + STRIDE * (rate + 1) ** 2;
      if (last && offset - last[1] < JOIN_GAP) last[1] = end;
      else spans.push([offset, end]);
    });
    for (const [start, end] of spans)
      gl.bufferSubData(gl.ARRAY_BUFFER, 4 * start, points, start, end - start);
  }
}
