/** About 100 MB. */
const MAX_BYTES = 100e6;

/** Remembers recent roofs, domes and outlines, so that a change of ramp, light, profile or skew solves nothing again. */
export class Memo {
  private readonly entries = new Map<string, { value: unknown; bytes: number }>();
  private bytes = 0;
  /** How many things have been worked out so far. */
  made = 0;

  /** A key must always stand for the same type of value. */
  get<Value>(key: string, make: () => Value, bytesOf: (value: Value) => number): Value {
    let entry = this.entries.get(key);
    if (!entry) {
      const value = make();
      entry = { value, bytes: key.length + bytesOf(value) };
      this.bytes += entry.bytes;
      this.made++;
    }
    // A map keeps its order of insertion, so the least recently used comes first.
    this.entries.delete(key);
    for (const [oldKey, old] of this.entries) {
      if (this.bytes <= MAX_BYTES) break;
      this.entries.delete(oldKey);
      this.bytes -= old.bytes;
    }
    this.entries.set(key, entry);
    return entry.value as Value;
  }
}
