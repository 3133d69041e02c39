import type { JSX } from 'preact';
import type { DocumentKind } from '../worker/document/document';
import { ContourTab } from './contour/contour-tab';
import { ownsUndoKey } from './contour/state';
import { MeshTab } from './mesh/mesh-tab';
import { canUndo } from './mesh/undo';

interface Tab {
  Content: () => JSX.Element;
  /** Whether Ctrl+Z is the tab's own. If not, it goes to Figma. */
  canUndo(): boolean;
}

/** The panel's side of each kind of document, from left to right. */
export const TABS: Record<DocumentKind, Tab> = {
  contour: { Content: ContourTab, canUndo: ownsUndoKey },
  mesh: { Content: MeshTab, canUndo },
};
