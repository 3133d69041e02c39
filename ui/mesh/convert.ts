import { signal } from '@preact/signals';
import { writeDocument } from '../../worker/document/document';
import { countSamples, meshDocument, type Mesh, type MeshDocument } from '../../worker/document/mesh';
import type { PictureSource } from '../../worker/engine/mesh-service';
import { messageOf } from '../../worker/errors';
import { boxPaths } from '../../worker/geometry/path';
import type { Layout } from '../../worker/engine/engine';
import { formatCount } from '../../worker/limits';
import { Cancelled, withEngine } from '../bridge/engine';
import { ask } from '../bridge/sandbox';
import { bytesOf } from '../controls/files';
import { announce, plural } from '../state/notices';
import type { Target } from '../state/selection';
import { checkCancelled, runTask, showProgress } from '../state/tasks';
import { pictureOfLayer } from './layer-pictures';
import type { Session } from './session';
import { openDocument } from './sessions';
import { budgetAt, layout, pictureQuality, type LayoutName } from './settings';

/** How the last picture came out. */
export const fitReport = signal<{ step: MeshDocument; text: string } | undefined>(undefined);

export const layoutFor = (target: Target | undefined): LayoutName =>
  layout.value.name ??
  ({ box: 'grid', picture: 'picture', shape: 'outline' } as const)[target?.kind ?? 'shape'];

/** Enough pixels for the samples to have about 16 each. */
const sideFor = (budget: number): number => Math.min(2400, Math.max(640, 4.5 * Math.sqrt(budget)));

export function convert(targets: readonly Target[]): Promise<void> {
  return runTask('Converting', async () => {
    const problems: string[] = [];
    for (const [i, target] of targets.entries()) {
      try {
        checkCancelled();
        await convertOne(target);
        if (targets.length > 1) showProgress((i + 1) / targets.length);
      } catch (error) {
        if (error instanceof Cancelled) throw error;
        problems.push(`${target.name}: ${messageOf(error)}`);
      }
    }
    if (problems.length > 0) announce({ tone: 'warning', lines: problems.slice(0, 4) });
  });
}

async function convertOne(target: Target): Promise<void> {
  const { id, paths, problem } = target;
  if (problem) throw new Error(problem);
  const name = layoutFor(target);
  const open = (mesh: Mesh): Session => {
    const session = openDocument(target, meshDocument(target, [mesh]));
    session.fresh = { mesh: session.mesh.peek(), step: session.history.settled.peek() };
    return session;
  };
  if (name === 'picture') {
    const budget = budgetAt(pictureQuality.peek());
    const source = await pictureOfLayer(target, 'appearance', sideFor(budget));
    const { mesh, error } = await withEngine((engine) => engine.mesh.fit(paths, source, undefined, budget));
    return reportFit(open(mesh), error);
  }
  const { detail, rows, columns } = layout.peek();
  const plan: Layout =
    name === 'lines'
      ? { kind: name, network: await ask('network', id) }
      : name === 'grid'
        ? { kind: name, rows, columns }
        : { kind: name, detail };
  const paint = await pictureOfLayer(target, 'paint', 512);
  open(await withEngine((engine) => engine.mesh.convert(paths, plan, paint)));
}

/** `sample` reads the picture at the mesh's samples; `fit` finds the best colours for them; `remake` starts a new mesh. */
export function takePicture(
  session: Session,
  method: 'sample' | 'fit' | 'remake',
  file?: File,
): Promise<void> {
  return runTask('Fitting the picture', async () => {
    const target = session.target.peek();
    const budget = budgetAt(pictureQuality.peek());
    const { width, height } = session.history.present.peek().canvas;
    const paths = target?.paths ?? boxPaths(width, height);
    const source: PictureSource | undefined = file
      ? { bytes: await bytesOf(file) }
      : target && (await pictureOfLayer(target, 'appearance', sideFor(budget)));
    if (!source) throw new Error('Select a layer, or choose a file.');
    const own = method === 'remake' ? undefined : session.mesh.peek();
    const { mesh, error } = await withEngine((engine) =>
      engine.mesh.fit(paths, source, own, method === 'sample' ? undefined : budget),
    );
    session.edit(() => mesh);
    reportFit(session, error);
  });
}

function reportFit(session: Session, error: number): void {
  const document = session.history.present.peek();
  const size = formatCount(Math.ceil(writeDocument(document).length / 1000));
  fitReport.value = {
    step: document,
    text: `Off by ${error.toFixed(1)} of 255. ${plural(countSamples(document.meshes), 'sample')}, ${size} kB stored.`,
  };
}

/** A new mesh from a picture file: on the layer if there is one, and else at the picture's own proportions. */
export function convertFile(target: Target | undefined, file: File): Promise<void> {
  return runTask('Fitting the picture', async () => {
    const bytes = await bytesOf(file);
    const { width, height } = target ?? (await withEngine((engine) => engine.mesh.pictureSize(bytes)));
    const paths = target?.paths ?? boxPaths(width, height);
    const { mesh, error } = await withEngine((engine) =>
      engine.mesh.fit(paths, { bytes }, undefined, budgetAt(pictureQuality.peek())),
    );
    reportFit(openDocument(target, meshDocument({ width, height }, [mesh])), error);
  });
}
