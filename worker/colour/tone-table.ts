/** `toned(tonesOf(colour), tone)`, quickly enough for a picture in which every pixel has a colour of its own. */
import { tonesOf, type Material } from './tones';

/** Cells along each channel. */
const CELLS = 16;
const NODES = CELLS + 1;
/** A node holds the middle and the end toward shadow, then those toward light. */
const ENTRY = 12;
const [RED, GREEN, BLUE] = [ENTRY * NODES * NODES, ENTRY * NODES, ENTRY];

class ToneTable {
  private readonly values = new Float32Array(RED * NODES);

  constructor(material: Material) {
    for (let node = 0; node < NODES ** 3; node++) {
      const [r, g, b] = [NODES * NODES, NODES, 1].map((step) => (Math.floor(node / step) % NODES) / CELLS);
      const tones = tonesOf([r, g, b, 1], { material });
      [1, 2, 4, 5].forEach((tone, k) => this.values.set(tones[tone].slice(0, 3), ENTRY * node + 3 * k));
    }
  }

  /** Changes three channels in place. It reads the corners of the colour's tetrahedron in its cell. */
  tone(colour: Record<number, number>, tone: number): void {
    const { values } = this;
    const r = colour[0] * (CELLS - 1e-6);
    const g = colour[1] * (CELLS - 1e-6);
    const b = colour[2] * (CELLS - 1e-6);
    const first = RED * (r | 0) + GREEN * (g | 0) + BLUE * (b | 0) + (tone < 0 ? 0 : ENTRY / 2);
    const x = r - (r | 0);
    const y = g - (g | 0);
    const z = b - (b | 0);
    const most = Math.max(x, y, z);
    const least = Math.min(x, y, z);
    const middle = x + y + z - most - least;
    const last = first + RED + GREEN + BLUE;
    const second = first + (x === most ? RED : y === most ? GREEN : BLUE);
    const third = last - (z === least ? BLUE : y === least ? GREEN : RED);
    const far = Math.abs(tone);
    for (let k = 0; k < 6; k++) {
      const value =
        (1 - most) * values[first + k] +
        (most - middle) * values[second + k] +
        (middle - least) * values[third + k] +
        least * values[last + k];
      if (k < 3) colour[k] = (1 - far) * ((1 - far) * colour[k] + 2 * far * value);
      else colour[k - 3] += far * far * value;
    }
  }
}

const tables: Partial<Record<Material, ToneTable>> = {};

export const toneTable = (material: Material): ToneTable => (tables[material] ??= new ToneTable(material));
