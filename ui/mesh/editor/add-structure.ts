import type { Mesh } from '../../../worker/document/mesh';
import { withEngine } from '../../bridge/engine';
import { reportError } from '../../state/notices';
import type { Session } from '../session';
import { rework } from './commands';

let queue: Promise<unknown> = Promise.resolve();

/**
 * Adds points or lines, and has the worker fit the colours so that the picture stays as it was. Quick clicks take
 * turns, so `add` always sees the mesh as the last one left it. Resolves to what `add` made, if it was taken.
 */
export function addStructure(
  session: Session,
  add: (mesh: Mesh) => Mesh | undefined,
): Promise<Mesh | undefined> {
  const run = async (): Promise<Mesh | undefined> => {
    const before = session.mesh.peek();
    const after = add(before);
    if (!after) return undefined;
    const fitted = await withEngine((engine) => engine.mesh.keepLook(before, after));
    if (session.mesh.peek() !== before) throw new Error('The mesh changed meanwhile, so nothing was added.');
    return rework(session, () => fitted) ? after : undefined;
  };
  return (queue = queue.then(run).catch((error) => void reportError(error)));
}
