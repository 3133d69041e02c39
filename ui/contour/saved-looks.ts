/** The user's own looks, which all files on this computer share. */
import { computed, signal } from '@preact/signals';
import { writeDocument } from '../../worker/document/document';
import { tidied } from '../../worker/document/effects';
import { LOOKS, rimOf, savedLook } from '../../worker/document/looks';
import { ask } from '../bridge/sandbox';
import { announce, reportError, tell } from '../state/notices';
import { contourIn } from './drafts';
import { buildsOf, selectedOrSample } from './pick-look';
import { portable } from './shapes';
import { settings } from './state';

const KEY = 'contour looks';

interface Entry {
  name: string;
  document: string;
  /** That of the layer it was saved from. */
  rim: number;
}

const entries = signal<readonly Entry[]>([]);

/** One from a newer Isoline is not shown, but stays stored. */
export const savedLooks = computed(() =>
  entries.value.flatMap(({ name, document, rim }) => {
    const read = contourIn(document);
    return read && rim > 0 ? [savedLook(name, read, rim)] : [];
  }),
);

async function load(): Promise<Entry[]> {
  const text = await ask('load', KEY);
  try {
    return (JSON.parse(text ?? '[]') as (Entry | null)[]).filter(
      (entry): entry is Entry => typeof entry?.name === 'string',
    );
  } catch {
    return [];
  }
}

export const recallLooks = (): Promise<unknown> => load().then((all) => (entries.value = all), reportError);

/** From what is stored now, which Isoline in another file may have added to. */
async function update(change: (all: Entry[]) => Entry[]): Promise<void> {
  const all = change(await load());
  await ask('store', KEY, JSON.stringify(all));
  entries.value = all;
}

/** A name that is taken gets a number, so that saving never overwrites. */
function withEntry(all: Entry[], entry: Entry): Entry[] {
  const taken = new Set([...LOOKS, ...all].map(({ name }) => name));
  let { name } = entry;
  for (let count = 2; taken.has(name); count++) name = `${entry.name} ${count}`;
  return [...all, { ...entry, name }];
}

export async function saveLook(name: string): Promise<void> {
  const [first] = selectedOrSample();
  const document = writeDocument(tidied(portable(first, settings.peek())));
  const [build] = await buildsOf([first]);
  await update((all) => withEntry(all, { name, document, rim: rimOf(build) }));
  tell(`Saved as “${entries.peek().at(-1)?.name ?? name}”.`);
}

export async function deleteLook(name: string): Promise<void> {
  const entry = entries.peek().find((own) => own.name === name);
  if (!entry) return;
  await update((all) => all.filter((own) => own.name !== name));
  const restore = (): void =>
    void update((all) => withEntry(all, entry)).then(() => tell(`“${name}” is back.`), reportError);
  announce({
    tone: 'warning',
    lines: [`Deleted “${name}”.`],
    isGeneral: true,
    action: { label: 'Restore', run: restore },
  });
}
