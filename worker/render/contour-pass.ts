import { RAMP_TEXELS, type ContourField } from '../contour/field';
import { transformPoint } from '../geometry/matrix';
import type { View } from '../raster/pixels';
import type { Gpu } from './gpu';

export class ContourPass {
  private readonly corners: WebGLBuffer;
  private readonly layout: WebGLVertexArrayObject;
  private readonly ramp: WebGLTexture;

  constructor(private readonly gpu: Gpu) {
    this.corners = gpu.gl.createBuffer();
    this.layout = gpu.gl.createVertexArray();
    this.ramp = gpu.createTexture();
  }

  draw({ triangles, depth, ramp }: ContourField, view: View): void {
    const { gl } = this.gpu;
    // The first triangle covers the view at height 0. Placing the rest here, in doubles, keeps far shapes exact.
    const corners = new Float32Array(9 + triangles.length);
    corners.set([0, 0, 0, 2 * view.width, 0, 0, 0, 2 * view.height, 0]);
    for (let i = 0; i < triangles.length; i += 3) {
      [corners[9 + i], corners[10 + i]] = transformPoint(view.matrix, triangles[i], triangles[i + 1]);
      corners[11 + i] = triangles[i + 2] / depth;
    }

    this.gpu.begin(view);
    gl.bindTexture(gl.TEXTURE_2D, this.ramp);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA32F, RAMP_TEXELS, 1, 0, gl.RGBA, gl.FLOAT, ramp);
    const { attribLocations } = this.gpu.use('contour', { u_ramp: this.ramp });
    gl.bindVertexArray(this.layout);
    gl.bindBuffer(gl.ARRAY_BUFFER, this.corners);
    gl.bufferData(gl.ARRAY_BUFFER, corners, gl.STREAM_DRAW);
    gl.enableVertexAttribArray(attribLocations.a_corner);
    gl.vertexAttribPointer(attribLocations.a_corner, 3, gl.FLOAT, false, 0, 0);
    gl.drawArrays(gl.TRIANGLES, 0, corners.length / 3);
  }
}
