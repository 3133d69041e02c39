/** The self-check's part of the protocol. */
import type { LayerStroke } from '../worker/document/layer-stroke';
import type { Matrix } from '../worker/geometry/matrix';
import type { FilledPath } from '../worker/geometry/path';

/** Where a probe is drawn: a frame of this size, filled with this grey. */
export interface Sheet {
  width: number;
  height: number;
  grey: number;
}

/** What the self-check may try in Figma. Each works on a scratch frame, which is removed whatever happens. */
export interface Experiments {
  /** A PNG of the sheet alone. */
  blank(): Promise<Uint8Array>;
  /** A PNG of the open draft, put on the sheet as Apply would put it on a layer that has this transform. */
  draft(transform: Matrix): Promise<Uint8Array>;
  /** A PNG of the sheet without its fill. */
  unfilled(): Promise<Uint8Array>;
  /** A PNG of a gradient from black to white, clockwise round the middle of the sheet. */
  angular(): Promise<Uint8Array>;
  /** A PNG of one vector over the sheet: its upper region runs from black to white, and its lower one back. */
  regions(): Promise<Uint8Array>;
  /** A PNG of black and white stripes, behind a frame without a fill that has this effect and holds a veil over its left half. */
  backdrop(effect: 'BACKGROUND_BLUR' | 'GLASS', stripe: number, veil: number): Promise<Uint8Array>;
  /** PNGs of stops bound to one of the file's variables, and of its colour. None if the file has no colour variable. */
  boundStops(): Promise<Uint8Array[]>;
  /** The stroke of a rectangle as large as the sheet. */
  stroke(align: 'CENTER' | 'INSIDE' | 'OUTSIDE', opacity: number): { paths: FilledPath[]; weight: number };
  /** The strokes, as Apply reads them, of a line and of a path drawn from right to left. Both are as long as the sheet is wide. */
  openStrokes(): { line?: LayerStroke; path?: LayerStroke };
  /** The outline of a text, before and after its fills are hidden. */
  hiddenText(): Promise<string[]>;
  /** Where the layers of an auto-layout row lie: at first, with one of them grouped, and ungrouped again. */
  regrouping(): string[];
  /** Where the layers of a grid lie: at first, and once a hidden one has joined them and been made absolute. */
  joiningGrid(): string[];
  /** Whether a selected text with a missing font has an outline. Undefined if none is selected. */
  missingFont(): boolean | undefined;
  /** Whether a text of this length is read back from a layer as it was stored. */
  storage(length: number): Promise<boolean>;
}

export type ExperimentCall = {
  [Name in keyof Experiments]: { name: Name; args: Parameters<Experiments[Name]> };
}[keyof Experiments];

/** The failed probes that the sandbox itself works round. */
export type SandboxProbe =
  | 'unfilled frame'
  | 'background blur'
  | 'glass'
  | 'clear strokes'
  | 'hidden text'
  | 'auto-layout'
  | 'grid layout';

export interface CheckSandbox {
  experiment(sheet: Sheet, call: ExperimentCall): Promise<unknown>;
  isDisplayP3(): boolean;
  rememberFailures(probes: string[]): Promise<void>;
}
