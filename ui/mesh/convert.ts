import { batch, signal } from '@preact/signals';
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
import { announce, firstFew, plural } from '../state/notices';
import type { Target } from '../state/selection';
import { checkCancelled, runTask, showProgress } from '../state/tasks';
import { followingOf, noteFollowing, pointsOf, type Following } from './grid-corners';
import { lookOfLayer, paintOfLayer } from './layer-pictures';
import type { Session } from './session';
import { chosenId, currentSession, meshTargets, openDocument, sessionOf, usableTargets } from './sessions';
import { budgetAt, layout, pictureQuality, type LayoutName } from './settings';
import { inPaletteOf, inShadingOf } from './spreads';

/** How the last picture came out. */
export const fitReport = signal<{ step: MeshDocument; text: string } | undefined>(undefined);

export const layoutFor = (target: Target | undefined): LayoutName =>
  layout.value.name ??
  (target?.isNetwork && target.kind === 'shape' && !target.isOnStroke
    ? 'lines'
    : ({ box: 'grid', picture: 'picture', shape: 'outline' } as const)[target?.kind ?? 'shape']);

/** Enough pixels for the samples to have about 16 each. */
const sideFor = (budget: number): number => Math.min(2400, Math.max(640, 4.5 * Math.sqrt(budget)));

/** Each layer gets a mesh of its own. One that fails is named, and the rest still get theirs. */
export function convert(targets: readonly Target[], { keepsPalette = false } = {}): Promise<void> {
  return runTask('Converting', async () => {
    const problems: string[] = [];
    const converted: Converted[] = [];
    try {
      for (const [i, target] of targets.entries()) {
        checkCancelled();
        try {
          const { mesh, ...rest } = await meshFor(target);
          const old = keepsPalette ? sessionOf(target)?.mesh.peek() : undefined;
          converted.push({ target, ...rest, mesh: await inPaletteOf(old, mesh) });
        } catch (error) {
          if (error instanceof Cancelled) throw error;
          problems.push(`${target.name}: ${messageOf(error)}`);
        }
        if (targets.length > 1) showProgress((i + 1) / targets.length);
      }
    } finally {
      // All at once, so that the editor is drawn once.
      batch(() => converted.forEach(open));
    }
    problems.push(...new Set(converted.flatMap(({ remarks = [] }) => remarks)));
    if (problems.length > 0) announce({ tone: 'warning', lines: firstFew(problems) });
  });
}

/** The selected layers that have no mesh yet. */
export async function convertRest(): Promise<void> {
  const rest = usableTargets.peek().filter((target) => !sessionOf(target));
  if (rest.length > 0) await convert(rest);
}

/** Puts one of the selected layers in the editor, converting it if need be. */
export async function editLayer(target: Target): Promise<void> {
  if (!sessionOf(target)) await convert([target]);
  if (sessionOf(target)) chosenId.value = target.id;
}

interface Converted {
  target: Target;
  mesh: Mesh;
  /** Of a fitted picture. */
  error?: number;
  following?: Following;
  /** Where the mesh is not what was asked for. */
  remarks?: string[];
}

async function meshFor(target: Target): Promise<Omit<Converted, 'target'>> {
  const { id, paths, problem } = target;
  if (problem) throw new Error(problem);
  const name = layoutFor(target);
  if (name === 'picture') {
    const budget = budgetAt(pictureQuality.peek());
    const source = await lookOfLayer(target, sideFor(budget));
    return withEngine((engine) => engine.mesh.fit(paths, source, undefined, budget));
  }
  const { detail, rows, columns, isSizeChosen } = layout.peek();
  if (name === 'follow') {
    const moved = followingOf(sessionOf(target))?.corners;
    const [plan, paint] = [{ rows, columns, corners: moved && pointsOf(moved) }, await paintOfLayer(target)];
    const { mesh, corners, remarks } = await withEngine((engine) => engine.mesh.follow(paths, plan, paint));
    return { mesh, following: { rows, columns, corners }, remarks };
  }
  const plan: Layout =
    name === 'lines'
      ? { kind: name, network: await ask('network', id) }
      : name === 'grid'
        ? { kind: name, rows, columns, mayGrow: !isSizeChosen }
        : { kind: name, detail };
  const paint = await paintOfLayer(target);
  return { mesh: await withEngine((engine) => engine.mesh.convert(paths, plan, paint)) };
}

function open({ target, mesh, error, following }: Converted): void {
  // A new layout is no reason to put the light out.
  const document = meshDocument(target, [inShadingOf(sessionOf(target)?.mesh.peek(), mesh)]);
  const { output, quality } = currentSession.peek()?.history.settled.peek() ?? document;
  const session = openDocument(target, { ...document, output, quality }, meshTargets.peek().length > 1);
  session.fresh = { mesh: session.mesh.peek(), step: session.history.settled.peek() };
  if (following) noteFollowing(session.mesh.peek(), following);
  if (error !== undefined) reportFit(session, error);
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
      : target && (await lookOfLayer(target, sideFor(budget)));
    if (!source) throw new Error('Select a layer, or choose a file.');
    const { mesh, error } = await session.workOn((own) =>
      withEngine((engine) =>
        engine.mesh.fit(
          paths,
          source,
          method === 'remake' ? undefined : own,
          method === 'sample' ? undefined : budget,
        ),
      ),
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
