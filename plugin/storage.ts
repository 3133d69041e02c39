import type { Journal } from './journal';

/** Shared data outlives a change of the plugin's id; private data does not. */
export const NAMESPACE = 'isoline';
/** Figma allows 100 kB an entry, with its key. The text is ASCII. */
const CHUNK = 90_000;

/** An entry that holds a long text says where its chunks are: "@slot count length". */
const HEAD = /^@([ab]) (\d+) (\d+)$/;

/** An instance shows its main component's entry unless it has its own, so this stands for none. */
const REMOVED = '-';

const readRaw = (node: BaseNode, key: string): string => node.getSharedPluginData(NAMESPACE, key);

export function readEntry(node: BaseNode, key: string): string {
  const value = readRaw(node, key);
  return value === REMOVED ? '' : value;
}

export function writeEntry(node: BaseNode, key: string, value: string, journal?: Journal): void {
  const old = readRaw(node, key);
  // An entry that reads the same may only be inherited, and is written all the same.
  if (old === '' && value === '') return;
  node.setSharedPluginData(NAMESPACE, key, value);
  journal?.onFailure(() => node.setSharedPluginData(NAMESPACE, key, old));
  if (value === '' && readRaw(node, key) !== '') node.setSharedPluginData(NAMESPACE, key, REMOVED);
}

/** Empty if there is none, undefined if chunks are missing. */
export function readText(node: BaseNode, key: string): string | undefined {
  const head = readEntry(node, key);
  const [, slot, count, length] = HEAD.exec(head) ?? [];
  if (!slot) return head;
  let text = '';
  for (let i = 0; i < Number(count) && text.length === i * CHUNK; i++)
    text += readEntry(node, `${key}.${slot}${i}`);
  return text.length === Number(length) ? text : undefined;
}

/** Chunks go into the slot that is not in use, and the head turns to it last: a broken save harms nothing. */
export function writeText(node: BaseNode, key: string, text: string, journal: Journal): void {
  const oldHead = readEntry(node, key);
  const slot = oldHead.startsWith('@a') ? 'b' : 'a';
  const count = text.length > CHUNK ? Math.ceil(text.length / CHUNK) : 0;
  const live = Array.from({ length: count }, (_, i) => `${key}.${slot}${i}`);
  live.forEach((chunk, i) => writeEntry(node, chunk, text.slice(i * CHUNK, (i + 1) * CHUNK), journal));
  writeEntry(node, key, count > 0 ? `@${slot} ${count} ${text.length}` : text, journal);
  journal.onSuccess(() => {
    for (const stored of node.getSharedPluginDataKeys(NAMESPACE)) {
      if (stored.startsWith(`${key}.`) && !live.includes(stored))
        node.setSharedPluginData(NAMESPACE, stored, '');
    }
  });
}

export const toAsciiJson = (value: unknown): string =>
  JSON.stringify(value).replace(
    /[\u0080-\uffff]/g,
    (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
