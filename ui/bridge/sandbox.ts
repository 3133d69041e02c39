import type { Layer, Sandbox, SandboxMessage } from '../../plugin/protocol';
import { whileBusy } from './busy';

const waiting = new Map<number, { resolve: (value: never) => void; reject: (error: Error) => void }>();
const selectionListeners = new Set<(layers: Layer[]) => void>();
let lastId = 0;
let selected: Layer[] = [];

addEventListener('message', ({ data }: MessageEvent<{ pluginMessage?: SandboxMessage } | null>) => {
  const message = data?.pluginMessage;
  if (!message) return;
  if (message.type === 'selection') {
    selected = [...selected.slice(0, message.from), ...message.layers];
    if (selected.length === message.total) for (const listener of selectionListeners) listener(selected);
    return;
  }
  const call = waiting.get(message.id);
  waiting.delete(message.id);
  if (message.type === 'result') call?.resolve(message.value as never);
  else call?.reject(new Error(message.message));
});

/** Calls a method in Figma's sandbox. */
export function ask<Method extends keyof Sandbox>(
  method: Method,
  ...args: Parameters<Sandbox[Method]>
): Promise<Awaited<ReturnType<Sandbox[Method]>>> {
  const answer = new Promise<never>((resolve, reject) => {
    waiting.set(++lastId, { resolve, reject });
    parent.postMessage({ pluginMessage: { id: lastId, method, args } }, '*');
  });
  return whileBusy(answer);
}

export function onSelection(listener: (layers: Layer[]) => void): void {
  selectionListeners.add(listener);
}
