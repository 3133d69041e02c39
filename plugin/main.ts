import { colourSandbox } from './colours';
import { discardDraft, extendDraft } from './draft';
import { forgetDraftByName, loadDraft, loadText, storeDraft, storeDraftQuietly, storeText } from './drafts';
import { messageOf } from './errors';
import { runExperiment } from './experiments';
import { recallFailures, rememberFailures } from './failed-probes';
import { joinSelection, membersToJoin, rejoin, separate } from './joined';
import { isJoined } from './joined-members';
import { doubtfulLayers } from './layers';
import { networkOf } from './network';
import { addLayer, addSvg, placeLayers } from './new-layers';
import { ownPaintOf, pictureOf } from './pictures';
import type { Call, Sandbox, SandboxMessage } from './protocol';
import { applyResult, removeResult, sourceWithId } from './results';
import { clearLeftovers, closeAllScratch } from './scratch';
import { watchSelection } from './watch-selection';
import { openWindow, resizeWindow } from './window';

const post = (message: SandboxMessage): void => figma.ui.postMessage(message);

let isWriting = false;
let reportSelection: (() => Promise<void>) | undefined;

const sandbox: Sandbox = {
  async start() {
    // These come first: they decide what the selected layers can take.
    const failures = await recallFailures().catch(() => []);
    await clearLeftovers();
    reportSelection ??= watchSelection(post, () => isWriting);
    return { command: figma.command, failures };
  },
  picture: async (id, ...rest) => pictureOf(await sourceWithId(id), ...rest),
  ownPaint: async (id, ...rest) => ownPaintOf(await sourceWithId(id), ...rest),
  doubtfulLayers,
  network: async (id) => networkOf(await sourceWithId(id)),
  addLayer,
  addSvg,
  placeLayers,
  extendDraft(steps) {
    isWriting = true;
    return extendDraft(steps);
  },
  discardDraft,
  apply: applyResult,
  remove: async (id) => (isJoined(await sourceWithId(id)) ? separate : removeResult)(id),
  membersToJoin,
  joinSelection,
  rejoin,
  separate,
  async commit() {
    isWriting = false;
    discardDraft();
    closeAllScratch();
    figma.commitUndo();
    // What the panel says next is about the selection as it is now.
    await reportSelection?.();
  },
  undo: () => figma.triggerUndo(),
  load: loadText,
  store: storeText,
  loadDraft,
  storeDraft: (id, text) => storeDraft(id, text, () => isWriting || figma.commitUndo()),
  storeDraftQuietly,
  forgetDraftByName,
  resize: resizeWindow,
  ...colourSandbox,
  experiment: runExperiment,
  isDisplayP3: () => figma.root.documentColorProfile === 'DISPLAY_P3',
  rememberFailures,
};

async function answer({ id, method, args }: Call): Promise<void> {
  try {
    const value = await (sandbox[method] as (...args: unknown[]) => unknown)(...args);
    post({ type: 'result', id, value });
  } catch (error) {
    post({ type: 'error', id, message: messageOf(error) });
  }
}

openWindow();
figma.ui.onmessage = (call: Call) => void answer(call);
figma.on('close', closeAllScratch);
