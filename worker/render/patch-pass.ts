import { COLOUR_SPACES } from '../colour/spaces';
import { visibleBox, type View } from '../raster/pixels';
import { isQuad, SIDE_POINTS, STRIDE, type Patch } from '../surface/patch';
import type { PatchSurface } from '../surface/patch-surface';
import { tileIndices, type DomainPiece } from '../surface/tessellate';
import type { Gpu } from './gpu';
import { GridTextures } from './grid-textures';

/** Texels to a row of the controls' texture. Every WebGL2 device allows this many. */
const ROW = 2048;
const INSTANCE_FLOATS = 16;

const texelsOf = (patch: Patch): number => (2 * patch.controls.length) / STRIDE;

/** Draws patches by evaluating them in the vertex shader. Only their control points are uploaded. */
export class PatchPass {
  private readonly controls: WebGLTexture;
  private readonly grids: GridTextures;
  private readonly layout: WebGLVertexArrayObject;
  private readonly instances: WebGLBuffer;
  private readonly indices = new Map<Uint16Array, WebGLBuffer>();
  private texels = new Float32Array(0);
  private uploaded: { patch: Patch; firstTexel: number }[] = [];

  constructor(private readonly gpu: Gpu) {
    const { gl } = gpu;
    this.controls = gpu.createTexture();
    this.grids = new GridTextures(gpu);
    this.instances = gl.createBuffer();
    this.layout = gl.createVertexArray();
    gl.bindVertexArray(this.layout);
    gl.bindBuffer(gl.ARRAY_BUFFER, this.instances);
    for (let location = 0; location < INSTANCE_FLOATS / 4; location++) {
      gl.enableVertexAttribArray(location);
      gl.vertexAttribPointer(location, 4, gl.FLOAT, false, 4 * INSTANCE_FLOATS, 16 * location);
      gl.vertexAttribDivisor(location, 1);
    }
  }

  draw(surface: PatchSurface, view: View): void {
    const { gl } = this.gpu;
    const { patches, mesh } = surface;
    this.upload(patches);
    const places = this.grids.place(patches.map(({ grid }) => grid));
    const textures: (WebGLTexture | undefined)[] = [...new Set(places.map((place) => place?.texture))];
    const batches = new Map<string, DomainPiece[]>();
    for (const piece of surface.pieces(visibleBox(view))) {
      const key = `${piece.patch.form.shader} ${piece.rate} ${textures.indexOf(places[piece.face]?.texture)}`;
      if (!batches.get(key)?.push(piece)) batches.set(key, [piece]);
    }

    this.gpu.begin(view);
    gl.bindVertexArray(this.layout);
    gl.bindBuffer(gl.ARRAY_BUFFER, this.instances);
    for (const pieces of batches.values()) {
      const [{ patch, rate, face }] = pieces;
      const data = new Float32Array(INSTANCE_FLOATS * pieces.length).fill(-1);
      pieces.forEach((piece, i) => {
        data.set(
          [
            this.uploaded[piece.face].firstTexel,
            piece.patch.sides,
            piece.face / patches.length,
            places[piece.face]?.layer ?? -1,
          ],
          INSTANCE_FLOATS * i,
        );
        data.set(piece.corners, INSTANCE_FLOATS * i + 4);
        data.set(piece.sideRates, INSTANCE_FLOATS * i + 8);
        data.set(piece.patch.gridFilter ?? [], INSTANCE_FLOATS * i + 12);
      });
      gl.bufferData(gl.ARRAY_BUFFER, data, gl.STREAM_DRAW);
      this.gpu.use(patch.form.shader, {
        u_view: view.matrix,
        u_rate: rate,
        u_space: COLOUR_SPACES.indexOf(mesh.blending.space),

        u_controls: this.controls,
        u_grids: places[face]?.texture ?? null,
      });
      const indices = tileIndices(rate, !isQuad(patch));
      this.bindIndices(indices);
      gl.drawElementsInstanced(gl.TRIANGLES, indices.length, gl.UNSIGNED_SHORT, 0, pieces.length);
    }
  }

  private bindIndices(indices: Uint16Array): void {
    const { gl } = this.gpu;
    const buffer = this.indices.get(indices) ?? gl.createBuffer();
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, buffer);
    if (!this.indices.has(indices)) gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, indices, gl.STATIC_DRAW);
    this.indices.set(indices, buffer);
  }

  /** Sends the rows that hold a changed patch. */
  private upload(patches: readonly Patch[]): void {
    const { gl } = this.gpu;
    const rows = Math.ceil(patches.reduce((sum, patch) => sum + texelsOf(patch), 0) / ROW);
    gl.bindTexture(gl.TEXTURE_2D, this.controls);
    if (4 * ROW * rows > this.texels.length) {
      this.texels = new Float32Array(4 * ROW * rows);
      this.uploaded = [];
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA32F, ROW, rows, 0, gl.RGBA, gl.FLOAT, null);
    }
    const staleRows = new Set<number>();
    let end = 0;
    this.uploaded = patches.map((patch, i) => {
      const firstTexel = end;
      end += texelsOf(patch);
      if (this.uploaded[i]?.patch === patch && this.uploaded[i].firstTexel === firstTexel)
        return this.uploaded[i];
      this.write(patch, 4 * firstTexel);
      for (let row = Math.floor(firstTexel / ROW); row * ROW < end; row++) staleRows.add(row);
      return { patch, firstTexel };
    });
    for (const row of staleRows)
      gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, row, ROW, 1, gl.RGBA, gl.FLOAT, this.texels, 4 * ROW * row);
  }

  private write(patch: Patch, start: number): void {
    const { controls, domain } = patch;
    for (let from = 0, to = start; from < controls.length; from += STRIDE, to += 8) {
      for (let c = 0; c < STRIDE; c++) this.texels[to + (c < 2 ? c : c + 2)] = controls[from + c];
    }
    if (!isQuad(patch))
      domain.forEach((value, i) => (this.texels[start + 8 * SIDE_POINTS * (i >> 1) + 2 + (i & 1)] = value));
  }
}
