/** Lays a mesh out again for its layer's new outline. One that was shaped by hand waits for the user's word. */
import type { Mesh, MeshDocument } from '../../worker/document/mesh';
import { isOutgrown } from '../../worker/mesh/follow-layer';
import { recipeOf } from '../../worker/mesh/recipe';
import { withEngine } from '../bridge/engine';
import { ask } from '../bridge/sandbox';
import type { Target } from '../state/selection';
import type { Session } from './session';

export const mustAsk = (document: MeshDocument): boolean =>
  isOutgrown(document) && !recipeOf(document.meshes[0]);

export async function layAgain(old: Mesh, { id }: Target): Promise<{ mesh: Mesh; remarks: string[] }> {
  const network = old.layout?.kind === 'lines' ? await ask('network', id) : undefined;
  return withEngine((engine) => engine.meshLook.layAgain(old, network));
}

/** For a layer's stored document, which is to be applied. */
export async function caughtUp(
  document: MeshDocument,
  target: Target,
): Promise<{ document: MeshDocument; remarks: string[] }> {
  if (!isOutgrown(document)) return { document, remarks: [] };
  if (mustAsk(document))
    throw new Error(
      'Its outline has changed, and a new layout would drop work done by hand. Select it, and choose in the Mesh tab.',
    );
  const { mesh, remarks } = await layAgain(document.meshes[0], target);
  return { document: { ...document, meshes: [mesh] }, remarks };
}

/** Like a resize, this is no undo step and no unapplied change. Resolves to remarks for the user. */
export async function catchUp(session: Session): Promise<string[]> {
  const [step, target] = [session.history.settled.peek(), session.target.peek()];
  if (!target || !isOutgrown(step) || mustAsk(step)) return [];
  const { mesh, remarks } = await layAgain(step.meshes[0], target);
  if (session.history.settled.peek() !== step) return [];
  session.rewrite((document) =>
    document.meshes[0] === step.meshes[0] ? { ...document, meshes: [mesh] } : document,
  );
  session.pick({});
  return remarks;
}
