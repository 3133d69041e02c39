import { batch, signal, type Signal } from '@preact/signals';

const MAX_STEPS = 200;

/** A value that was left, and when. Turns are counted across all histories, so that several can undo as one. */
interface Step<Value> {
  value: Value;
  turn: number;
}

let lastTurn = 0;
let isTurnShared = false;

export const nextTurn = (): number => (isTurnShared ? lastTurn : ++lastTurn);

/** All the steps that `work` makes, in any history, are undone together. */
export function inOneTurn(work: () => void): void {
  lastTurn++;
  isTurnShared = true;
  try {
    batch(work);
  } finally {
    isTurnShared = false;
  }
}

/** A value with undo. A gesture may show any number of values on its way, and ends as one step. */
export class History<Value> {
  /** What shows now. */
  readonly present: Signal<Value>;
  /** What the last finished gesture left. */
  readonly settled: Signal<Value>;
  readonly past = signal<readonly Step<Value>[]>([]);
  readonly future = signal<readonly Step<Value>[]>([]);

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
      this.past.value = [...this.past.peek().slice(1 - MAX_STEPS), this.leave()];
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

  /** Goes back to a value that came before all the steps here. Redo returns. */
  precede(value: Value): void {
    this.future.value = [...this.future.peek(), this.leave()];
    this.settle(value);
  }

  /** Changes every step alike, without making one. Steps that were one value stay so, as does what is given to the function returned. */
  rewrite(change: (value: Value) => Value): (value: Value) => Value {
    const known = new Map<Value, Value>();
    const changed = (value: Value): Value => {
      if (!known.has(value)) known.set(value, change(value));
      return known.get(value) as Value;
    };
    for (const steps of [this.past, this.future])
      steps.value = steps.peek().map(({ value, turn }) => ({ value: changed(value), turn }));
    this.settle(changed(this.settled.peek()));
    return changed;
  }

  private travel(from: Signal<readonly Step<Value>[]>, to: Signal<readonly Step<Value>[]>): void {
    const step = from.peek().at(-1);
    if (!step) return;
    to.value = [...to.peek(), this.leave()];
    from.value = from.peek().slice(0, -1);
    this.settle(step.value);
  }

  private leave(): Step<Value> {
    return { value: this.settled.peek(), turn: nextTurn() };
  }

  private settle(value: Value): void {
    this.present.value = value;
    this.settled.value = value;
  }
}

/** Of several histories, those that made the latest step on that side. */
export function latestOf<Value>(
  histories: readonly History<Value>[],
  side: 'past' | 'future',
): History<Value>[] {
  const turns = histories.map((history) => history[side].value.at(-1)?.turn ?? 0);
  const latest = Math.max(1, ...turns);
  return histories.filter((_, i) => turns[i] === latest);
}
