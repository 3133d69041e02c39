/** Puts contour gradients on the canvas, keeps them up to date, and exports them. */
import { effect } from '@preact/signals';
import type { Artwork } from '../../worker/artwork/artwork';
import type { ContourDocument } from '../../worker/document/contour';
import { LIMITS } from '../../worker/limits';
import { withEngine } from '../bridge/engine';
import { download } from '../controls/files';
import { outputFor } from '../controls/output-section';
import { applyTo, type Result } from '../state/apply';
import { makeResult } from '../state/make-result';
import { withPresentOutline } from '../state/one-shape';
import { selection, type Target } from '../state/selection';
import { runTask, task } from '../state/tasks';
import { paintOf, shapeOf, underSettings } from './shapes';
import { rememberSettings, settings } from './state';

/** Typing comes in bursts; a result follows once it pauses. */
const FOLLOW_MS = 350;

async function resultFor(given: Target, chosen: ContourDocument): Promise<Result> {
  const target = await withPresentOutline(given);
  const artworkOf = async (document: ContourDocument): Promise<Artwork> => {
    const { kind, scale } = document.output;
    const paint = kind === 'image' ? await paintOf(target, document, scale, LIMITS.imageFillSide) : undefined;
    return withEngine<Artwork>((engine) => engine.contour.artwork(shapeOf(target, paint), document));
  };
  const document = { ...chosen, output: outputFor(target, chosen.output) };
  return { ...(await makeResult(target, document, artworkOf)), revision: target.revision };
}

export function applyContour(selected: readonly Target[]): Promise<void> {
  const chosen = settings.peek();
  const targets = selected.map((target) => underSettings(target, chosen));
  rememberSettings();
  let shared: ContourDocument | undefined = chosen.depth === 'selection' ? undefined : chosen;
  return applyTo(targets, async (target) => {
    shared ??= await withEngine<ContourDocument>((engine) =>
      engine.contour.withSharedDepth(
        targets.filter(({ problem }) => !problem).map((usable) => shapeOf(usable)),
        chosen,
      ),
    );
    return resultFor(target, shared);
  });
}

const contourOf = ({ document }: Target): ContourDocument | undefined =>
  document?.kind === 'contour' ? document : undefined;

export const isStale = (target: Target): boolean => Boolean(target.result?.isStale && contourOf(target));

const ownSettings = (target: Target): ContourDocument => contourOf(target) ?? settings.peek();
export const forRefresh = (target: Target): Target => underSettings(target, ownSettings(target));
export const remakeContour = (target: Target): Promise<Result> => resultFor(target, ownSettings(target));

/** Makes stale results again, each with its own settings. */
export const refresh = (targets: readonly Target[], isQuiet = false): Promise<void> =>
  applyTo(targets.filter(isStale).map(forRefresh), remakeContour, isQuiet);

/**
 * Refreshes a selected result when its source is edited. Staleness alone is not enough: undoing a
 * refresh leaves a stale result, and doing it again at once would trap the user.
 */
export function followEdits(): void {
  let revisions = new Map<string, number>();
  const edited = new Set<string>();
  let timer: number | undefined;
  const follow = (): void => {
    if (task.peek()) return void (timer = window.setTimeout(follow, FOLLOW_MS));
    const targets = selection.peek()?.filter((target) => edited.has(target.id) && isStale(target)) ?? [];
    edited.clear();
    if (targets.length > 0) void refresh(targets, true);
  };
  effect(() => {
    const targets = selection.value ?? [];
    for (const { id, revision } of targets) if ((revisions.get(id) ?? revision) !== revision) edited.add(id);
    revisions = new Map(targets.map(({ id, revision }) => [id, revision]));
    clearTimeout(timer);
    if (edited.size > 0) timer = window.setTimeout(follow, FOLLOW_MS);
  });
}

export function exportSvg(target: Target): Promise<void> {
  return runTask('Exporting', async () => {
    const document = settings.peek();
    download(
      `${target.name}.svg`,
      await withEngine((engine) => engine.contour.svg(shapeOf(target), document)),
    );
  });
}
