import { context2d } from '../render/renderer';

/** In pixels, or 64 MB. Large layers that overlap would otherwise keep a screenful each. */
const ROOM = 16e6;

/** The last preview's pictures of each effect, so that a change to one does not draw the others again. */
export class KeptPictures {
  private old = new Map<string, OffscreenCanvas>();
  private used = new Map<string, OffscreenCanvas>();
  private room = ROOM;

  get(key: string, draw: () => OffscreenCanvas): OffscreenCanvas {
    const picture = this.old.get(key) ?? lasting(draw());
    this.room -= picture.width * picture.height;
    if (this.room >= 0) this.used.set(key, picture);
    return picture;
  }

  dropUnused(): void {
    [this.old, this.used, this.room] = [this.used, new Map<string, OffscreenCanvas>(), ROOM];
  }
}

/** The GPU's own canvas holds a picture only until its next. */
function lasting(picture: OffscreenCanvas): OffscreenCanvas {
  if (picture.getContext('2d')) return picture;
  const copy = context2d(picture.width, picture.height);
  copy.drawImage(picture, 0, 0);
  return copy.canvas;
}
