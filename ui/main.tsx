import '@create-figma-plugin/ui/css/base.css';
import { render } from 'preact';
import { App } from './app';
import { onEngineEvent, withEngine } from './bridge/engine';
import { ask, onSelection } from './bridge/sandbox';
import { adoptFailures } from './check/fallbacks';
import { openCheck } from './check/run-check';
import { followVariables } from './colours/follow';
import { followEdits } from './contour/actions';
import { keepDrafts } from './contour/drafts';
import { recallLooks } from './contour/saved-looks';
import { followLayers } from './contour/state';
import './fonts.css';
import { followLiveUpdate } from './mesh/apply';
import { openFile } from './mesh/files';
import { followOutlines } from './mesh/follow-outline';
import './mesh/mesh.css';
import { recoverDrafts } from './mesh/recover-drafts';
import { followSelection } from './mesh/sessions';
import './panel.css';
import { announce, reportError } from './state/notices';
import { selection } from './state/selection';
import { tab } from './state/tab';
import { showProgress } from './state/tasks';
import { TABS } from './tabs';
import { takeSelection } from './take-selection';
import { passUndoToFigma } from './undo-key';

onEngineEvent((event) =>
  event.type === 'warning'
    ? announce({ tone: 'warning', lines: [event.message], isGeneral: true })
    : showProgress(event.share),
);
// The worker loads while the sandbox reads the selection.
withEngine(() => Promise.resolve()).catch(reportError);

onSelection(takeSelection);

function importFile(file: File): void {
  tab.value = 'mesh';
  void openFile(file);
}
addEventListener('dragover', (event) => event.preventDefault());
addEventListener('drop', (event) => {
  event.preventDefault();
  if (event.dataTransfer?.files[0]) importFile(event.dataTransfer.files[0]);
});
addEventListener('paste', ({ target, clipboardData }) => {
  const text = clipboardData?.getData('text/plain') ?? '';
  if (!(target instanceof HTMLInputElement) && /<svg[\s>]|"isoline"/.test(text))
    importFile(new File([text], 'Pasted SVG'));
});

passUndoToFigma();
followLayers();
followEdits();
followSelection();
recoverDrafts();
followOutlines();
followLiveUpdate();
followVariables();
// The browser may still need this thread to launch the worker, so the panel gives way before it is built.
setTimeout(() => render(<App />, document.body));
ask('start').then((started) => {
  adoptFailures(started.failures);
  if (started.command === 'check') openCheck();
  // The first tab is open already, and the user may have left it by now.
  const asked = (Object.keys(TABS) as (keyof typeof TABS)[])
    .slice(1)
    .find((kind) => kind === started.command);
  if (asked && !selection.peek()?.some(({ document }) => document)) tab.value = asked;
}, reportError);
void keepDrafts();
void recallLooks();
