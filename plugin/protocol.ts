/** All that passes between the sandbox and the UI: plain data and Uint8Array. */
import type { ArtPath, ImageArtwork } from '../worker/artwork/artwork';
import type { Matrix } from '../worker/geometry/matrix';
import type { FilledPath } from '../worker/geometry/path';

/** A selected layer, or the source of a selected result. */
export interface Layer {
  id: string;
  name: string;
  /** Goes up whenever the layer's geometry is found changed. */
  revision: number;
  width: number;
  height: number;
  /** From the layer's coordinates to the page's. */
  transform: Matrix;
  paths: FilledPath[];
  /** Why nothing can be applied here, and what to do. */
  problem?: string;
  /** Why the result must be an image fill. */
  imageOnly?: string;
  /** What Isoline applied here before. `document` is missing if parts of it are lost. */
  result?: { document?: string };
}

/** Vector artwork in postfix order, so that it can be sent a little at a time. */
export type DraftStep =
  | ArtPath
  /** Groups the last `count` layers. With a mask, the first of them masks the rest. */
  | { kind: 'group'; name: string; count: number; opacity: number; mask: 'outline' | 'luminance' | 'none' };

export interface ApplyRequest {
  id: string;
  revision: number;
  /** The command that reopens the result. */
  command: 'contour' | 'mesh';
  document: string;
  /** An image fill, or the layers of the open draft. */
  art: ImageArtwork | { kind: 'draft' };
}

/** What the UI may ask. Each call is answered, with a result or an error. */
export interface Sandbox {
  /** Asked once the UI is listening. */
  start(): Promise<{ command: string }>;
  /** Builds layers out of sight. */
  extendDraft(steps: DraftStep[]): void;
  discardDraft(): void;
  /** Does all of it or nothing, and resolves to remarks for the user. */
  apply(request: ApplyRequest): Promise<string[]>;
  remove(id: string): Promise<void>;
  /** Ends an undo step. */
  commit(): void;
  load(key: string): Promise<string | undefined>;
  /** Undefined deletes the entry. */
  store(key: string, value: string | undefined): Promise<void>;
  resize(width: number, height: number): void;
}

export type Call = {
  [Method in keyof Sandbox]: { id: number; method: Method; args: Parameters<Sandbox[Method]> };
}[keyof Sandbox];

export type SandboxMessage =
  | { type: 'result'; id: number; value: unknown }
  | { type: 'error'; id: number; message: string }
  | { type: 'selection'; layers: Layer[] };
