/** How the editor is set up. None of it is part of a document. */
import { signal } from '@preact/signals';
import { hex } from '../../worker/colour/rgba';

export type ToolName =
  | 'select'
  | 'lasso'
  | 'point'
  | 'split'
  | 'face'
  | 'line'
  | 'erase'
  | 'brush'
  | 'pencil'
  | 'smooth'
  | 'eyedropper';
export const isSelectTool = (name: ToolName): boolean => name === 'select' || name === 'lasso';
export const isPaintTool = (name: ToolName): name is 'brush' | 'pencil' | 'smooth' =>
  name === 'brush' || name === 'pencil' || name === 'smooth';

export const toolName = signal<ToolName>('select');
export const showsWires = signal(true);
export const showsUnderlay = signal(false);
export const showsSamples = signal(false);
export const isComparing = signal(false);
export const isLive = signal(false);
export const snaps = signal(true);
/** Whether palettes, shading and grain reach every selected shape, or only the one in the editor. */
export const looksActOnAll = signal(true);
export const replacesThroughout = signal(false);
/** As a share of the mesh's size. */
export const softRadius = signal(0);
/** The size is in pixels on screen. */
export const brush = signal({ colour: hex('#ffc24d'), size: 48, softness: 0.7, opacity: 0.8 });

export type LayoutName = 'outline' | 'follow' | 'grid' | 'lines' | 'picture';

/** Without a name, the layout suits the layer. Until the user chooses a grid's size, it grows to suit a gradient. */
export const layout = signal<{
  name?: LayoutName;
  detail: number;
  rows: number;
  columns: number;
  isSizeChosen?: boolean;
}>({
  detail: 0.25,
  rows: 3,
  columns: 3,
});
/** From 0 to 1. */
export const pictureQuality = signal(0.5);
export const budgetAt = (quality: number): number => Number((1_250 * 256 ** quality).toPrecision(2));
