/** Unapplied work, in client storage, which all files share. Figma tells a plugin nothing unique about a file, so each is given a key. */
import type { StoredDraft } from './protocol';

const ENTRY = 'file-key';

/** Kept here too, since undo can take it off the file. */
let fileKey = '';

const keyOfFile = (): string => (fileKey = figma.root.getPluginData(ENTRY) || fileKey);
const keyOf = (id: string): string => `draft #${keyOfFile()} ${id}`;
/** Version 1 filed drafts by the file's name. */
const keyByName = (id: string): string => `draft ${figma.root.name} ${id}`;

export async function loadText(key: string): Promise<string | undefined> {
  const value: unknown = await figma.clientStorage.getAsync(key);
  return typeof value === 'string' ? value : undefined;
}

export const storeText = (key: string, value: string | undefined): Promise<void> =>
  value === undefined ? figma.clientStorage.deleteAsync(key) : figma.clientStorage.setAsync(key, value);

export async function loadDraft(id: string): Promise<StoredDraft | undefined> {
  const own = keyOfFile() === '' ? undefined : await loadText(keyOf(id));
  const text = own ?? (await loadText(keyByName(id)));
  return text === undefined ? undefined : { text, isByName: own === undefined };
}

/** A file is given its key only with its first draft, so that merely opening the plugin changes nothing. */
export function storeDraft(id: string, text: string | undefined, endUndoStep: () => void): Promise<void> {
  if (text !== undefined && figma.root.getPluginData(ENTRY) === '') {
    fileKey ||= [Date.now(), Math.floor(2 ** 52 * Math.random())].map((part) => part.toString(36)).join('-');
    figma.root.setPluginData(ENTRY, fileKey);
    // Or undoing the next Apply would take the key with it.
    endUndoStep();
  }
  return storeText(keyOf(id), text);
}

export const forgetDraftByName = (id: string): Promise<void> => storeText(keyByName(id), undefined);

/** For what is not worth a change to the file, and so an undo step. Until the file has a key, its name serves. */
export async function storeDraftQuietly(id: string, text: string | undefined): Promise<void> {
  if (keyOfFile() === '') return storeText(keyByName(id), text);
  await storeText(keyOf(id), text);
  await forgetDraftByName(id);
}
