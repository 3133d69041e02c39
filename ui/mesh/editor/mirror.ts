import type { Remote } from 'comlink';
import type { Mesh } from '../../../worker/document/mesh';
import type { Engine } from '../../../worker/engine/engine';
import { changeBetween } from '../../../worker/mesh/change';
import { withEngine } from '../../bridge/engine';

/** What the worker was last sent. A new worker has nothing. */
let sent: { engine: Remote<Engine>; meshes: readonly Mesh[] } | undefined;

/** Brings the worker's copy of the meshes up to date, by sending only what changed, and then asks it something. */
export function withMeshes<Result>(
  meshes: readonly Mesh[],
  work: (editor: Remote<Engine>['editor']) => Promise<Result>,
): Promise<Result> {
  return withEngine(async (engine) => {
    const old = sent?.engine === engine ? sent.meshes : undefined;
    sent = { engine, meshes };
    // Messages arrive in order, so there is no need to wait in between.
    const received =
      old === meshes
        ? undefined
        : engine.editor.receive(
            meshes.map((mesh, i) => changeBetween(old?.[i], mesh)),
            !old,
          );
    return (await Promise.all([work(engine.editor), received]))[0];
  });
}
