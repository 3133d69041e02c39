// Heaps and live GL objects over 200 rounds of edit and apply. The 20th round is the baseline.
import { MeshEditor, rampGrid } from '../support/mesh-editor';
import { inPlayground } from './panel';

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

/** In megabytes after collecting garbage, with buffers: of the panel, and of its worker. */
async function heapsOf(browser) {
  const root = await browser.newBrowserCDPSession();
  const waiting = [];
  root.on('Target.receivedMessageFromTarget', ({ message }) => {
    const { id, result } = JSON.parse(message);
    waiting[id]?.(result);
  });
  const heaps = {};
  for (const { type, targetId } of (await root.send('Target.getTargets')).targetInfos) {
    if (type !== 'iframe' && type !== 'worker') continue;
    const { sessionId } = await root.send('Target.attachToTarget', { targetId, flatten: false });
    const send = (method) =>
      new Promise((resolve) => {
        const message = JSON.stringify({ id: waiting.push(resolve) - 1, method });
        void root.send('Target.sendMessageToTarget', { sessionId, message });
      });
    await send('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize = 0 } = await send('Runtime.getHeapUsage');
    heaps[`${type}MB`] = (usedSize + backingStorageSize) / 1e6;
  }
  await root.detach();
  return heaps;
}

/** Each sets a job up, and returns its edit. */
const JOBS = {
  async contour(playground) {
    await playground.start(({ scene }) => scene.add('RECTANGLE', scene.page, { width: 120, height: 60 }));
    await playground.choose('Output', 'Image');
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
      for (let round = 1; round <= 200; round++) {
        await edit(round);
        await playground.perform('Apply');
        if (![20, 110, 200].includes(round)) continue;
        const glObjects = await worker.evaluate(() => self.glObjects);
        rows[`${name}, round ${round}`] = { glObjects, ...(await heapsOf(page.context().browser())) };
      }
    });
  }
  return rows;
}
