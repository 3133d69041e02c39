// Drags a point of a 2,000-face mesh in the built plugin, and times the UI thread's share of each move.
// That is our script: the time that the browser then takes to paint the canvas is not counted.
import { MeshEditor, rampGrid } from '../support/mesh-editor';
import { inPlayground } from './panel';
import { median } from './timing';

const MOVES = 25;

/** In the plugin's frame: times pointer moves, animation frames and messages to the worker, and keeps what those carry. */
function instrument() {
  const log = (window.log = { moves: [], frames: [], sent: [] });
  let start;
  addEventListener('pointermove', () => (start = performance.now()), true);
  addEventListener('pointermove', () => log.moves.push(performance.now() - start));
  const { requestAnimationFrame } = window;
  window.requestAnimationFrame = (draw) =>
    requestAnimationFrame(() => {
      const before = performance.now();
      draw();
      log.frames.push(performance.now() - before);
    });
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (message, transfer) {
    log.sent.push(message);
    postMessage.call(this, message, transfer);
  };
}

export const drag = () =>
  inPlayground(async (playground) => {
    const mesh = rampGrid(40, 50, { quadColour: 'smooth' });
    const editor = await MeshEditor.on(playground, mesh);
    const [x, y] = (await editor.locate([150, 120])).onPage;
    await editor.mouse.move(x, y);
    await editor.mouse.down();
    await editor.mouse.move(x + 5, y);
    await playground.settle();
    const circle = async () => {
      for (let k = 0; k < MOVES; k++) {
        await editor.mouse.move(x + 2 * Math.cos(k), y + 2 * Math.sin(k));
        await playground.settle();
      }
    };
    await circle();
    await editor.stage.evaluate(instrument);
    await circle();
    const { moves, frames, bytes } = await editor.stage.evaluate(() => ({
      ...window.log,
      sent: undefined,
      bytes: JSON.stringify(window.log.sent).length,
    }));
    // Waiting for the panel asks for empty frames, which would be the median.
    const drawMs = frames.reduce((sum, ms) => sum + ms, 0) / MOVES;
    return {
      faces: mesh.faces.length,
      editAndSendMs: median(moves),
      drawMs,
      moveMs: median(moves) + drawMs,
      jsonBytesAMove: Math.round(bytes / MOVES),
      jsonBytesOfMesh: JSON.stringify(mesh).length,
    };
  });
