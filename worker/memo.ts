/** Remembers what was worked out lately. With roofs and domes in it, a change of ramp or light solves nothing again. */
export class Memo {
  private readonly entries = new Map<string, { value: unknown; bytes: number }>();
  private bytes = 0;
  /** How many things have been worked out so far. */
  made = 0;

  constructor(private readonly maxBytes = 100e6) {}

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
      if (this.bytes <= this.maxBytes) break;
      this.entries.delete(oldKey);
      this.bytes -= old.bytes;
    }
    this.entries.set(key, entry);
    return entry.value as Value;
  }
}
