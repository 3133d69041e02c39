import { signal } from '@preact/signals';
import { Cancelled, cancelEngineWork } from '../bridge/engine';
import { reportError } from './notices';

/** The one long job that may run at a time. */
export const task = signal<{ label: string; share: number | undefined } | undefined>(undefined);

let isCancelled = false;
let ending = Promise.resolve();

/** Does nothing while another task runs, so a second click is harmless. */
export async function runTask(label: string, work: () => Promise<void>): Promise<void> {
  if (task.peek()) return;
  isCancelled = false;
  task.value = { label, share: undefined };
  await (ending = work()
    .catch(reportError)
    .finally(() => (task.value = undefined)));
}

/** Resolves once no task runs. */
export async function afterTasks(): Promise<void> {
  while (task.peek()) await ending;
}

export function showProgress(share: number): void {
  const running = task.peek();
  if (running) task.value = { ...running, share };
}

export function cancelTask(): void {
  isCancelled = true;
  cancelEngineWork();
}

export function checkCancelled(): void {
  if (isCancelled) throw new Cancelled();
}
