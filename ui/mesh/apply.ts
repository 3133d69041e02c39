import { effect, untracked } from '@preact/signals';
import type { Placement } from '../../plugin/protocol';
import type { Artwork } from '../../worker/artwork/artwork';
import { writeDocument } from '../../worker/document/document';
import type { MeshDocument } from '../../worker/document/mesh';
import type { NewLayer } from '../../worker/engine/mesh-service';
import { onLayer } from '../../worker/mesh/on-layer';
import { withEngine } from '../bridge/engine';
import { ask } from '../bridge/sandbox';
import { outputFor } from '../controls/output-section';
import { applyTo, commit, removeFrom, stage } from '../state/apply';
import { tell } from '../state/notices';
import type { Target } from '../state/selection';
import { runTask, showProgress, task } from '../state/tasks';
import type { Session } from './session';
import { closeSession, currentSession, expectOnLayer, sessionOf } from './sessions';
import { isLive } from './settings';

const artworkOf = (document: MeshDocument, { paths, isOnStroke }: Target): Promise<Artwork> =>
  withEngine<Artwork>((engine) => engine.mesh.artwork(document, paths, isOnStroke));

export function applyMeshes(targets: readonly Target[], isQuiet = false): Promise<void> {
  const make: Parameters<typeof applyTo>[1] = async (target) => {
    const session = sessionOf(target);
    if (!session) throw new Error('It has no mesh yet. Convert it first.');
    const step = session.history.settled.peek();
    const document = { ...step, output: outputFor(target, step.output) };
    const onApplied = (): void => {
      expectOnLayer(target.id, document);
      session.applied.value = step;
    };
    return { document, artwork: await artworkOf(document, target), onApplied };
  };
  return applyTo(targets, make, isQuiet);
}

export async function removeMeshes(targets: readonly Target[]): Promise<void> {
  await removeFrom(targets, ({ id }) => closeSession(id));
}

/** All of them or none, as one undo step. SVG text goes to Figma's own importer. */
export async function createLayers(
  layers: readonly (NewLayer | string)[],
  placement: Placement,
): Promise<void> {
  try {
    for (const [i, item] of layers.entries()) {
      showProgress(i / layers.length);
      if (typeof item === 'string') {
        await ask('addSvg', item);
        continue;
      }
      const layer = await ask('addLayer', item.name, item.outline);
      const document = onLayer(item.document, layer);
      const art = await stage(await artworkOf(document, layer), (share) =>
        showProgress((i + share) / layers.length),
      );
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
    await createLayers([layer], {
      name: layer.name,
      ...step.canvas,
      transform: target?.transform,
      isFramed: false,
    });
    closeSession(target?.id);
    tell(`Made ${layer.name}.`);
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
