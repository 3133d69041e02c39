/** Sends results to the sandbox, layer by layer, as one undo step. */
import type { DraftStep } from '../../plugin/protocol';
import type { ArtGroup, ArtPath, Artwork } from '../../worker/artwork/artwork';
import { kindOf, writeDocument, type IsolineDocument } from '../../worker/document/document';
import { messageOf } from '../../worker/errors';
import { Cancelled } from '../bridge/engine';
import { ask } from '../bridge/sandbox';
import { announce, firstFew, plural } from './notices';
import type { Target } from './selection';
import { checkCancelled, runTask, showProgress } from './tasks';

/** Layers to a message: the steps in which progress shows and Cancel is heard. */
const BATCH = 20;

export interface Result {
  document: IsolineDocument;
  artwork: Artwork;
  /** Of the geometry that the artwork was made for, if that is newer than the target's. */
  revision?: number;
  remarks?: string[];
  onApplied?: () => void;
}

/** With `isQuiet`, only trouble is reported. */
export function applyTo(
  targets: readonly Target[],
  make: (target: Target) => Promise<Result>,
  isQuiet = false,
): Promise<void> {
  return editEach(targets, 'Applying', isQuiet ? undefined : 'Applied to', async (target, report) => {
    if (target.problem) throw new Error(target.problem);
    const result = await make(target);
    const { document, artwork, revision = target.revision, onApplied } = result;
    const art = await stage(artwork, report);
    const remarks = await ask('apply', {
      id: target.id,
      revision,
      command: document.kind,
      document: writeDocument(document),
      art,
      coverage: target.isOnStroke
        ? { places: ['stroke'], hides: ['stroke'], reachesOut: true }
        : kindOf(document).coverage(document),
    });
    onApplied?.();
    return [...(result.remarks ?? []), ...remarks];
  });
}

/** `onRemoved` may return remarks for the user. */
export function removeFrom(
  targets: readonly Target[],
  onRemoved?: (target: Target) => string[],
): Promise<void> {
  return editEach(targets, 'Removing', 'Restored', async (target) => {
    await ask('remove', target.id);
    return onRemoved?.(target) ?? [];
  });
}

/** Ends the undo step. That also clears what is left over, so it is worth a second try. */
export const commit = (): Promise<void> => ask('commit').catch(() => ask('commit'));

/** Gets artwork ready in the sandbox. */
export async function stage(
  artwork: Artwork,
  report: (share: number) => void,
): Promise<Extract<Artwork, { kind: 'image' }> | { kind: 'draft' }> {
  checkCancelled();
  if (artwork.kind === 'image') return artwork;
  const steps = stepsOf(artwork);
  for (let i = 0; i < steps.length; i += BATCH) {
    await ask('extendDraft', steps.slice(i, i + BATCH));
    report(i / steps.length);
    checkCancelled();
  }
  return { kind: 'draft' };
}

function stepsOf(art: ArtGroup | ArtPath): DraftStep[] {
  if (art.kind === 'path') return [art];
  const members = art.mask ? [art.mask, ...art.children] : art.children;
  const mask = !art.mask ? 'none' : art.mask.kind === 'path' ? 'outline' : 'luminance';
  return [
    ...members.flatMap(stepsOf),
    { kind: 'group', name: art.name, count: members.length, opacity: art.opacity, mask, blend: art.blend },
  ];
}

/** A layer that fails is named, and the rest still get done. */
function editEach(
  targets: readonly Target[],
  label: string,
  verb: string | undefined,
  edit: (target: Target, report: (share: number) => void) => Promise<string[]>,
): Promise<void> {
  return runTask(label, async () => {
    const remarks = new Set<string>();
    let done = 0;
    for (const [i, target] of targets.entries()) {
      try {
        for (const remark of await edit(target, (share) => showProgress((i + share) / targets.length)))
          remarks.add(remark);
        done++;
        showProgress((i + 1) / targets.length);
      } catch (error) {
        remarks.add(error instanceof Cancelled ? error.message : `${target.name}: ${messageOf(error)}`);
        if (error instanceof Cancelled) break;
      } finally {
        await ask('discardDraft').catch(() => undefined);
      }
    }
    await commit();
    if (!verb && remarks.size === 0) return;
    const summary =
      done === 0
        ? 'Nothing was changed.'
        : `${verb ?? 'Applied to'} ${targets.length === 1 ? targets[0].name : plural(done, 'layer')}.`;
    announce({
      tone: remarks.size > 0 ? 'warning' : 'done',
      lines: [summary, ...firstFew([...remarks])],
    });
  });
}
