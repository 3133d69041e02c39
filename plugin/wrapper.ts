/**
 * A frame that stands in for a shape or text, and holds it and its art. Unlike a group it keeps the
 * source's exact size, so auto-layout does not stir. It takes over the source's effects and opacity,
 * which must act on the art and the strokes together.
 */
import { SCALE_WITH_PARENT } from './draft';
import type { Journal } from './journal';
import { setRole, type Source, type Wrapper } from './parts';
import { compose, IDENTITY } from './transforms';

/** What the source had, where the wrapper cannot hold it exactly. */
export interface Handover {
  effects: readonly Effect[];
  effectStyleId: string;
  opacity: number;
  blendMode: BlendMode;
}

const MIN_SIDE = 0.01;

export const hasSpread = (effects: readonly Effect[]): boolean =>
  effects.some((effect) => effect.visible && 'spread' in effect && Boolean(effect.spread));

/** A frame without a fill takes no spread. */
const forWrapper = (effects: readonly Effect[]): Effect[] =>
  effects.map((effect) => ('spread' in effect ? { ...effect, spread: 0 } : effect));

export function wrap(source: Source, journal: Journal): { wrapper: Wrapper; handover: Handover } {
  const parent = source.parent as BaseNode & ChildrenMixin;
  const { effects, effectStyleId, opacity, blendMode, relativeTransform } = source;
  const wrapper = figma.createFrame();
  journal.onFailure(() => wrapper.remove());
  setRole(wrapper, 'wrapper');
  wrapper.name = source.name;
  wrapper.fills = [];
  wrapper.clipsContent = false;
  wrapper.expanded = false;
  wrapper.visible = source.visible;
  wrapper.locked = source.locked;
  wrapper.effects = forWrapper(effects);
  wrapper.opacity = opacity;
  wrapper.blendMode = blendMode;
  matchSize(wrapper, source);
  const place = placeOf(source);

  // The source leaves before the wrapper enters, or a layout would shrink it to share its room.
  const index = parent.children.indexOf(source);
  const keepsParent = parent.type === 'GROUP';
  if (keepsParent) parent.insertChild(index, wrapper);
  journal.onFailure(() => setPlace(source, place));
  journal.move(source, wrapper, 0);
  if (!keepsParent) parent.insertChild(index, wrapper);
  setPlace(wrapper, { ...place, relativeTransform });
  source.relativeTransform = IDENTITY;
  if ('constraints' in source) source.constraints = SCALE_WITH_PARENT;

  if (effectStyleId) journal.onFailure(() => source.setEffectStyleIdAsync(effectStyleId));
  journal.set(source, 'effects', []);
  journal.set(source, 'opacity', 1);
  journal.set(source, 'blendMode', 'PASS_THROUGH');
  journal.set(source, 'visible', true);
  return { wrapper, handover: { effects, effectStyleId, opacity, blendMode } };
}

/** Fits the wrapper to a source that has been edited or moved inside it. */
export function refit(wrapper: Wrapper, source: Source, journal: Journal): void {
  const { width, height } = wrapper;
  journal.set(wrapper, 'relativeTransform', compose(wrapper.relativeTransform, source.relativeTransform));
  journal.set(source, 'relativeTransform', IDENTITY);
  if (width === source.width && height === source.height) return;
  matchSize(wrapper, source);
  journal.onFailure(() => wrapper.resizeWithoutConstraints(width, height));
}

/** Puts the source where the wrapper is, with the look that the wrapper has now. `art` goes with the wrapper. */
export function unwrap(
  wrapper: Wrapper | undefined,
  source: Source,
  art: readonly SceneNode[],
  handover: Handover,
  journal: Journal,
): void {
  const look = wrapper ?? handover;
  const isUntouched =
    !wrapper || JSON.stringify(wrapper.effects) === JSON.stringify(forWrapper(handover.effects));
  if (look.effects.length > 0) journal.set(source, 'effects', isUntouched ? handover.effects : look.effects);
  journal.set(source, 'opacity', source.opacity * look.opacity);
  if (source.blendMode === 'PASS_THROUGH') journal.set(source, 'blendMode', look.blendMode);
  if (isUntouched && handover.effectStyleId) {
    journal.onSuccess(async () => {
      if (await figma.getStyleByIdAsync(handover.effectStyleId))
        await source.setEffectStyleIdAsync(handover.effectStyleId);
    });
  }
  if (!wrapper) return;

  if (wrapper.type !== 'FRAME') {
    // The user has made it a component, which instances depend on.
    journal.set(wrapper, 'effects', []);
    journal.set(wrapper, 'opacity', 1);
    journal.set(wrapper, 'blendMode', 'PASS_THROUGH');
    setRole(wrapper, '', journal);
    journal.onSuccess(() => wrapper.setRelaunchData({}));
    return;
  }
  const parent = wrapper.parent as ChildrenMixin;
  const place = placeOf(wrapper);
  const { visible } = wrapper;
  let index = parent.children.indexOf(wrapper);
  // Hidden, it takes no room in a layout while its children move out.
  journal.set(wrapper, 'visible', false);
  for (const child of wrapper.children.filter((node) => !art.includes(node))) {
    const inner = child === source ? placeOf(source) : undefined;
    const relativeTransform = compose(place.relativeTransform, child.relativeTransform);
    if (inner) journal.onFailure(() => setPlace(source, inner));
    journal.move(child, parent, ++index);
    if (inner) setPlace(source, { ...place, relativeTransform });
    else child.relativeTransform = relativeTransform;
    if (!visible) journal.set(child, 'visible', false);
  }
  journal.remove(wrapper);
}

function matchSize(wrapper: Wrapper, { width, height }: Source): void {
  wrapper.resizeWithoutConstraints(Math.max(width, MIN_SIDE), Math.max(height, MIN_SIDE));
}

interface Place {
  relativeTransform: Transform;
  constraints: Constraints | undefined;
  /** Only in auto-layout. */
  layout:
    | Pick<
        LayoutMixin,
        | 'layoutPositioning'
        | 'layoutAlign'
        | 'layoutGrow'
        | 'minWidth'
        | 'maxWidth'
        | 'minHeight'
        | 'maxHeight'
      >
    | undefined;
}

export const hasAutoLayout = (node: BaseNode | null): boolean =>
  node !== null && 'layoutMode' in node && node.layoutMode !== 'NONE';

function placeOf(node: Source): Place {
  const { layoutPositioning, layoutAlign, layoutGrow, minWidth, maxWidth, minHeight, maxHeight } = node;
  return {
    relativeTransform: node.relativeTransform,
    constraints: 'constraints' in node ? node.constraints : undefined,
    layout: hasAutoLayout(node.parent)
      ? { layoutPositioning, layoutAlign, layoutGrow, minWidth, maxWidth, minHeight, maxHeight }
      : undefined,
  };
}

function setPlace(node: Source, { relativeTransform, constraints, layout }: Place): void {
  if (layout) Object.assign(node, layout);
  node.relativeTransform = relativeTransform;
  if (constraints && 'constraints' in node) node.constraints = constraints;
}
