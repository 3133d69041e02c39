/** What the Contour tab keeps between runs: the settings last applied, and each layer's unapplied ones. */
import { batch, effect, untracked } from '@preact/signals';
import { DEFAULT_CONTOUR, type ContourDocument } from '../../worker/document/contour';
import { readDocument, writeDocument } from '../../worker/document/document';
import { latestOnly } from '../bridge/latest';
import { ask } from '../bridge/sandbox';
import { warn } from '../state/notices';
import { selectedSessions, sessionOf, sessions, settings } from './state';

const LAST_APPLIED = 'contour';
/** Settings are small and often shared, so all of a file's drafts are one entry, filed as if it were a layer's. */
const DRAFTS = 'contours';
const PAUSE_MS = 400;
/** Drafts of deleted layers would pile up for ever, so past so many different ones the oldest go. */
const MAX_DRAFTS = 200;

/** Each document, with the layers that it is a draft of. */
type Stored = [document: string, ids: string[]][];

export function contourIn(text: string | undefined): ContourDocument | undefined {
  try {
    const document = readDocument(text ?? '');
    return document.kind === 'contour' ? document : undefined;
  } catch {
    return undefined;
  }
}

/** These are a convenience, so their loss is silent. */
export function rememberSettings(): void {
  ask('store', LAST_APPLIED, writeDocument(settings.peek())).catch(() => undefined);
}

async function recallSettings(): Promise<void> {
  const document = contourIn(await ask('load', LAST_APPLIED));
  for (const session of selectedSessions.peek())
    if (document && session.isBlank && session.history.present.peek() === DEFAULT_CONTOUR)
      session.restAt(document);
}

/** Resolves to those that this version cannot read, which are kept as they are. */
async function recallDrafts(): Promise<Stored> {
  const stored = JSON.parse((await ask('loadDraft', DRAFTS))?.text ?? '[]') as Stored;
  return batch(() =>
    stored.filter(([text, ids]) => {
      const document = contourIn(text);
      for (const session of ids.map(sessionOf))
        if (document && !session.isDraft) session.history.commit(document);
      return !document;
    }),
  );
}

function draftsNow(): Stored {
  const drafts = new Map<string, string[]>();
  for (const [id, { isDraft, history }] of sessions) {
    if (!isDraft || !id) continue;
    const text = writeDocument(history.settled.peek());
    drafts.set(text, [...(drafts.get(text) ?? []), id]);
  }
  return [...drafts].slice(-MAX_DRAFTS);
}

export async function keepDrafts(): Promise<void> {
  const [, unread] = await Promise.all([
    recallSettings().catch(() => undefined),
    recallDrafts().catch(() => []),
  ]);
  const textNow = (): string => JSON.stringify([...unread, ...untracked(draftsNow)]);
  let kept = textNow();
  let timer: number | undefined;
  const store = async (): Promise<void> => {
    const text = textNow();
    if (text !== kept) await ask('storeDraftQuietly', DRAFTS, text === '[]' ? undefined : text);
    kept = text;
  };
  const queue = latestOnly(() =>
    warn('Unapplied settings could not be stored. Apply them before you close Isoline.'),
  );
  effect(() => {
    // All are read, so that any step brings a write.
    const drafts = selectedSessions.value.filter((session) => session.isDraft);
    clearTimeout(timer);
    // A draft that has ended goes at once, or closing now would bring it back over what was applied.
    if (drafts.length === 0) queue(store);
    else timer = window.setTimeout(() => queue(store), PAUSE_MS);
  });
}
