/** Treats the selected layers as one shape, for a contour round all of them or a mesh across them. */
import type { ArtPath } from '../../worker/artwork/artwork';
import { withEngine } from '../bridge/engine';
import { ask } from '../bridge/sandbox';
import { commit } from './apply';
import { targetOf, type Target } from './selection';
import { runTask } from './tasks';

async function outlineOfMembers(id?: string): Promise<ArtPath> {
  const members = await ask('membersToJoin', id);
  return withEngine((engine) => engine.joinMembers(members));
}

const asUndoStep = (label: string, work: () => Promise<unknown>): Promise<void> =>
  runTask(label, async () => void (await work().finally(commit)));

export const joinSelection = (): Promise<void> =>
  asUndoStep('Joining', async () => ask('joinSelection', await outlineOfMembers()));

export const separate = ({ id }: Target): Promise<void> =>
  asUndoStep('Separating', () => ask('separate', id));

/** The target, with a new outline if it stands for shapes that have changed. Part of a task. */
export async function withPresentOutline(target: Target): Promise<Target> {
  if (!target.joined?.isOutdated) return target;
  return targetOf(await ask('rejoin', target.id, await outlineOfMembers(target.id)));
}

export const updateOutline = (target: Target): Promise<void> =>
  asUndoStep('Updating', () => withPresentOutline(target));
