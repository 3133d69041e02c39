import { createProgramInfo, setUniforms, type ProgramInfo } from 'twgl-base.js';
import { PROGRAMS, type ProgramName } from '../../shaders/programs';
import { blankPixels, type Pixels, type View } from '../raster/pixels';

/** It says nothing against the GPU's other pictures. */
export class TooLarge extends Error {}

/** A WebGL2 context on a canvas of its own, with its programs. The canvas holds straight alpha. */
export class Gpu {
  private readonly programs = new Map<ProgramName, ProgramInfo>();
  private readonly maxSide: number;

  /** Undefined where there is no WebGL2. */
  static create(): Gpu | undefined {
    const canvas = new OffscreenCanvas(1, 1);
    const gl = canvas.getContext('webgl2', { antialias: false, premultipliedAlpha: false });
    return gl ? new Gpu(canvas, gl) : undefined;
  }

  private constructor(
    readonly canvas: OffscreenCanvas,
    readonly gl: WebGL2RenderingContext,
  ) {
    this.maxSide = gl.getParameter(gl.MAX_RENDERBUFFER_SIZE) as number;
    gl.disable(gl.DITHER);
    // Depth stands for paint order, so that faces can be drawn in batches.
    gl.enable(gl.DEPTH_TEST);
    gl.depthFunc(gl.LEQUAL);
  }

  /** Whether the browser has no graphics card to use, and runs the shaders on the CPU. */
  get isEmulated(): boolean {
    const info = this.gl.getExtension('WEBGL_debug_renderer_info');
    return /SwiftShader|llvmpipe|Basic Render/.test(
      String(this.gl.getParameter(info?.UNMASKED_RENDERER_WEBGL ?? this.gl.RENDERER)),
    );
  }

  /** Sizes the canvas and clears it. */
  begin({ width, height }: View): void {
    const { canvas, gl } = this;
    if (Math.max(width, height) > this.maxSide) throw new TooLarge();
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    // Asked for more than it can give, a canvas silently makes a smaller buffer.
    if (gl.drawingBufferWidth !== width || gl.drawingBufferHeight !== height) throw new TooLarge();
    gl.viewport(0, 0, width, height);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
  }

  use(name: ProgramName, uniforms: Record<string, unknown>): { attribLocations: Record<string, number> } {
    const { gl, canvas } = this;
    let log = '';
    const program =
      this.programs.get(name) ?? createProgramInfo(gl, PROGRAMS[name], (message) => (log = message));
    if (!program) throw new Error(`The ${name} shader did not compile: ${log}`);
    this.programs.set(name, program);
    gl.useProgram(program.program);
    setUniforms(program, { u_size: [canvas.width, canvas.height], ...uniforms });
    const attributes = Object.entries(program.attribSetters);
    return {
      attribLocations: Object.fromEntries(attributes.map(([name, { location }]) => [name, location])),
    };
  }

  /** A texture that is read texel by texel. It is left bound. */
  createTexture(target: GLenum = this.gl.TEXTURE_2D): WebGLTexture {
    const { gl } = this;
    const texture = gl.createTexture();
    gl.bindTexture(target, texture);
    gl.texParameteri(target, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
    gl.texParameteri(target, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
    return texture;
  }

  readPixels(): Pixels {
    const { gl, canvas } = this;
    const pixels = blankPixels(canvas.width, canvas.height);
    const { data } = pixels;
    gl.readPixels(0, 0, canvas.width, canvas.height, gl.RGBA, gl.UNSIGNED_BYTE, data);
    // GL's rows run upward.
    const stride = 4 * canvas.width;
    for (let top = 0, bottom = data.length - stride; top < bottom; top += stride, bottom -= stride) {
      const row = data.slice(top, top + stride);
      data.copyWithin(top, bottom, bottom + stride);
      data.set(row, bottom);
    }
    return pixels;
  }
}
