// The package is twgl without its maths and shapes, and lacks the types that it names. These are the parts in use.
declare module 'twgl-base.js' {
  export interface ProgramInfo {
    program: WebGLProgram;
    attribSetters: Record<string, { location: number }>;
  }
  export function createProgramInfo(
    gl: WebGL2RenderingContext,
    sources: string[],
    onError: (message: string) => void,
  ): ProgramInfo | null;
  export function setUniforms(program: ProgramInfo, values: Record<string, unknown>): void;
}
