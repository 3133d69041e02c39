import type { Box } from '../worker/geometry/box';
import { exportPicture } from './colour-profile';
import { ownPatches, uncoverPaints } from './cover-paints';
import { hasFailed } from './failed-probes';
import { textsIn, withFonts } from './fonts';
import { holderOf, isJoined, showOnlyMembers } from './joined-members';
import { Journal } from './journal';
import { copyModes } from './modes';
import { originalOf, ownPaints } from './original';
import { artOf, hasResult, holdsOwnArt, isSource, wrapperOf, type Source } from './parts';
import { closeScratch, openScratch } from './scratch';
import { compose, IDENTITY, invert, translation } from './transforms';

/**
 * A PNG of one box of a layer, upright. Figma draws it, so every kind of paint is understood. With `paint`
 * only the fills show; with `appearance`, everything.
 */
export async function pictureOf(
  source: Source,
  box: Box,
  scale: number,
  what: 'paint' | 'appearance',
): Promise<Uint8Array> {
  const frame = openScratch();
  try {
    frame.resizeWithoutConstraints(Math.max(box.width, 0.01), Math.max(box.height, 0.01));
    frame.clipsContent = true;
    // A joined layer has no paint: it looks like its members.
    const group = isJoined(source) ? holderOf(source).parent : undefined;
    const original = group?.type === 'GROUP' ? group : (wrapperOf(source) ?? source);
    await copyModes(original, frame);
    const copy = await copyInto(frame, original, what);
    const place =
      copy.type === 'GROUP'
        ? compose(invert(source.absoluteTransform), original.absoluteTransform)
        : IDENTITY;
    copy.relativeTransform = compose(translation(-box.x, -box.y), place);
    if (copy.type === 'GROUP') showOnlyMembers(copy);
    copy.visible = true;
    if (isSource(copy)) {
      copy.isMask = false;
      copy.opacity = 1;
      if (what === 'paint') keepOnlyPaint(copy);
    }
    return await exported(frame, scale);
  } finally {
    closeScratch(frame);
  }
}

export async function ownPaintOf(source: Source, on: 'fill' | 'stroke', scale: number): Promise<Uint8Array> {
  const frame = openScratch();
  try {
    frame.resizeWithoutConstraints(Math.max(source.width, 1), Math.max(source.height, 1));
    await copyModes(source, frame);
    if (on === 'fill' && ownPatches(source, originalOf(source)?.paints)) await addBareCopy(source, frame);
    else await frame.setFillsAsync(ownPaints(source, on));
    return await exported(frame, scale);
  } finally {
    closeScratch(frame);
  }
}

/** Paints that lie side by side show only on the layer itself. */
async function addBareCopy(source: Source, frame: FrameNode): Promise<void> {
  frame.clipsContent = true;
  const copy = (await copyInto(frame, source, 'paint')) as Source;
  Object.assign(copy, { relativeTransform: IDENTITY, visible: true, isMask: false, opacity: 1 });
  keepOnlyPaint(copy);
  const covered = originalOf(source)?.paints;
  if (covered) await withFonts([copy], () => Journal.run((journal) => uncoverPaints(copy, covered, journal)));
}

async function copyInto(frame: FrameNode, ...what: Parameters<typeof copyOf>): ReturnType<typeof copyOf> {
  const copy = await copyOf(...what);
  try {
    frame.appendChild(copy);
  } catch (error) {
    copy.remove();
    throw error;
  }
  return copy;
}

/** Where Figma exports no frame without a fill, it gets one too faint to reach a pixel. */
async function exported(frame: FrameNode, scale: number): Promise<Uint8Array> {
  if (hasFailed('unfilled frame')) {
    const faint: Paint = { type: 'SOLID', color: { r: 0, g: 0, b: 0 }, opacity: 0.001 };
    await frame.setFillsAsync([faint, ...(frame.fills as readonly Paint[])]);
  }
  return exportPicture(frame, scale);
}

async function copyOf(node: Source | GroupNode, what: 'paint' | 'appearance'): Promise<Source | GroupNode> {
  const needsOnlyFills = what === 'paint' && holdsOwnArt(node) && artOf(node).length === 0;
  if (!needsOnlyFills || !textsIn(node).some(({ hasMissingFont }) => hasMissingFont))
    return withFonts([node], () => node.clone());
  // Figma may refuse to copy this frame, but none of its text is wanted.
  const box = figma.createRectangle();
  try {
    box.resize(node.width, node.height);
    await box.setFillsAsync(node.fills as readonly Paint[]);
    return box;
  } catch (error) {
    box.remove();
    throw error;
  }
}

function keepOnlyPaint(copy: Source): void {
  copy.strokes = [];
  copy.effects = [];
  if (!('clipsContent' in copy)) return;
  const art = artOf(copy);
  for (const child of copy.children) {
    // A wrapper's source may hold paint of its own beside the art.
    if (!hasResult(copy) && isSource(child) && wrapperOf(child)) child.strokes = [];
    else if (!art.includes(child)) child.visible = false;
  }
}
