import type { Scene } from './scene';

const MAX_SIDE = 4096;

/** Adds a PNG, JPEG or GIF to the file, and returns its hash. */
export function storeImage(scene: Scene, bytes: Uint8Array<ArrayBuffer>): string {
  const [width, height] = sizeOf(bytes);
  if (width > MAX_SIDE || height > MAX_SIDE) throw new Error('Image is too large');
  const hash = `${bytes.length}-${bytes.reduce((sum, byte) => Math.imul(sum ^ byte, 0x01000193), 0x811c9dc5) >>> 0}`;
  if (!scene.images.has(hash)) scene.images.set(hash, { bytes, width, height });
  return hash;
}

function sizeOf(bytes: Uint8Array): [number, number] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const magic = bytes.length > 24 ? view.getUint32(0) : 0;
  if (magic === 0x89504e47) return [view.getUint32(16), view.getUint32(20)];
  if (magic === 0x47494638) return [view.getUint16(6, true), view.getUint16(8, true)];
  for (let at = 2; magic >>> 16 === 0xffd8 && at + 9 < bytes.length; at += 2 + view.getUint16(at + 2)) {
    if (bytes[at + 1] >= 0xc0 && bytes[at + 1] <= 0xc2)
      return [view.getUint16(at + 7), view.getUint16(at + 5)];
  }
  throw new Error('Image type is unsupported');
}
