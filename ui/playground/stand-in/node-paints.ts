/** Fills, which text can have by character and a vector by region. */
import type * as Figma from '@figma/plugin-typings/plugin-api-standalone';
import type { Scene } from './scene';
import { MIXED, type Mixed } from './session';
import type { NodeState, Styled } from './state';
import { checkPaints } from './validation';

const same = (a: unknown, b: unknown): boolean => a === b || JSON.stringify(a) === JSON.stringify(b);

export const characterStyles = (state: NodeState): readonly Styled[] =>
  state.characters
    .split('')
    .map((_, i) => state.characterStyles?.[i] ?? state.characterStyles?.at(-1) ?? state);

export function stylesOf(state: NodeState): readonly Styled[] {
  if (state.characterStyles && state.characters !== '') return characterStyles(state);
  const regions = state.network?.regions ?? [];
  return regions.length > 0
    ? regions.map(({ fills = state.fills, fillStyleId = state.fillStyleId }) => ({ fills, fillStyleId }))
    : [state];
}

export function uniform<Key extends keyof Styled>(state: NodeState, key: Key): Styled[Key] | Mixed {
  const [first, ...others] = stylesOf(state);
  return others.every((other) => same(other[key], first[key])) ? first[key] : (MIXED as unknown as Mixed);
}

export function acceptPaints(scene: Scene, what: string, value: unknown, how?: 'async'): Figma.Paint[] {
  const paints = checkPaints(what, value);
  for (const paint of paints) {
    if (paint.type === 'IMAGE' && !scene.images.has(paint.imageHash ?? ''))
      throw new Error('Image not found');
    if (paint.type === 'PATTERN' && !how) throw new Error('Pattern paints can only be set asynchronously');
  }
  return paints;
}

/** An empty id detaches the style and keeps the paints. */
export function paintStyle(
  scene: Scene,
  id: string,
  present: readonly Figma.Paint[],
): readonly Figma.Paint[] {
  const paints = id === '' ? present : scene.styles.get(id)?.paints;
  if (!paints) throw new Error(`Cannot find a paint style with the id ${id}`);
  return paints;
}

/** Setting a node's fills wipes those of its parts. */
export function withFills({ network }: NodeState, style: Styled): Partial<NodeState> {
  const regions = network?.regions?.map(({ windingRule, loops }) => ({ windingRule, loops }));
  return { ...style, characterStyles: undefined, network: network && { ...network, regions } };
}

export function withRangeFills(
  state: NodeState,
  start: number,
  end: number,
  restyle: (old: Styled) => Styled,
): Partial<NodeState> {
  if (!(start >= 0 && start < end && end <= state.characters.length))
    throw new Error(`Invalid text range ${start} to ${end}`);
  const styles = characterStyles(state).map((old, i) =>
    i >= start && i < end ? restyle(old) : { fills: old.fills, fillStyleId: old.fillStyleId },
  );
  return styles.every((style) => same(style, styles[0]))
    ? withFills(state, styles[0])
    : { characterStyles: styles };
}

export function textSegments(state: NodeState): (Styled & { start: number; end: number })[] {
  const segments: (Styled & { start: number; end: number })[] = [];
  characterStyles(state).forEach(({ fills, fillStyleId }, i) => {
    const last = segments.at(-1);
    if (last?.fillStyleId === fillStyleId && same(last.fills, fills)) last.end++;
    else segments.push({ start: i, end: i + 1, fills, fillStyleId });
  });
  return segments;
}
