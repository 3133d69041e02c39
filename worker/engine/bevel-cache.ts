import { raiseBevel, type Bevel } from '../contour/bevel';
import type { ContourDocument } from '../document/contour';
import { parseOutline } from '../geometry/outline';
import type { FilledPath } from '../geometry/path';

/** About 100 MB. */
const MAX_FACES = 250_000;

/** Remembers recent roofs, so that a change of colour never recomputes a skeleton. */
export class BevelCache {
  private readonly bevels = new Map<string, Bevel>();
  private faces = 0;

  get(paths: readonly FilledPath[], { corners }: ContourDocument): Bevel {
    const key = corners + paths.map(({ rule, data }) => rule + data).join();
    let bevel = this.bevels.get(key);
    if (!bevel) {
      bevel = raiseBevel(parseOutline(paths), corners);
      this.faces += bevel.faces.length;
    }
    // A map keeps its order of insertion, so the least recently used comes first.
    this.bevels.delete(key);
    for (const [oldKey, old] of this.bevels) {
      if (this.faces <= MAX_FACES) break;
      this.bevels.delete(oldKey);
      this.faces -= old.faces.length;
    }
    this.bevels.set(key, bevel);
    return bevel;
  }
}
