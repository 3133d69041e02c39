/**
 * A frame that stands in for a shape or text, and holds it and its art. Unlike a group it keeps the
 * source's exact size, so auto-layout does not stir. It takes over the source's effects and opacity,
 * which must act on the art and the strokes together, and all that attachments.ts lists.
 */
import { handAttachments, type Links } from './attachments';
import { removeIfEmpty } from './discard';
import { SCALE_WITH_PARENT } from './draft';
import { addEffects, clearEffects, effectsOn, joinEffects, NO_EFFECTS, type StyledEffects } from './effects';
import { hug, stopHugging } from './hugging';
import type { Journal } from './journal';
import { hasAutoLayout, hasLinkedVisibility, layoutOf, move, replace } from './moves';
import { setRole, type Source, type Wrapper } from './parts';
import { compose, IDENTITY, invert } from './transforms';

/** What the source had, for where the wrapper cannot hold it exactly, or is ungrouped. */
export interface Handover extends StyledEffects {
  opacity: number;
  blendMode: BlendMode;
  /** What the wrapper was first called. */
  name?: string;
}

const MIN_SIDE = 0.01;

/** `links` are the source's. `lost` went with an earlier wrapper, which the user has ungrouped. */
export function wrap(
  source: Source,
  links: Links,
  lost: Handover | undefined,
  journal: Journal,
): { wrapper: Wrapper; handover: Handover } {
  if (lost) addLook(source, lost, NO_EFFECTS, journal);
  const { name, opacity, blendMode } = source;
  const { effects, effectStyleId } = lost ? joinEffects(source, lost) : source;
  const layout = layoutOf(source);
  const wrapper = figma.createFrame();
  journal.onFailure(() => removeIfEmpty(wrapper));
  setRole(wrapper, 'wrapper');
  Object.assign(wrapper, { name, fills: [], clipsContent: false, expanded: false });
  Object.assign(wrapper, { visible: source.visible, locked: source.locked });
  matchSize(wrapper, source);

  replace(source, wrapper, source.relativeTransform, journal, () =>
    move(source, wrapper, 0, IDENTITY, journal),
  );
  if ('constraints' in source) {
    wrapper.constraints = source.constraints;
    journal.set(source, 'constraints', SCALE_WITH_PARENT);
  }
  handAttachments(source, wrapper, links, journal);
  journal.set(source, 'visible', true);
  addLook(wrapper, source, { effects, effectStyleId }, journal);
  clearLook(source, journal);
  hug(wrapper, source, layout, journal);
  return { wrapper, handover: { effects, effectStyleId, opacity, blendMode, name } };
}

/** Fits the wrapper to a source that has been edited or moved inside it, or given attachments since. */
export function refit(wrapper: Wrapper, source: Source, links: Links, journal: Journal): void {
  if (!hasAutoLayout(wrapper)) {
    const { width, height } = wrapper;
    const inner = source.relativeTransform;
    wrapper.relativeTransform = compose(wrapper.relativeTransform, inner);
    // A layout may have shifted it meanwhile, so the step is taken back from wherever it is.
    journal.onFailure(
      () => void (wrapper.relativeTransform = compose(wrapper.relativeTransform, invert(inner))),
    );
    journal.set(source, 'relativeTransform', IDENTITY);
    if (width !== Math.max(source.width, MIN_SIDE) || height !== Math.max(source.height, MIN_SIDE)) {
      matchSize(wrapper, source);
      journal.onFailure(() => wrapper.resizeWithoutConstraints(width, height));
    }
  }
  const wasLinked = hasLinkedVisibility(source);
  handAttachments(source, wrapper, links, journal);
  if (wasLinked && !hasLinkedVisibility(source)) journal.set(source, 'visible', true);
  hug(wrapper, source, undefined, journal);
}

/**
 * Puts the source where the wrapper is, with all that the wrapper has now. `links` are the wrapper's, and `art`
 * is about to be deleted.
 */
export function unwrap(
  wrapper: Wrapper,
  source: Source,
  art: readonly SceneNode[],
  handover: Handover,
  links: Links,
  journal: Journal,
): void {
  if (wrapper.type === 'FRAME') takeApart(wrapper, source, art, journal);
  handAttachments(wrapper, source, links, journal);
  addLook(source, wrapper, effectsOn(wrapper, handover), journal);
  if (wrapper.type === 'FRAME') {
    if (wrapper.name !== (handover.name ?? wrapper.name)) journal.set(source, 'name', wrapper.name);
    return;
  }
  // The user has made it a component, which instances depend on.
  clearLook(wrapper, journal);
  setRole(wrapper, '', journal);
  journal.onSuccess(() => wrapper.setRelaunchData({}));
}

/** For a source whose wrapper the user has ungrouped. */
export function takeBack(source: Source, handover: Handover, journal: Journal): void {
  addLook(source, handover, handover, journal);
}

function takeApart(wrapper: FrameNode, source: Source, art: readonly SceneNode[], journal: Journal): void {
  const parent = wrapper.parent as BaseNode & ChildrenMixin;
  const placeOf = (child: SceneNode): Transform =>
    compose(wrapper.relativeTransform, child.relativeTransform);
  stopHugging(wrapper, journal);
  const children = wrapper.children.filter((child) => !art.includes(child));
  for (const child of wrapper.visible ? [] : children)
    if (!hasLinkedVisibility(child)) journal.set(child, 'visible', false);
  const at = children.indexOf(source);
  for (const child of children.slice(0, at))
    move(child, parent, parent.children.indexOf(wrapper), placeOf(child), journal);
  for (const child of children.slice(at + 1).reverse())
    move(child, parent, parent.children.indexOf(wrapper) + 1, placeOf(child), journal);

  replace(wrapper, source, placeOf(source), journal, () => journal.onSuccess(() => removeIfEmpty(wrapper)));
  if ('constraints' in source) journal.set(source, 'constraints', wrapper.constraints);
  journal.set(source, 'locked', wrapper.locked);
  if (!wrapper.isMask) return;
  journal.set(source, 'maskType', wrapper.maskType);
  journal.set(source, 'isMask', true);
}

function addLook(
  node: Source,
  { opacity, blendMode }: Pick<Handover, 'opacity' | 'blendMode'>,
  effects: StyledEffects,
  journal: Journal,
): void {
  if (!node.boundVariables?.opacity) journal.set(node, 'opacity', node.opacity * opacity);
  if (node.blendMode === 'PASS_THROUGH') journal.set(node, 'blendMode', blendMode);
  addEffects(node, effects, journal);
}

function clearLook(node: Source, journal: Journal): void {
  journal.set(node, 'opacity', 1);
  journal.set(node, 'blendMode', 'PASS_THROUGH');
  clearEffects(node, journal);
}

function matchSize(wrapper: Wrapper, { width, height }: Source): void {
  wrapper.resizeWithoutConstraints(Math.max(width, MIN_SIDE), Math.max(height, MIN_SIDE));
}
