import { seededRandom } from '../../worker/geometry/random';

const WIDTH = 600;
const HEIGHT = 400;

/** A lake at sunset, painted here: smooth sky, crisp ridges and fine ripples, as a photograph has. */
export async function samplePhoto(): Promise<Uint8Array<ArrayBuffer>> {
  const canvas = new OffscreenCanvas(WIDTH, HEIGHT);
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('This browser has no 2D canvas');
  const random = seededRandom(7);
  const shore = 0.68 * HEIGHT;
  const cover = (gradient: CanvasGradient, colours: string[]): void => {
    colours.forEach((colour, i) => gradient.addColorStop(i / (colours.length - 1), colour));
    context.fillStyle = gradient;
  };

  cover(context.createLinearGradient(0, 0, 0, shore), ['#1d2b64', '#7a4a9c', '#f0766b', '#ffd08a']);
  context.fillRect(0, 0, WIDTH, shore);
  cover(context.createRadialGradient(390, 170, 24, 390, 170, 190), ['#fff3c4cc', '#ffc98a44', '#ffb07000']);
  context.fillRect(0, 0, WIDTH, shore);
  context.fillStyle = '#fffbe8';
  context.arc(390, 170, 27, 0, 7);
  context.fill();

  ['#b8628a', '#77447f', '#3a2a5c'].forEach((colour, ridge) => {
    const waves = [1, 2.3, 5.1, 11, 23].map((cycles) => ({ cycles, phase: 7 * random() }));
    context.beginPath();
    context.moveTo(0, shore);
    for (let x = 0; x <= WIDTH; x += 2) {
      const height = waves.reduce(
        (sum, { cycles, phase }) => sum + Math.sin((cycles * x) / 70 + phase) / cycles,
        0,
      );
      context.lineTo(x, 196 + 25 * ridge + (18 - 3 * ridge) * height);
    }
    context.lineTo(WIDTH, shore);
    cover(context.createLinearGradient(0, 170 + 25 * ridge, 0, shore + 90), [colour, colour, '#f39a86']);
    context.fill();
  });

  const land = canvas.transferToImageBitmap();
  context.drawImage(land, 0, 0);
  for (let y = shore; y < HEIGHT; y += 2) {
    context.drawImage(land, 0, shore - 8 - 1.6 * (y - shore), WIDTH, 8, 12 * random() - 18, y, WIDTH + 24, 6);
    context.globalAlpha = 0.6;
  }
  context.fillStyle = '#14123c55';
  context.fillRect(0, shore, WIDTH, HEIGHT);
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
}
