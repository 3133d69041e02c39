import { signal } from '@preact/signals';
import { whileBusy } from '../bridge/busy';
import { Cancelled, cancelEngineWork } from '../bridge/engine';
import { reportError } from './notices';

interface Progress {
  label: string;
  share: number | undefined;
}

/** The one long job that may run at a time. */
export const task = signal<Progress | undefined>(undefined);
/** Work that shows its progress too, but keeps the user from nothing. */
export const chore = signal<Progress | undefined>(undefined);

let isCancelled = false;
let latestShare: number | undefined;
let ending = Promise.resolve();

/** Does nothing while another task runs, so a second click is harmless. */
export async function runTask(label: string, work: () => Promise<void>): Promise<void> {
  if (task.peek()) return;
  isCancelled = false;
  task.value = { label, share: undefined };
  await (ending = whileBusy(work())
    .catch(reportError)
    .finally(() => (task.value = undefined)));
}

/** It shows only once it has lasted `patienceMs`, and then with the progress made so far. */
export function showChore(label: string, work: Promise<unknown>, patienceMs = 0): void {
  latestShare = undefined;
  let isShown = false;
  const timer = setTimeout(() => {
    isShown = true;
    chore.value = { label, share: latestShare };
  }, patienceMs);
  const end = (): void => {
    clearTimeout(timer);
    if (isShown) chore.value = undefined;
  };
  work.then(end, end);
}

/** Resolves once no task runs. */
export async function afterTasks(): Promise<void> {
  while (task.peek()) await ending;
}

export function showProgress(share: number): void {
  latestShare = share;
  for (const progress of [task, chore]) {
    const running = progress.peek();
    if (running) progress.value = { ...running, share };
  }
}

export function cancelTask(): void {
  isCancelled = true;
  cancelEngineWork();
}

export function checkCancelled(): void {
  if (isCancelled) throw new Cancelled();
}
