import { CORNER, type ContourField } from '../contour/field';
import { RAMP_COLUMNS, RAMP_ROWS, TONE_SIDE } from '../contour/palette';
import { transformPoint } from '../geometry/matrix';
import type { View } from '../raster/pixels';
import type { Gpu } from './gpu';

export class ContourPass {
  private readonly corners: WebGLBuffer;
  private readonly layout: WebGLVertexArrayObject;
  private readonly ramp: WebGLTexture;
  private readonly tones: WebGLTexture;

  constructor(private readonly gpu: Gpu) {
    this.corners = gpu.gl.createBuffer();
    this.layout = gpu.gl.createVertexArray();
    this.ramp = gpu.createTexture();
    this.tones = gpu.createTexture();
  }

  draw(field: ContourField, view: View): void {
    const { triangles, background, testsNearness } = field;
    const { gl } = this.gpu;
    // The first triangle covers the view. Placing the rest here, in doubles, keeps far shapes exact.
    const corners = new Float32Array(3 * CORNER + triangles.length);
    if (background !== undefined) {
      const behind = [-0.99, background, 0, 0];
      corners.set([0, 0, ...behind, 2 * view.width, 0, ...behind, 0, 2 * view.height, ...behind]);
    }
    for (let i = 0, at = 3 * CORNER; i < triangles.length; i += CORNER, at += CORNER) {
      [corners[at], corners[at + 1]] = transformPoint(view.matrix, triangles[i], triangles[i + 1]);
      for (let k = 2; k < CORNER; k++) corners[at + k] = triangles[i + k];
    }

    this.gpu.begin(view);
    gl.bindTexture(gl.TEXTURE_2D, this.ramp);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA32F, RAMP_COLUMNS, RAMP_ROWS, 0, gl.RGBA, gl.FLOAT, field.ramp);
    gl.bindTexture(gl.TEXTURE_2D, this.tones);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.R32F, TONE_SIDE, TONE_SIDE, 0, gl.RED, gl.FLOAT, field.tones);
    const { attribLocations } = this.gpu.use('contour', {
      u_ramp: this.ramp,
      u_tones: this.tones,
      u_bearing: field.bearing,
      u_strength: field.strength,
      u_hasNormals: field.hasNormals,
    });
    gl.bindVertexArray(this.layout);
    gl.bindBuffer(gl.ARRAY_BUFFER, this.corners);
    gl.bufferData(gl.ARRAY_BUFFER, corners, gl.STREAM_DRAW);
    for (const [location, size, first] of [
      [attribLocations.a_corner, 3, 0],
      [attribLocations.a_shade, 3, 3],
    ]) {
      gl.enableVertexAttribArray(location);
      gl.vertexAttribPointer(location, size, gl.FLOAT, false, 4 * CORNER, 4 * first);
    }
    gl.depthFunc(testsNearness ? gl.LEQUAL : gl.ALWAYS);
    gl.drawArrays(gl.TRIANGLES, 0, corners.length / CORNER);
    gl.depthFunc(gl.LEQUAL);
  }
}
