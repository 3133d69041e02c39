import type { JSX } from 'preact';
import type { DocumentKind, DocumentOf } from '../worker/document/document';
import { ContourTab } from './contour/contour-tab';
import { settings } from './contour/state';
import { MeshTab } from './mesh/mesh-tab';
import { canUndo } from './mesh/undo';

interface Tab<Kind extends DocumentKind> {
  Content: () => JSX.Element;
  /** Takes up the document of a result that has just been selected, or has changed. */
  reopen(document: DocumentOf<Kind>): void;
  /** Whether Ctrl+Z is the tab's own. If not, it goes to Figma. */
  canUndo(): boolean;
}

/** The panel's side of each kind of document, from left to right. */
export const TABS: { [Kind in DocumentKind]: Tab<Kind> } = {
  contour: { Content: ContourTab, reopen: (document) => (settings.value = document), canUndo: () => false },
  // Each layer has a session of its own, which follows the selection by itself.
  mesh: { Content: MeshTab, reopen: () => undefined, canUndo },
};

export function reopen<Kind extends DocumentKind>(document: DocumentOf<Kind>): void {
  TABS[document.kind].reopen(document);
}
