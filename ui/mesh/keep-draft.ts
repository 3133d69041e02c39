/** Writes each layer's unapplied mesh to client storage. */
import { effect } from '@preact/signals';
import { writeDocument } from '../../worker/document/document';
import type { MeshDocument } from '../../worker/document/mesh';
import { latestOnly } from '../bridge/latest';
import { ask } from '../bridge/sandbox';
import { warn } from '../state/notices';
import type { Session } from './session';

/** One queue for all that is written for a layer, so that no late write brings back what was discarded. */
class Keeper {
  private stop: (() => void) | undefined;
  private hasDraft = false;
  private hasWarned = false;
  private readonly queue = latestOnly(() => {
    if (!this.hasWarned)
      warn(
        'Your changes cannot be kept once the plugin closes, because its storage is full. Apply them, or download them as JSON.',
      );
    this.hasWarned = true;
  });

  constructor(private readonly id: string) {}

  follow(session: Session | undefined): void {
    this.stop?.();
    this.stop = effect(() =>
      this.store(session?.isUnapplied.value ? session.history.settled.value : undefined),
    );
  }

  private store(draft: MeshDocument | undefined): void {
    if (draft || this.hasDraft) this.queue(() => ask('storeDraft', this.id, draft && writeDocument(draft)));
    this.hasDraft = draft !== undefined;
  }
}

const keepers = new Map<string, Keeper>();

/** From now on the layer's draft is whatever this session has not applied. */
export function keepDraft(id: string, session: Session | undefined): void {
  const keeper = keepers.get(id) ?? new Keeper(id);
  keepers.set(id, keeper);
  keeper.follow(session);
}
