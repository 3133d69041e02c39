import type { Journal } from './journal';

/** Figma sets a pattern only asynchronously, so paints that hold one are set once the rest has succeeded. */
export function setPaints(
  node: MinimalFillsMixin & MinimalStrokesMixin,
  key: 'fills' | 'strokes',
  paints: readonly Paint[],
  old: readonly Paint[],
  journal: Journal,
): void {
  const setLater = (value: readonly Paint[]): Promise<void> =>
    key === 'fills' ? node.setFillsAsync(value) : node.setStrokesAsync(value);
  if (hasPattern(paints)) return journal.afterSuccess(() => setLater(paints));
  node[key] = paints;
  if (hasPattern(old)) journal.afterFailure(() => setLater(old));
  else journal.onFailure(() => void (node[key] = old));
}

export const hasPattern = (paints: readonly Paint[]): boolean =>
  paints.some(({ type }) => type === 'PATTERN');
