import { effect, untracked } from '@preact/signals';
import type { Placement } from '../../plugin/protocol';
import type { Artwork } from '../../worker/artwork/artwork';
import { writeDocument } from '../../worker/document/document';
import type { MeshDocument } from '../../worker/document/mesh';
import type { NewLayer } from '../../worker/engine/mesh-service';
import { followLayer } from '../../worker/mesh/follow-layer';
import { onLayer } from '../../worker/mesh/on-layer';
import { withEngine } from '../bridge/engine';
import { ask } from '../bridge/sandbox';
import { outputFor } from '../controls/output-section';
import { applyTo, commit, removeFrom, stage, type Result } from '../state/apply';
import { makeResult } from '../state/make-result';
import { announce } from '../state/notices';
import { withPresentOutline } from '../state/one-shape';
import type { Target } from '../state/selection';
import { runTask, showProgress, task } from '../state/tasks';
import { catchUp, caughtUp, mustAsk } from './lay-again';
import type { Session } from './session';
import { closeSession, currentSession, expectOnLayer, sessionOf } from './sessions';
import { isLive } from './settings';
import { forMesh } from './targets';

const artworkOf = (document: MeshDocument, { paths, isOnStroke }: Target): Promise<Artwork> =>
  withEngine<Artwork>((engine) => engine.mesh.artwork(document, paths, isOnStroke));

async function resultFor(target: Target, mesh: MeshDocument, onApplied?: () => void): Promise<Result> {
  const chosen = { ...mesh, output: outputFor(target, mesh.output) };
  const result = await makeResult(target, chosen, (document) => artworkOf(document, target));
  return {
    ...result,
    onApplied() {
      expectOnLayer(target.id, result.document);
      onApplied?.();
    },
  };
}

const withRemarks = (result: Result, remarks: string[]): Result => ({
  ...result,
  remarks: [...remarks, ...(result.remarks ?? [])],
});

export function applyMeshes(targets: readonly Target[], isQuiet = false): Promise<void> {
  const make: Parameters<typeof applyTo>[1] = async (target) => {
    const session = sessionOf(target);
    if (!session) throw new Error('It has no mesh yet. Convert it first.');
    const remarks = await catchUp(session);
    const step = session.history.settled.peek();
    if (mustAsk(step))
      remarks.push(`The mesh of ${target.name} was made for another outline. Lay out again fits it.`);
    return withRemarks(await resultFor(target, step, () => (session.applied.value = step)), remarks);
  };
  return applyTo(targets, make, isQuiet);
}

/** The mesh that is on the layer, for the layer and its variables as they are now. Unapplied changes stay so. */
export async function remakeMesh(given: Target): Promise<Result> {
  const target = forMesh(await withPresentOutline(given));
  if (target.document?.kind !== 'mesh') throw new Error('It has no mesh yet. Convert it first.');
  const { document, remarks } = await caughtUp(followLayer(target.document, target), target);
  return withRemarks({ ...(await resultFor(target, document)), revision: target.revision }, remarks);
}

/** What was on the layer is Figma's to bring back. What was not stays in the editor. */
export function removeMeshes(targets: readonly Target[]): Promise<void> {
  return removeFrom(targets, (target) => {
    const session = sessionOf(target);
    expectOnLayer(target.id, undefined);
    if (!session) return [];
    if (!session.isUnapplied.peek()) {
      closeSession(target);
      return [];
    }
    session.adopt(undefined);
    return [
      target.joined
        ? 'Undo in Figma brings the one shape back, with your unapplied changes.'
        : 'Your unapplied changes are still in the editor. Discard drops them.',
    ];
  });
}

/** All of them or none, as one undo step. SVG text goes to Figma's own importer. Resolves to remarks for the user. */
export async function createLayers(
  layers: readonly (NewLayer | string)[],
  placement: Placement,
): Promise<string[]> {
  const said = new Set<string>();
  try {
    for (const [i, item] of layers.entries()) {
      showProgress(i / layers.length);
      if (typeof item === 'string') {
        await ask('addSvg', item);
        continue;
      }
      const layer = await ask('addLayer', item.name, item.outline);
      const { document, artwork, remarks = [] } = await resultFor(layer, onLayer(item.document, layer));
      for (const remark of remarks) said.add(remark);
      const art = await stage(artwork, (share) => showProgress((i + share) / layers.length));
      await ask('apply', {
        id: layer.id,
        revision: layer.revision,
        command: 'mesh',
        document: writeDocument(document),
        art,
      });
      await ask('discardDraft');
    }
    await ask('placeLayers', placement);
    return [...said];
  } finally {
    await commit();
  }
}

/** A new layer with the mesh's own outline, over the old one, which stays as it is. */
export function makeOwnLayer(session: Session): Promise<void> {
  return runTask('Making a layer', async () => {
    const target = session.target.peek();
    const step = session.history.settled.peek();
    const document = target ? { ...step, meshes: step.meshes.map(({ clip: _, ...mesh }) => mesh) } : step;
    const layer = await withEngine((engine) =>
      engine.mesh.ownLayer(document, target ? `${target.name} mesh` : 'Gradient mesh'),
    );
    const remarks = await createLayers([layer], {
      name: layer.name,
      ...step.canvas,
      transform: target?.transform,
      isFramed: false,
    });
    // Edits that came meanwhile are not on the new layer.
    if (session.history.settled.peek() === step) closeSession(target);
    announce({ tone: remarks.length > 0 ? 'warning' : 'done', lines: [`Made ${layer.name}.`, ...remarks] });
  });
}

/** With live update on, each finished gesture is applied. One that comes during an Apply waits for it. */
export function followLiveUpdate(): void {
  let tried: MeshDocument | undefined;
  effect(() => {
    const session = currentSession.value;
    const target = session?.target.value;
    if (
      !isLive.value ||
      task.value ||
      !target ||
      !session.isUnapplied.value ||
      session.history.settled.value === tried
    )
      return;
    tried = session.history.settled.value;
    untracked(() => void applyMeshes([target], true));
  });
}
