/** Meshes in and out: files, presets and the plugin's own clipboard. */
import { signal } from '@preact/signals';
import { kindOf, writeDocument } from '../../worker/document/document';
import { readJoined } from '../../worker/mesh/join-rims';
import type { MeshDocument } from '../../worker/document/mesh';
import type { OpenedFile } from '../../worker/engine/mesh-service';
import type { Export, Exported } from '../../worker/engine/engine';
import { withEngine } from '../bridge/engine';
import { ask } from '../bridge/sandbox';
import { bytesOf, copyText, download } from '../controls/files';
import { announce, plural, reportError, tell } from '../state/notices';
import { runTask } from '../state/tasks';
import { createLayers } from './apply';
import { convertFile, takePicture } from './convert';
import type { Session } from './session';
import { currentSession, currentTarget, openDocument } from './sessions';

const PRESETS = 'presets';
const SIGNATURE_BYTES = 32;

export const PICTURE_FILES = '.png,.jpg,.jpeg,.webp,.gif';

export const copied = signal<MeshDocument | undefined>(undefined);
export const presetNames = signal<readonly string[]>([]);
/** A PDF that waits for the user to choose a page. */
export const pagedFile = signal<{ file: File; pages: number } | undefined>(undefined);
/** An export that waits for the user to accept its size. */
export const largeExport = signal<{ document: MeshDocument; warning: string; save: () => void } | undefined>(
  undefined,
);

function meshIn(text: string): MeshDocument {
  const document = readJoined(text);
  if (document.kind !== 'mesh') throw new Error(`${kindOf(document).description}, not a mesh.`);
  return document;
}

export async function openFile(file: File, page?: number): Promise<void> {
  pagedFile.value = undefined;
  let isPicture = /^image\/(?!svg)/.test(file.type);
  if (!isPicture) {
    await runTask('Importing', async () => {
      const bytes = await bytesOf(file);
      // A picture's name may be wrong, or of a kind that the browser does not know.
      isPicture = await withEngine((engine) => engine.mesh.isPicture(bytes.slice(0, SIGNATURE_BYTES)));
      if (!isPicture) await importFile(file, bytes, page);
    });
  }
  if (isPicture) await openPicture(file);
}

async function importFile(file: File, bytes: Uint8Array, page: number | undefined): Promise<void> {
  const opened = await withEngine<OpenedFile>((engine) => engine.mesh.open(bytes, page ?? 1));
  if (typeof opened === 'string') return void openDocument(currentTarget.peek(), meshIn(opened));
  if (opened.pages > 1 && page === undefined) return void (pagedFile.value = { file, pages: opened.pages });
  const { canvas, layers, remarks } = opened;
  const count = layers.filter((layer) => typeof layer !== 'string').length;
  if (count === 0 && layers.length > 0) {
    // Plain artwork, such as a logo: its shapes arrive as layers, ready to convert.
    await createLayers(layers, { name: file.name, ...canvas, isFramed: true, selectsShapes: true });
    const lines = [`Imported the shapes of ${file.name}. Convert gives each a mesh.`, ...remarks];
    return announce({ tone: remarks.length > 0 ? 'warning' : 'done', lines });
  }
  if (count === 0)
    return announce({
      tone: 'warning',
      lines: [`${file.name} has no gradient mesh in use, so nothing was imported.`, ...remarks],
    });
  remarks.push(...(await createLayers(layers, { name: file.name, ...canvas, isFramed: true })));
  announce({
    tone: remarks.length > 0 ? 'warning' : 'done',
    lines: [
      `Imported ${plural(count, 'mesh', 'meshes')}.${count > 1 ? ' Select one to edit it.' : ''}`,
      ...remarks,
    ],
  });
}

async function openPicture(file: File): Promise<void> {
  const session = currentSession.peek();
  await (session ? takePicture(session, 'remake', file) : convertFile(currentTarget.peek(), file));
}

export function exportFile(session: Session, options: Export): Promise<void> {
  return runTask('Exporting', async () => {
    const document = session.history.settled.peek();
    largeExport.value = undefined;
    const { content, sizeWarning } = await withEngine<Exported>((engine) =>
      engine.mesh.export(document, options),
    );
    const save = (): void => {
      largeExport.value = undefined;
      download(`${session.target.peek()?.name ?? 'Gradient mesh'}.${options.format}`, content);
      if (document.grain > 0 && (options.format === 'svg' || options.format === 'pdf'))
        tell('Saved without grain, which only a PNG can hold.');
    };
    if (sizeWarning) largeExport.value = { document, warning: sizeWarning, save };
    else save();
  });
}

export function copySwiftUi(session: Session): Promise<void> {
  return runTask('Copying', async () => {
    const { code, lost } = await withEngine((engine) =>
      engine.mesh.swiftUi(session.history.settled.peek(), session.active.peek()),
    );
    copyText(code);
    announce({
      tone: lost.length > 0 ? 'warning' : 'done',
      lines: ['Copied as SwiftUI.', ...(lost.length > 0 ? [`It loses ${lost.join(', ')}.`] : [])],
    });
  });
}

/** A list that cannot be read counts as empty. */
export async function recallPresets(): Promise<void> {
  presetNames.value = ((await ask('load', PRESETS).catch(() => undefined)) ?? '').split('\n').filter(Boolean);
}

export async function savePreset(name: string, document: MeshDocument): Promise<void> {
  try {
    await ask('store', `preset ${name}`, writeDocument(document));
    await listPresets([...new Set([...presetNames.peek(), name])]);
    tell(`Saved “${name}”.`);
  } catch {
    reportError(
      'The preset was not saved, because the plugin’s storage is full. Delete one, or download this mesh as JSON.',
    );
  }
}

export async function openPreset(name: string): Promise<void> {
  const text = await ask('load', `preset ${name}`);
  if (!text) throw new Error(`The preset “${name}” is gone: Figma has cleared the plugin’s storage.`);
  openDocument(currentTarget.peek(), meshIn(text));
}

export async function deletePreset(name: string): Promise<void> {
  await ask('store', `preset ${name}`, undefined);
  await listPresets(presetNames.peek().filter((other) => other !== name));
}

async function listPresets(names: readonly string[]): Promise<void> {
  await ask('store', PRESETS, names.join('\n'));
  presetNames.value = names;
}
