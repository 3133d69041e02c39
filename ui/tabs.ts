import type { JSX } from 'preact';
import type { DocumentKind, DocumentOf } from '../worker/document/document';
import { ContourTab } from './contour/contour-tab';
import { settings } from './contour/state';
import { MeshTab } from './mesh/mesh-tab';

interface Tab<Kind extends DocumentKind> {
  Content: () => JSX.Element;
  /** Takes up the document of a result that has just been selected, or has changed. */
  reopen(document: DocumentOf<Kind>): void;
}

/** The panel's side of each kind of document, from left to right. */
export const TABS: { [Kind in DocumentKind]: Tab<Kind> } = {
  contour: { Content: ContourTab, reopen: (document) => (settings.value = document) },
  // Each layer has a session of its own, which follows the selection by itself.
  mesh: { Content: MeshTab, reopen: () => undefined },
};

export function reopen<Kind extends DocumentKind>(document: DocumentOf<Kind>): void {
  TABS[document.kind].reopen(document);
}
