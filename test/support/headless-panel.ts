// The Mesh tab's own code with no browser: it talks to the built sandbox, and its engine runs in this process.
import { build } from 'esbuild';
import { checkMessage } from '../../ui/playground/stand-in/api';
import { Sandbox } from './sandbox';

const ENTRY = `
  import { ask, onSelection } from './bridge/sandbox';
  import { recoverDrafts } from './mesh/recover-drafts';
  import { followSelection } from './mesh/sessions';
  import { takeSelection } from './take-selection';
  export * from './mesh/apply';
  export * from './mesh/sessions';
  export * from './mesh/settings';
  export * from './mesh/tools/paint';
  export * from './mesh/undo';
  export * from './state/notices';
  export * from './state/tab';
  onSelection(takeSelection);
  followSelection();
  recoverDrafts();
  ask('start');`;

const ENGINE_BRIDGE = `
  import { whileBusy } from './busy';
  export class Cancelled extends Error {}
  export const withEngine = (work) => whileBusy(work(engine));
  export const [allowGpu, cancelEngineWork] = [() => {}, () => {}];`;

const withoutBrowser = {
  name: 'without a browser',
  setup({ onLoad, onResolve }) {
    onLoad({ filter: /bridge.engine\.ts$/ }, () => ({ contents: ENGINE_BRIDGE }));
    onResolve({ filter: /^(@create-figma-plugin|preact)/ }, ({ path }) => ({ path, external: true }));
  },
};

/** A function that runs the code afresh, with these globals, and returns its exports. */
async function bundle(contents, resolveDir, globals = '') {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir },
    bundle: true,
    write: false,
    globalName: 'exported',
    alias: { '@preact/signals': '@preact/signals-core' },
    loader: { '.css': 'empty', '.glsl': 'text' },
    logLevel: 'error',
    plugins: [withoutBrowser],
  });
  return new Function(globals, `${outputFiles[0].text}; return exported;`);
}

/** Calls cross to it as they would to a worker: later, and by copy. */
const remote = (target, owner) =>
  new Proxy(() => undefined, {
    get: (_, key) => remote(target[key], target),
    apply: async (_, __, args) => structuredClone(await target.apply(owner, await structuredClone(args))),
  });

const startPanel = await bundle(
  ENTRY,
  'ui',
  '{ engine, addEventListener, parent, document, navigator, setTimeout, require }',
);
const { Engine } = (await bundle("export { Engine } from './engine'", 'worker/engine'))();
const engine = remote(new Engine());
await engine.check.allowGpu(false);

/** Opens the plugin on a file. Resolves to the panel's exports, with `settle` and `report`. */
export async function openPanel(scene, storage) {
  const sandbox = new Sandbox(scene, storage);
  const body = {};
  let receive;
  sandbox.waiting = {
    get: () => (pluginMessage) => queueMicrotask(() => receive({ data: { pluginMessage } })),
  };
  const panel = startPanel({
    engine,
    addEventListener: (_, listener) => (receive = listener),
    parent: {
      postMessage: ({ pluginMessage }) =>
        queueMicrotask(() => sandbox.figma.ui.onmessage(checkMessage(pluginMessage))),
    },
    document: { body },
    navigator: { userAgent: '' },
    // No notice fades, and nothing is drawn.
    setTimeout: () => undefined,
    require: () => ({}),
  });
  async function settle() {
    do await new Promise(setImmediate);
    while (body.ariaBusy === 'true');
  }
  /** Has the sandbox read the selection again. */
  const report = () => sandbox.listeners.get('selectionchange').forEach((listener) => listener());
  await settle();
  return { ...panel, settle, report };
}
