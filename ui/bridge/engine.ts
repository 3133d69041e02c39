/** The engine, in a worker if one will start. A worker that dies or is cancelled is replaced on the next call. */
import { proxy, wrap, type Endpoint, type Remote } from 'comlink';
import type { Engine, EngineEvent } from '../../worker/engine/engine';
import packedEngine from '../../worker/main?packed';
import { whileBusy } from './busy';
import { runScript, unpackScript } from './unpack';

const START_TIMEOUT_MS = 20_000;
/** A worker that runs out of memory gives no sign, so this long a silence counts as death. */
const SILENCE_MS = 30_000;

export class Cancelled extends Error {
  constructor() {
    super('Cancelled.');
  }
}

interface Connection {
  engine: Remote<Engine>;
  /** The calls that wait for an answer. */
  calls: Set<(error: Error) => void>;
  worker?: Worker;
}

const listeners = new Set<(event: EngineEvent) => void>();
const scriptUrls = [
  // Kept alive: a restart needs it again.
  (script: string): string => URL.createObjectURL(new Blob([script], { type: 'text/javascript' })),
  (script: string): string => `data:text/javascript;charset=utf-8,${encodeURIComponent(script)}`,
];
let workingUrl: string | undefined;
let connection: Promise<Connection> | undefined;
let watchdog: number | undefined;
let isGpuAllowed = true;

export function onEngineEvent(listener: (event: EngineEvent) => void): void {
  listeners.add(listener);
}

/** Holds for later workers too. */
export function allowGpu(isAllowed: boolean): void {
  if (isAllowed === isGpuAllowed) return;
  isGpuAllowed = isAllowed;
  withEngine((engine) => engine.check.allowGpu(isAllowed)).catch(() => undefined);
}

/** Always settles, even if the worker dies. */
export function withEngine<Result>(work: (engine: Remote<Engine>) => Promise<Result>): Promise<Result> {
  return whileBusy((connection ??= connect()).then((connected) => call(connected, work)));
}

function call<Result>(
  { engine, calls }: Connection,
  work: (engine: Remote<Engine>) => Promise<Result>,
): Promise<Result> {
  return new Promise((resolve, reject) => {
    if (calls.add(reject).size === 1) expectSignOfLife(true);
    work(engine)
      .then(resolve, reject)
      .finally(() => {
        calls.delete(reject);
        expectSignOfLife(calls.size > 0);
      });
  });
}

/** Work in a worker cannot be interrupted, so the worker itself goes. */
export function cancelEngineWork(): void {
  void connection?.then(({ calls }) => calls.size > 0 && stop(new Cancelled()));
}

function stop(reason: Error): void {
  const old = connection;
  connection = undefined;
  expectSignOfLife(false);
  void old?.then(({ calls, worker }) => {
    worker?.terminate();
    for (const reject of calls) reject(reason);
  });
}

function expectSignOfLife(isExpected: boolean): void {
  clearTimeout(watchdog);
  if (isExpected)
    watchdog = window.setTimeout(
      () => stop(new Error('The engine stopped answering and was restarted. Try again.')),
      SILENCE_MS,
    );
}

function emit(event: EngineEvent): void {
  if (event.type === 'progress') expectSignOfLife(true);
  for (const listener of listeners) listener(event);
}

async function connect(): Promise<Connection> {
  const engineScript = await unpackScript(packedEngine);
  for (const makeUrl of scriptUrls) {
    try {
      const url = workingUrl ?? makeUrl(engineScript);
      const started = await startWorker(url);
      workingUrl = url;
      return started;
    } catch {
      workingUrl = undefined;
    }
  }
  const { port1, port2 } = new MessageChannel();
  Object.assign(globalThis, { enginePort: port2 });
  runScript(engineScript);
  emit({
    type: 'warning',
    message: 'No worker would start, so Isoline computes in this panel. It may pause on large shapes.',
  });
  return handshake(port1);
}

function startWorker(url: string): Promise<Connection> {
  const worker = new Worker(url);
  return new Promise((resolve, reject) => {
    const fail = (): void => {
      worker.terminate();
      reject(new Error('The worker did not start.'));
    };
    const timer = setTimeout(fail, START_TIMEOUT_MS);
    worker.onerror = fail;
    handshake(worker).then((started) => {
      clearTimeout(timer);
      worker.onerror = (): void => {
        const message = 'The engine crashed and was restarted. Nothing is lost.';
        stop(new Error(message));
        emit({ type: 'warning', message });
      };
      resolve({ ...started, worker });
    }, fail);
  });
}

async function handshake(endpoint: Endpoint): Promise<Connection> {
  const engine = wrap<Engine>(endpoint);
  await engine.connect(proxy(emit));
  if (!isGpuAllowed) await engine.check.allowGpu(false);
  return { engine, calls: new Set() };
}
