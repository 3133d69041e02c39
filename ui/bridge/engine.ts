/** The engine, in a worker if one will start. A worker that dies or is cancelled is replaced on the next call. */
import { proxy, wrap, type Endpoint, type Remote } from 'comlink';
import type { Engine, EngineEvent } from '../../worker/engine/engine';
import { whileBusy } from './busy';
import { blobUrl, dataUrl, launch, page, type Launch } from './launch';
import { runScript } from './unpack';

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
  const { engineScript, launched } = page.headStart;
  page.headStart.launched = undefined;
  for (const makeUrl of [blobUrl, dataUrl]) {
    const attempt = (makeUrl === blobUrl && launched) || launch(workingUrl ?? makeUrl(engineScript));
    const started = attempt && (await greet(attempt));
    workingUrl = started && attempt.url;
    if (started) return started;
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

/** Undefined if the worker fails, or never answers. */
async function greet({ worker, failure }: Launch): Promise<Connection | undefined> {
  const timeout = new Promise((resolve) => setTimeout(resolve, START_TIMEOUT_MS));
  const failed = Promise.race([failure, timeout]).then(() => undefined);
  const started = await Promise.race([handshake(worker).catch(() => undefined), failed]);
  if (!started) return void worker.terminate();
  worker.onerror = (): void => {
    const message = 'The engine crashed and was restarted. Nothing is lost.';
    stop(new Error(message));
    emit({ type: 'warning', message });
  };
  return { ...started, worker };
}

async function handshake(endpoint: Endpoint): Promise<Connection> {
  const engine = wrap<Engine>(endpoint);
  await engine.connect(proxy(emit));
  if (!isGpuAllowed) await engine.check.allowGpu(false);
  return { engine, calls: new Set() };
}
