/** Typed arrays for the geometry's inner work. On a small outline, getting fresh ones costs more than filling them. */
const SCRATCH_BYTES = 2 ** 21;

type Table = Uint8Array | Int32Array | Float64Array;

interface TableKind<Kind extends Table> {
  readonly BYTES_PER_ELEMENT: number;
  new (length: number): Kind;
  new (buffer: ArrayBuffer, offset: number, length: number): Kind;
}

let scratch: Uint8Array<ArrayBuffer> | undefined;
let used = 0;
let borrowers = 0;

/** Tables that are made during `work` may lie in memory that is used again, so none may outlive it. */
export function withScratch<Result>(work: () => Result): Result {
  const mark = used;
  scratch ??= new Uint8Array(SCRATCH_BYTES);
  borrowers++;
  try {
    return work();
  } finally {
    scratch.fill(0, mark, used);
    used = mark;
    borrowers--;
  }
}

/** All zero. */
export function table<Kind extends Table>(Kind: TableKind<Kind>, length: number): Kind {
  const bytes = 8 * Math.ceil((length * Kind.BYTES_PER_ELEMENT) / 8);
  if (borrowers === 0 || !scratch || used + bytes > SCRATCH_BYTES) return new Kind(length);
  used += bytes;
  return new Kind(scratch.buffer, used - bytes, length);
}

/** A table of twice the length, that begins with this one. */
export function doubled<Kind extends Table>(Kind: TableKind<Kind>, old: Kind): Kind {
  const larger = table(Kind, 2 * old.length);
  larger.set(old);
  return larger;
}
