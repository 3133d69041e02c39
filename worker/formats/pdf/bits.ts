/** Reads a big-endian stream of bits. */
export class BitReader {
  private at = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get left(): number {
    return 8 * this.bytes.length - this.at;
  }

  /** By multiplying: 32 bits would overflow a shift. */
  read(bits: number): number {
    let value = 0;
    for (const end = this.at + bits; this.at < end;) {
      const used = this.at % 8;
      const taken = Math.min(8 - used, end - this.at);
      value =
        value * (1 << taken) +
        ((this.bytes[(this.at - used) / 8] >> (8 - used - taken)) & ((1 << taken) - 1));
      this.at += taken;
    }
    return value;
  }

  alignToByte(): void {
    this.at = 8 * Math.ceil(this.at / 8);
  }
}
