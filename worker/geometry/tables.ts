/** Typed arrays for the geometry's inner work. Whoever asks for one says which memory it comes from. */

type Table = Uint8Array | Int32Array | Float64Array;

interface TableKind<Kind extends Table> {
  readonly BYTES_PER_ELEMENT: number;
  new (length: number): Kind;
  new (buffer: ArrayBuffer, offset: number, length: number): Kind;
}

export interface Memory {
  /** All zero. */
  table<Kind extends Table>(Kind: TableKind<Kind>, length: number): Kind;
}

/** Ordinary arrays, which last as long as they are held. */
export const LASTING: Memory = { table: (Kind, length) => new Kind(length) };

/** Room for a glyph or an icon many times over. Beyond it, allocation is a small part of the work. */
const SCRATCH_BYTES = 2 ** 21;

/** The scratch buffer, while nobody has borrowed it. */
let spare: Uint8Array<ArrayBuffer> | undefined;

/**
 * Lends `work` memory that is zeroed and used again when it returns, so no table from it may outlive the
 * call. On a small outline, getting fresh arrays costs more than filling them.
 */
export function withScratch<Result>(work: (scratch: Memory) => Result): Result {
  const bytes = spare ?? new Uint8Array(SCRATCH_BYTES);
  spare = undefined;
  let used = 0;
  let isReturned = false;
  try {
    return work({
      table(Kind, length) {
        if (isReturned) throw new Error('Scratch memory was used after its work had ended');
        // Rounded up, so that every table is aligned for a Float64Array.
        const size = 8 * Math.ceil((length * Kind.BYTES_PER_ELEMENT) / 8);
        if (used + size > SCRATCH_BYTES) return new Kind(length);
        used += size;
        return new Kind(bytes.buffer, used - size, length);
      },
    });
  } finally {
    isReturned = true;
    spare = bytes.fill(0, 0, used);
  }
}

/** A table of twice the length, that begins with this one. */
export function doubled<Kind extends Table>(memory: Memory, Kind: TableKind<Kind>, old: Kind): Kind {
  const larger = memory.table(Kind, 2 * old.length);
  larger.set(old);
  return larger;
}
