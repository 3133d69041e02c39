/** A layer's own fill and stroke, as if no result covered them: to show them in the preview, and to feather them. */
import type { ContourDocument } from '../../worker/document/contour';
import { hidesOwn, singleEffects } from '../../worker/document/effects';
import type { Shape } from '../../worker/engine/contour-service';
import { LIMITS } from '../../worker/limits';
import { ask } from '../bridge/sandbox';
import type { Target } from '../state/selection';

type On = 'fill' | 'stroke';
type OwnPaints = NonNullable<Shape['own']>;

const PREVIEW = { scale: 4, side: 768 };
const MAX_KEPT = 64;

/** Figma draws each in a scratch frame, so none is asked for twice. */
const kept = new Map<string, Promise<Uint8Array>>();

function pictureOf(target: Target, on: On, wanted: number, side: number): Promise<Uint8Array> {
  const { id, width, height, joined } = target;
  const scale = Math.min(wanted, side / Math.max(width, height, 1));
  return joined
    ? ask('picture', id, { x: 0, y: 0, width, height }, scale, 'appearance')
    : ask('ownPaint', id, on, scale);
}

/** Differs whenever the layer's own paints look different. */
export const ownPaintKey = ({ id, revision, paints }: Target): string =>
  JSON.stringify([id, revision, paints]);

function previewPicture(target: Target, on: On): Promise<Uint8Array> {
  const key = on + ownPaintKey(target);
  const picture = kept.get(key) ?? pictureOf(target, on, PREVIEW.scale, PREVIEW.side);
  kept.delete(key);
  kept.set(key, picture);
  picture.catch(() => kept.delete(key));
  if (kept.size > MAX_KEPT) kept.delete([...kept.keys()][0]);
  return picture;
}

async function ownPaints(
  { paints, joined }: Target,
  isNeeded: (on: On) => boolean,
  draw: (on: On) => Promise<Uint8Array | undefined>,
): Promise<OwnPaints> {
  const own: OwnPaints = {};
  for (const on of ['fill', 'stroke'] as const) {
    const summary = paints?.[on];
    if (!isNeeded(on) || !summary) continue;
    const png = summary.isFlat && !joined ? undefined : await draw(on);
    own[on] = png ? { png, isPatchy: Boolean(summary.patches ?? joined) } : { colour: summary.colour };
  }
  return own;
}

const isFeathered = (on: On, document: ContourDocument): boolean =>
  singleEffects(document).some((effect) => effect.feather === 'fill' && effect.on === on);

/** Where Figma gives no picture, a colour stands in: Apply asks again, and reports it. */
export const paintsToShow = (target: Target, document: ContourDocument): Promise<OwnPaints> =>
  ownPaints(
    target,
    (on) => !hidesOwn(on, document) || isFeathered(on, document),
    (on) => previewPicture(target, on).catch(() => undefined),
  );

export function paintsToApply(target: Target, document: ContourDocument): Promise<OwnPaints> {
  const { kind, scale } = document.output;
  // Vectors take the paints themselves, unless there are several side by side.
  const needsPicture = (on: On): boolean =>
    kind === 'image' || Boolean(target.paints?.[on]?.patches ?? target.joined);
  return ownPaints(
    target,
    (on) => isFeathered(on, document) && needsPicture(on),
    (on) => pictureOf(target, on, kind === 'image' ? scale : PREVIEW.scale, LIMITS.imageFillSide),
  );
}
