import type { Point } from '../../../worker/geometry/matrix';

export interface Pointer {
  /** On the stage, in CSS pixels. */
  screen: Point;
  /** In the mesh's coordinates. */
  point: Point;
  shift: boolean;
  alt: boolean;
  command: boolean;
  pressure: number;
}

/** Each move is worked out from the mesh as the drag found it, and shown. Ending it makes one undo step. */
export interface Drag {
  move(pointer: Pointer): void;
  /** If the drag waits for the worker, its step is made once this has settled. */
  finished?: Promise<unknown>;
  /** The mesh is restored anyway; this is for anything else. */
  cancel?(): void;
}

/** What a press may turn into. */
export interface Press {
  click?(): void;
  drag?(): Drag;
}

export interface Tool {
  press(pointer: Pointer): Press;
  hover?(pointer: Pointer): void;
  /** For tools that take several clicks. Returns whether there was anything to take back. */
  cancel?(): boolean;
}

export const minus = ([ax, ay]: Point, [bx, by]: Point): Point => [ax - bx, ay - by];
