/** Keeps the selected layers' meshes on their outlines while the plugin is open. */
import { effect } from '@preact/signals';
import { asItIs, followLayer, isOutgrown, isReshaped } from '../../worker/mesh/follow-layer';
import { applyTo } from '../state/apply';
import { announce, reportError } from '../state/notices';
import type { Target } from '../state/selection';
import { afterTasks, runTask, showChore } from '../state/tasks';
import { applyMeshes, remakeMesh } from './apply';
import { catchUp, layAgain, mustAsk } from './lay-again';
import type { Session } from './session';
import { selectedSessions, usableTargets } from './sessions';

/** A pause in the typing. */
const FOLLOW_MS = 300;

function warnOf(remarks: string[]): void {
  if (remarks.length > 0) announce({ tone: 'warning', lines: [...new Set(remarks)] });
}

function followInEditor(): void {
  effect(() => {
    const due = selectedSessions.value.filter(
      ({ history: { settled } }) => isOutgrown(settled.value) && !mustAsk(settled.value),
    );
    if (due.length === 0) return;
    const follow = (): void =>
      showChore(
        'Laying out',
        Promise.all(due.map(catchUp)).then((all) => warnOf(all.flat()), reportError),
      );
    const timer = setTimeout(follow, FOLLOW_MS);
    return () => clearTimeout(timer);
  });
}

function canRefresh(target: Target): boolean {
  const { document, result } = target;
  if (document?.kind !== 'mesh' || !result?.isStale) return false;
  return isReshaped(document, target) && !mustAsk(followLayer(document, target));
}

/** Only an edit sets this off. Undoing a refresh leaves a stale result, and doing it again would trap the user. */
function followOnLayers(): void {
  let revisions = new Map<string, number>();
  const edited = new Set<string>();
  const refresh = async (): Promise<void> => {
    await afterTasks();
    const targets = usableTargets.peek().filter((target) => edited.has(target.id) && canRefresh(target));
    edited.clear();
    if (targets.length > 0) await applyTo(targets, remakeMesh, true);
  };
  effect(() => {
    const before = revisions;
    revisions = new Map(usableTargets.value.map(({ id, revision }) => [id, revision]));
    for (const [id, revision] of revisions) if ((before.get(id) ?? revision) !== revision) edited.add(id);
    if (edited.size === 0) return;
    const timer = setTimeout(() => void refresh(), FOLLOW_MS);
    return () => clearTimeout(timer);
  });
}

export function followOutlines(): void {
  followInEditor();
  followOnLayers();
}

/** The user's word on a mesh that was shaped by hand, as an undo step. It reaches the layer unless other changes wait. */
export async function answerOutline(session: Session, laysAgain: boolean): Promise<void> {
  const [step, target] = [session.history.settled.peek(), session.target.peek()];
  if (!target) return;
  const isOnLayer = target.result !== undefined && !session.isUnapplied.peek();
  let remarks: string[] = [];
  await runTask('Laying out', async () => {
    if (!laysAgain) return session.history.commit(asItIs(step));
    const laid = await session.workOn((mesh) => layAgain(mesh, target));
    session.edit(() => laid.mesh);
    session.pick({});
    remarks = laid.remarks;
  });
  if (isOnLayer && session.history.settled.peek() !== step) await applyMeshes([target], true);
  warnOf(remarks);
}
