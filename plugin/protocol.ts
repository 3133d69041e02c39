/** All that passes between the sandbox and the UI: plain data and Uint8Array. */
import type { ArtGroup, ArtPath, ImageArtwork } from '../worker/artwork/artwork';
import type { Rgba } from '../worker/colour/rgba';
import type { Coverage } from '../worker/document/kind';
import type { Network } from '../worker/document/network';
import type { LayerStroke } from '../worker/document/layer-stroke';
import type { Box } from '../worker/geometry/box';
import type { Matrix } from '../worker/geometry/matrix';
import type { FilledPath } from '../worker/geometry/path';
import type { CheckSandbox } from './check-protocol';
import type { ColourSandbox } from './colour-protocol';

export interface PaintSummary {
  /** The colour, or one that may stand for the paint in a sketch. */
  colour: Rgba;
  isFlat: boolean;
  /** Differs whenever a paint that is not flat does. */
  hash?: number;
  /** What has paints of its own, where several lie side by side. */
  patches?: 'runs' | 'regions';
}

/** One of the shapes that are treated as one. */
export interface Member extends Pick<Layer, 'transform' | 'paths' | 'stroke'> {
  fill?: PaintSummary;
  /** The masks and frames that cut it. */
  clips: Member[];
}

/** A selected layer, or the source of a selected result. */
export interface Layer {
  id: string;
  name: string;
  /** Goes up whenever the layer's geometry is found changed. */
  revision: number;
  /** Differs whenever its paints do. */
  paintHash?: number;
  width: number;
  height: number;
  /** From the layer's coordinates to the page's. */
  transform: Matrix;
  paths: FilledPath[];
  stroke?: LayerStroke;
  /** Its own paints, whether or not a result covers them. Each is missing if none shows. */
  paints?: { fill?: PaintSummary; stroke?: PaintSummary };
  /** With that of the groups and frames round it. */
  opacity?: number;
  /** Only on the first of a selection: the colour of the frame or page behind it. */
  backdrop?: Rgba;
  /** Only on a layer that stands for several: whether they have changed since it took their outline. */
  joined?: { isOutdated: boolean };
  /** What it mostly is, which decides how it is best converted. */
  kind: 'box' | 'picture' | 'shape';
  /** Whether it is a vector whose filled regions share lines, which can be a mesh's own. */
  isNetwork?: boolean;
  /** Why nothing can be applied here, and what to do. */
  problem?: string;
  /** Whether the problem is only that its fill has no area, which does not hinder work on its stroke. */
  lacksArea?: boolean;
  /** Why the result must be an image fill. */
  imageOnly?: string;
  /** What Isoline applied here before. `document` is missing if parts of it are lost. */
  result?: { document?: string; isStale?: boolean; on?: 'fill' | 'stroke' };
}

/** Vector artwork in postfix order, so that it can be sent a little at a time. */
export type DraftStep =
  | ArtPath
  /** Groups the last `count` layers. With a mask, the first of them masks the rest. */
  | {
      kind: 'group';
      name: string;
      count: number;
      opacity: number;
      mask: 'outline' | 'luminance' | 'none';
      blend?: ArtGroup['blend'];
    };

export interface ApplyRequest {
  id: string;
  revision: number;
  /** The command that reopens the result. */
  command: 'contour' | 'mesh';
  document: string;
  /** An image fill, or the layers of the open draft. */
  art: ImageArtwork | { kind: 'draft' };
  /** Without it, the result is one part, which stands in for the fill. */
  coverage?: Coverage;
}

/** A layer's unapplied work. */
export interface StoredDraft {
  text: string;
  /** Whether only the file's name ties it to this file, so that it may be another's. */
  isByName: boolean;
}

/** Where new layers go. Without a transform, that is the middle of the view. */
export interface Placement {
  name: string;
  width: number;
  height: number;
  transform?: Matrix;
  /** Whether they stay together in a frame. */
  isFramed: boolean;
  /** Selects the shapes of an imported SVG, rather than its frame. */
  selectsShapes?: boolean;
}

/** What the UI may ask. Each call is answered, with a result or an error. */
export interface Sandbox extends CheckSandbox, ColourSandbox {
  /** Asked once the UI is listening. `failures` names the probes that failed when they last ran on this computer. */
  start(): Promise<{ command: string; failures: string[] }>;
  picture(id: string, box: Box, scale: number, what: 'paint' | 'appearance'): Promise<Uint8Array>;
  /** A PNG of the layer's own paint over its box, as if no result covered it. */
  ownPaint(id: string, on: 'fill' | 'stroke', scale: number): Promise<Uint8Array>;
  /** The layers on this page whose results no longer match them, or follow variables that may have changed. */
  doubtfulLayers(): Promise<Layer[]>;
  network(id: string): Promise<Network>;
  /** New layers stay out of sight until they are placed. */
  addLayer(name: string, outline: ArtPath): Layer;
  addSvg(text: string): Promise<void>;
  placeLayers(placement: Placement): Promise<void>;
  /** Builds layers out of sight. */
  extendDraft(steps: DraftStep[]): Promise<void>;
  discardDraft(): void;
  /** Does all of it or nothing, and resolves to remarks for the user. */
  apply(request: ApplyRequest): Promise<string[]>;
  remove(id: string): Promise<void>;
  /** The shapes that a joined layer stands for. Without an id, those of the selection. */
  membersToJoin(id?: string): Promise<Member[]>;
  /** The outlines are in the coordinates that `membersToJoin` gave. */
  joinSelection(outline: ArtPath): Promise<void>;
  rejoin(id: string, outline: ArtPath): Promise<Layer>;
  separate(id: string): Promise<void>;
  /** Ends an undo step. */
  commit(): Promise<void>;
  /** Takes back the file's last step. */
  undo(): void;
  load(key: string): Promise<string | undefined>;
  /** Undefined deletes the entry. */
  store(key: string, value: string | undefined): Promise<void>;
  loadDraft(id: string): Promise<StoredDraft | undefined>;
  storeDraft(id: string, text: string | undefined): Promise<void>;
  storeDraftQuietly(id: string, text: string | undefined): Promise<void>;
  forgetDraftByName(id: string): Promise<void>;
  resize(width: number, height: number): void;
}

export type Call = {
  [Method in keyof Sandbox]: { id: number; method: Method; args: Parameters<Sandbox[Method]> };
}[keyof Sandbox];

export type SandboxMessage =
  | { type: 'result'; id: number; value: unknown }
  | { type: 'error'; id: number; message: string }
  /** A selection comes in parts: these layers start at `from`, of `total`. One that starts at 0 replaces any unfinished. */
  | { type: 'selection'; layers: Layer[]; from: number; total: number };
