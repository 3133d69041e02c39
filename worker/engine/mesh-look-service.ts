import type { Rgba } from '../colour/rgba';
import type { Mesh } from '../document/mesh';
import type { Network } from '../document/network';
import { layAgain } from '../layout/lay-again';
import { spreadPalette, type PaletteShape } from '../layout/spread-palette';
import { mainColours } from '../mesh/main-colours';
import { decodePicture } from './decode-picture';

/** Of a picture, about so many pixels are looked at. */
const SAMPLES = 3_000;

/** Jobs that fit a mesh to colours: a palette's, or its own on a new outline. */
export class MeshLookService {
  constructor(private readonly report: (share: number) => void) {}

  spreadPalette(shapes: PaletteShape[], seed: number): Mesh[] {
    return spreadPalette(shapes, seed, this.report);
  }

  async coloursOf(picture: Uint8Array): Promise<Rgba[]> {
    const { data } = await decodePicture(picture);
    const colours: Rgba[] = [];
    // Steps of the golden ratio fall in no column, and a faint pixel has lost its colour to rounding.
    for (let k = 0; k < SAMPLES; k++) {
      const at = 4 * Math.floor((((k * (Math.sqrt(5) - 1)) / 2) % 1) * (data.length / 4));
      if (data[at + 3] > 64) colours.push([data[at] / 255, data[at + 1] / 255, data[at + 2] / 255, 1]);
    }
    return mainColours(colours);
  }

  layAgain(mesh: Mesh, network?: Network): { mesh: Mesh; remarks: string[] } {
    return layAgain(mesh, network);
  }
}
