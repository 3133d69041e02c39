import '@create-figma-plugin/ui/css/base.css';
import { render } from 'preact';
import { App } from './app';
import { onEngineEvent, withEngine } from './bridge/engine';
import { ask, onSelection } from './bridge/sandbox';
import { recallSettings, settings } from './contour/state';
import './fonts.css';
import './panel.css';
import { reportError, warn } from './state/notices';
import { receiveSelection, selection } from './state/selection';
import { showProgress } from './state/tasks';

onEngineEvent((event) => (event.type === 'warning' ? warn(event.message) : showProgress(event.share)));
// The worker loads while the sandbox reads the selection.
withEngine(() => Promise.resolve()).catch(reportError);

let reopened: unknown;
onSelection((layers) => {
  receiveSelection(layers);
  const document = selection.peek()?.find((target) => target.document)?.document;
  if (document?.kind === 'contour' && document !== reopened) settings.value = document;
  reopened = document;
});

render(<App />, document.body);
ask('start').catch(reportError);
void recallSettings();
