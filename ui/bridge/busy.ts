let pending = 0;

/** Marks the page as busy while any answer is awaited, so that assistive technology waits for the outcome. */
export function whileBusy<Result>(work: Promise<Result>): Promise<Result> {
  pending++;
  document.body.ariaBusy = 'true';
  return work.finally(() => (document.body.ariaBusy = String(--pending > 0)));
}
