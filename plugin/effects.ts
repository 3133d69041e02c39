/** Hands a layer's effects to its wrapper and back. They are written last, as a spread may not be writable again. */
import type { Journal } from './journal';
import type { Source } from './parts';
import { sameLook } from './same-look';

export interface StyledEffects {
  effects: readonly Effect[];
  effectStyleId: string;
}

export const NO_EFFECTS: StyledEffects = { effects: [], effectStyleId: '' };

export const hasSpread = (effects: readonly Effect[]): boolean =>
  effects.some((effect) => 'spread' in effect && Boolean(effect.spread));

/** Other layers can come by a spread through a style or by pasting, but Figma refuses it from a plugin. */
export function takesSpread(node: Source): boolean {
  if (node.type === 'RECTANGLE' || node.type === 'ELLIPSE') return true;
  const { fills } = node;
  return (
    'clipsContent' in node &&
    node.clipsContent &&
    fills !== figma.mixed &&
    fills.some(({ visible }) => visible)
  );
}

function withoutSpread(effects: readonly Effect[]): Effect[] {
  return effects.map((effect) => {
    if (!('spread' in effect)) return effect;
    const { spread, ...boundVariables } = effect.boundVariables ?? {};
    return { ...effect, spread: 0, ...(spread && { boundVariables }) };
  });
}

/** What the wrapper holds now. If nobody has touched that, it is what the wrapper was given, spread and all. */
export function effectsOn({ effects, effectStyleId }: Source, given: StyledEffects): StyledEffects {
  return effectStyleId === '' && sameLook(effects, withoutSpread(given.effects))
    ? given
    : { effects, effectStyleId };
}

/** A style holds only where the other has none. */
export function joinEffects(a: StyledEffects, b: StyledEffects): StyledEffects {
  if (a.effects.length === 0 || b.effects.length === 0) return a.effects.length > 0 ? a : b;
  return { effects: [...a.effects, ...b.effects], effectStyleId: '' };
}

export function addEffects(node: Source, added: StyledEffects, journal: Journal): void {
  if (added.effects.length === 0) return;
  const { effects, effectStyleId } = joinEffects(node, added);
  journal.onSuccess(() => void (node.effects = takesSpread(node) ? effects : withoutSpread(effects)));
  if (effectStyleId === '') return;
  journal.afterSuccess(async () => {
    if (await figma.getStyleByIdAsync(effectStyleId)) await node.setEffectStyleIdAsync(effectStyleId);
  });
}

export function clearEffects(node: Source, journal: Journal): void {
  if (node.effects.length > 0) journal.onSuccess(() => void (node.effects = []));
}
