import { bevelSettings, raiseBevel, type Bevel } from '../contour/bevel';
import { strokeShape } from '../contour/stroke-shape';
import type { ContourDocument } from '../document/contour';
import { parseOutline } from '../geometry/outline';
import type { FilledPath } from '../geometry/path';

/** About 100 MB. */
const MAX_FACES = 150_000;

export interface LayerOutline {
  paths: FilledPath[];
  stroke?: { paths: FilledPath[]; align: 'centre' | 'inside' | 'outside' };
}

const facesOf = ({ inside, outside }: Bevel): number => inside.length + outside.length;

/** Remembers recent roofs, so that a change of ramp, profile or skew never recomputes a skeleton. */
export class BevelCache {
  private readonly bevels = new Map<string, Bevel>();
  private faces = 0;

  get({ paths, stroke }: LayerOutline, document: ContourDocument, report?: (share: number) => void): Bevel {
    const settings = bevelSettings(document);
    const band = document.on === 'stroke' ? stroke : undefined;
    const key = JSON.stringify([settings, paths, band]);
    let bevel = this.bevels.get(key);
    if (!bevel) {
      const fill = parseOutline(paths);
      bevel = raiseBevel(
        band ? strokeShape(parseOutline(band.paths), fill, band.align) : fill,
        settings,
        report,
      );
      this.faces += facesOf(bevel);
    }
    // A map keeps its order of insertion, so the least recently used comes first.
    this.bevels.delete(key);
    for (const [oldKey, old] of this.bevels) {
      if (this.faces <= MAX_FACES) break;
      this.bevels.delete(oldKey);
      this.faces -= facesOf(old);
    }
    this.bevels.set(key, bevel);
    return bevel;
  }
}
