import { signal, type Signal } from '@preact/signals';

const MAX_STEPS = 200;

/** A value with undo. A gesture may show any number of values on its way, and ends as one step. */
export class History<Value> {
  /** What shows now. */
  readonly present: Signal<Value>;
  /** What the last finished gesture left. */
  readonly settled: Signal<Value>;
  readonly past = signal<readonly Value[]>([]);
  readonly future = signal<readonly Value[]>([]);

  constructor(first: Value) {
    this.present = signal(first);
    this.settled = signal(first);
  }

  show(value: Value): void {
    this.present.value = value;
  }

  /** Ends the gesture. */
  commit(value: Value = this.present.peek()): void {
    if (value !== this.settled.peek()) {
      this.past.value = [...this.past.peek().slice(1 - MAX_STEPS), this.settled.peek()];
      this.future.value = [];
    }
    this.settle(value);
  }

  /** Takes the gesture back. */
  cancel(): void {
    this.present.value = this.settled.peek();
  }

  undo(): void {
    this.travel(this.past, this.future);
  }

  redo(): void {
    this.travel(this.future, this.past);
  }

  /** Changes every step alike, without making one. */
  rewrite(change: (value: Value) => Value): void {
    this.past.value = this.past.peek().map(change);
    this.future.value = this.future.peek().map(change);
    this.settle(change(this.settled.peek()));
  }

  private travel(from: Signal<readonly Value[]>, to: Signal<readonly Value[]>): void {
    const target = from.peek().at(-1);
    if (target === undefined) return;
    to.value = [...to.peek(), this.settled.peek()];
    from.value = from.peek().slice(0, -1);
    this.settle(target);
  }

  private settle(value: Value): void {
    this.present.value = value;
    this.settled.value = value;
  }
}
