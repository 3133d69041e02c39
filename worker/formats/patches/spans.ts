/** Where a grid of squares is cut along one of its directions. */

/** As a share of a square. One that needs less has a hard edge inside, which no number of patches would match. */
const MIN_SPAN = 1 / 128;
/** Spans are sized for this share of the error allowed, so that most pass at the next try. */
const AIM = 0.8;
/** The most pieces that one try makes of a span, and the most spans that it makes one. */
const MAX_CHANGE = 4;

export interface Span {
  /** The row or column of squares. */
  square: number;
  /** The step of its colour grid. No cut between two is ever moved. */
  step: number;
  from: number;
  to: number;
}

export const isFinest = ({ from, to }: Span): boolean => to - from <= 1.5 * MIN_SPAN;

export const firstSpans = (resolutions: readonly number[]): Span[] =>
  resolutions.flatMap((count, square) =>
    Array.from({ length: count }, (_, step) => ({
      square,
      step,
      from: step / count,
      to: (step + 1) / count,
    })),
  );

/** Halves each span whose error, as a multiple of what is allowed, is over 1. */
export const halved = (spans: readonly Span[], errors: readonly number[]): Span[] =>
  spans.flatMap((span, k) => {
    const middle = (span.from + span.to) / 2;
    return errors[k] > 1
      ? [
          { ...span, to: middle },
          { ...span, from: middle },
        ]
      : [span];
  });

/**
 * Moves and adds cuts so that the spans share the error evenly, taking it to grow as the square of their
 * length: de Boor's equidistribution. Without `coarsens`, no part gets fewer cuts than it has.
 */
export function evened(spans: readonly Span[], errors: readonly number[], coarsens: boolean): Span[] {
  const result: Span[] = [];
  for (let start = 0, end = 0; start < spans.length; start = end) {
    const { square, step } = spans[start];
    while (spans[end]?.square === square && spans[end].step === step) end++;
    const [run, own] = [spans.slice(start, end), errors.slice(start, end)];
    const isKept = (!coarsens || run.length === 1) && own.every((error) => error <= 1);
    const needs = run.map((span, k) => {
      const most = Math.min(MAX_CHANGE, (span.to - span.from) / MIN_SPAN);
      const need = isFinest(span) ? 1 : Math.sqrt(own[k] / AIM);
      return Math.min(most, Math.max(need, coarsens ? 1 / MAX_CHANGE : 1));
    });
    for (const span of isKept ? run : shared(run, needs)) result.push(span);
  }
  return result;
}

/** `needs` is how many pieces each span should become, which need not be whole. */
function shared(run: readonly Span[], needs: readonly number[]): Span[] {
  const total = needs.reduce((sum, need) => sum + need, 0);
  const count = Math.ceil(total);
  const cuts = [run[0].from];
  for (let k = 0, passed = 0; cuts.length < count;) {
    const share = ((cuts.length * total) / count - passed) / needs[k];
    if (share > 1) passed += needs[k++];
    else cuts.push(run[k].from + share * (run[k].to - run[k].from));
  }
  return cuts.map((from, k) => ({ ...run[0], from, to: cuts[k + 1] ?? run[run.length - 1].to }));
}
