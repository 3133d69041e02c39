import type { Memory } from '../geometry/tables';

const ABSENT = -1;

/** A binary heap of the integers below `capacity`, by time. Each one's time can be changed in place. */
export class EventQueue {
  size = 0;
  private readonly items: Int32Array;
  private readonly times: Float64Array;
  private readonly slotOf: Int32Array;

  constructor(capacity: number, memory: Memory) {
    this.items = memory.table(Int32Array, capacity);
    this.times = memory.table(Float64Array, capacity);
    this.slotOf = memory.table(Int32Array, capacity).fill(ABSENT);
  }

  get first(): number {
    return this.items[0];
  }

  get firstTime(): number {
    return this.times[0];
  }

  set(item: number, time: number): void {
    const slot = this.slotOf[item];
    this.settle(slot === ABSENT ? this.size++ : slot, item, time);
  }

  remove(item: number): void {
    const slot = this.slotOf[item];
    if (slot === ABSENT) return;
    this.slotOf[item] = ABSENT;
    const last = --this.size;
    if (slot !== last) this.settle(slot, this.items[last], this.times[last]);
  }

  /** Moves the hole at `slot` up or down until the item fits in it. */
  private settle(slot: number, item: number, time: number): void {
    const { items, times, slotOf, size } = this;
    for (;;) {
      let other = (slot - 1) >> 1;
      if (slot === 0 || times[other] <= time) {
        other = 2 * slot + 1;
        if (other + 1 < size && times[other + 1] < times[other]) other++;
        if (other >= size || !(times[other] < time)) break;
      }
      items[slot] = items[other];
      times[slot] = times[other];
      slotOf[items[slot]] = slot;
      slot = other;
    }
    items[slot] = item;
    times[slot] = time;
    slotOf[item] = slot;
  }
}
