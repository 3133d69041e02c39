/** The pieces that picture files are made of. Each walk stops quietly where a file is cut off. */

export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export const nameAt = (bytes: Uint8Array, at: number, length = 4): string =>
  String.fromCharCode(...bytes.subarray(at, at + length));

export interface Chunk {
  name: string;
  body: Uint8Array;
}

export function* pngChunks(bytes: Uint8Array): Generator<Chunk> {
  const view = viewOf(bytes);
  for (let at = 8; at + 8 <= bytes.length; at += 12 + view.getUint32(at))
    yield { name: nameAt(bytes, at + 4), body: bytes.subarray(at + 8, at + 8 + view.getUint32(at)) };
}

export function* webpChunks(bytes: Uint8Array, start = 12): Generator<Chunk> {
  const view = viewOf(bytes);
  for (let at = start, size; at + 8 <= bytes.length; at += 8 + size + (size & 1)) {
    size = view.getUint32(at + 4, true);
    yield { name: nameAt(bytes, at), body: bytes.subarray(at + 8, at + 8 + size) };
  }
}

export const chunkNamed = (chunks: Iterable<Chunk>, name: string): Uint8Array | undefined => {
  for (const chunk of chunks) if (chunk.name === name) return chunk.body;
  return undefined;
};

export const JPEG_MARKERS = { huffman: 0xc4, end: 0xd9, scan: 0xda, exif: 0xe1, profile: 0xe2 };

export interface Segment {
  marker: number;
  /** From its marker to its end, without any fill bytes before it. A scan has its coded data too. */
  whole: Uint8Array;
  body: Uint8Array;
}

const isRestart = (marker: number): boolean => marker >= 0xd0 && marker <= 0xd7;

/** Any marker may follow any number of 0xff bytes: ITU-T T.81, B.1.1.2. */
export function* jpegSegments(bytes: Uint8Array): Generator<Segment> {
  const markerFrom = (from: number): number => {
    let at = bytes.indexOf(0xff, from);
    while (at >= 0 && (bytes[at + 1] === 0xff || bytes[at + 1] === 0)) at = bytes.indexOf(0xff, at + 1);
    return at < 0 ? bytes.length : at;
  };
  for (let at = markerFrom(2), next; at + 1 < bytes.length; at = next) {
    const marker = bytes[at + 1];
    const isBare = isRestart(marker) || marker === JPEG_MARKERS.end;
    const bodyEnd = at + 2 + (isBare ? 0 : 256 * bytes[at + 2] + bytes[at + 3] || bytes.length);
    let end = (next = markerFrom(bodyEnd));
    while (bytes[end - 1] === 0xff && end > bodyEnd) end--;
    const hasData = marker === JPEG_MARKERS.scan || isRestart(marker);
    yield {
      marker,
      whole: bytes.subarray(at, hasData ? end : bodyEnd),
      body: bytes.subarray(at + 4, bodyEnd),
    };
    if (marker === JPEG_MARKERS.end) return;
  }
}
