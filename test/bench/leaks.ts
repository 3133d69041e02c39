// Heaps and live GL objects over rounds of edit and apply. The undo history is full at the 200th, which is the baseline.
import { MeshEditor, rampGrid } from '../support/mesh-editor';
import { inPlayground } from './panel';

const ROUNDS = [20, 200, 400];
const GL_KINDS = ['Buffer', 'Texture', 'VertexArray', 'Framebuffer', 'Renderbuffer', 'Program', 'Shader'];

/** Runs in the worker. */
function countGlObjects(kinds) {
  const gl = WebGL2RenderingContext.prototype;
  self.glObjects = 0;
  for (const [verb, change] of Object.entries({ create: 1, delete: -1 })) {
    for (const name of kinds.map((kind) => verb + kind)) {
      const real = gl[name];
      gl[name] = function (...args) {
        self.glObjects += change;
        return real.apply(this, args);
      };
    }
  }
}

/** In kilobytes. V8 goes on compiling functions as they grow warm, so its code is told apart from our data. */
function sizesIn({ snapshot: { meta }, nodes }) {
  const fields = meta.node_fields;
  const [type, size] = ['type', 'self_size'].map((field) => fields.indexOf(field));
  const sizes = { code: 0, data: 0 };
  for (let at = 0; at < nodes.length; at += fields.length)
    sizes[meta.node_types[type][nodes[at + type]] === 'code' ? 'code' : 'data'] += nodes[at + size];
  return { code: Math.round(sizes.code / 1000), data: Math.round(sizes.data / 1000) };
}

/** From snapshots, which hold no garbage: of the panel, and of its worker. */
async function heapsOf(browser) {
  const root = await browser.newBrowserCDPSession();
  const heaps = {};
  for (const { type, targetId } of (await root.send('Target.getTargets')).targetInfos) {
    const name = { iframe: 'panel', worker: 'worker' }[type];
    if (!name) continue;
    const { sessionId } = await root.send('Target.attachToTarget', { targetId, flatten: false });
    const text = await new Promise((resolve) => {
      const chunks = [];
      root.on('Target.receivedMessageFromTarget', (event) => {
        const { id, params } = JSON.parse(event.message);
        if (event.sessionId === sessionId) chunks.push(params?.chunk ?? '');
        if (id) resolve(chunks.join(''));
      });
      const message = JSON.stringify({ id: 1, method: 'HeapProfiler.takeHeapSnapshot' });
      void root.send('Target.sendMessageToTarget', { sessionId, message });
    });
    const { code, data } = sizesIn(JSON.parse(text));
    Object.assign(heaps, { [`${name}DataKB`]: data, [`${name}CodeKB`]: code });
  }
  await root.detach();
  return heaps;
}

/** Each sets a job up, and returns its edit. */
const JOBS = {
  async contour(playground) {
    await playground.start(({ scene }) => scene.add('RECTANGLE', scene.page, { width: 120, height: 60 }));
    await playground.choose('Output', 'Image');
    await playground.awaitThumbnails();
    return (round) => playground.type('Depth', String(5 + round / 10));
  },
  async mesh(playground) {
    const editor = await MeshEditor.on(playground, rampGrid());
    await playground.choose('Scale', '1×');
    await editor.click([100, 80]);
    return (round) => editor.press(round % 20 < 10 ? 'ArrowLeft' : 'ArrowRight');
  },
};

export async function leaks() {
  const rows = {};
  for (const [name, setUp] of Object.entries(JOBS)) {
    await inPlayground(async (playground) => {
      const { page } = playground;
      const [worker] = page.workers();
      await worker.evaluate(countGlObjects, GL_KINDS);
      const edit = await setUp(playground);
      for (let round = 1; round <= ROUNDS.at(-1); round++) {
        await edit(round);
        await playground.perform('Apply');
        if (!ROUNDS.includes(round)) continue;
        const glObjects = await worker.evaluate(() => self.glObjects);
        rows[`${name}, round ${round}`] = { glObjects, ...(await heapsOf(page.context().browser())) };
      }
    });
  }
  return rows;
}
