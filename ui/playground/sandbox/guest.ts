/** Runs in the VM before the plugin, and gives it `figma`, timers and a console, and nothing else. */
import {
  FIGMA_ID,
  isTagged,
  mapTree,
  RUNTIME_ID,
  type Delivery,
  type HostFunctions,
  type Reply,
  type Request,
  type Tagged,
} from './wire';

type Callback = (...args: unknown[]) => unknown;

const scope = globalThis as unknown as Record<string, unknown>;
const host = scope.host as HostFunctions;
delete scope.host;

const mixed = Symbol('figma.mixed');
const objects = new Map<number, object>();
const ids = new WeakMap<object, number>();
const callbacks = new Map<number, Callback>();
const promises = new Map<number, (reply: Reply) => void>();
let lastCallback = 0;

function tag(value: unknown): unknown {
  const tagged = (form: Tagged): Tagged => form;
  if (value === undefined) return tagged({ $: 'undefined' });
  if (value === mixed) return tagged({ $: 'mixed' });
  if (typeof value === 'number') return tagged({ $: 'number', text: String(value) });
  if (typeof value === 'function') {
    if (!ids.has(value)) ids.set(value, ++lastCallback);
    const id = ids.get(value) ?? 0;
    callbacks.set(id, value as Callback);
    return tagged({ $: 'function', id });
  }
  const id = ids.get(value as object);
  if (id !== undefined) return tagged({ $: 'object', id });
  if (value instanceof Uint8Array) return tagged({ $: 'bytes', id: host.sendBytes(value.slice().buffer) });
  if (Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype) return value;
  return tagged({ $: 'foreign', text: Object.prototype.toString.call(value) });
}

function untag(value: unknown): unknown {
  if (!isTagged(value)) return value;
  if (value.$ === 'object') return objects.get(value.id) ?? proxyFor(value.id);
  if (value.$ === 'bytes') return new Uint8Array(host.takeBytes(value.id));
  if (value.$ === 'number') return Number(value.text);
  if (value.$ !== 'promise') return value.$ === 'mixed' ? mixed : undefined;
  return new Promise((resolve, reject) => {
    promises.set(value.id, (reply) =>
      'error' in reply ? reject(new Error(reply.error)) : resolve(mapTree(reply.value, untag)),
    );
  });
}

/** Whether JSON can carry the value as it is. Most values are such, and this is far quicker than copying them. */
function isPlain(value: unknown): boolean {
  if (typeof value === 'number') return value - value === 0;
  if (typeof value !== 'object') return typeof value === 'string' || typeof value === 'boolean';
  if (value === null) return true;
  if (ids.has(value)) return false;
  return Array.isArray(value)
    ? value.every(isPlain)
    : value.constructor === Object && Object.values(value).every(isPlain);
}

function ask(...[operation, target, key, args]: Request): unknown {
  const reply = JSON.parse(
    host.request(JSON.stringify([operation, target, key, isPlain(args) ? args : mapTree(args, tag)])),
  ) as Reply;
  if ('error' in reply) throw new Error(reply.error);
  if (isTagged(reply.value) && reply.value.$ === 'method')
    return (...given: unknown[]) => ask('call', target, key, given);
  // What a node's properties give is frozen.
  return mapTree(reply.value, untag, operation === 'get' ? Object.freeze : undefined);
}

function proxyFor(id: number): object {
  const proxy = new Proxy(
    {},
    {
      get: (_, key) =>
        typeof key === 'symbol' || key === 'then' || key === 'toJSON' ? undefined : ask('get', id, key, []),
      has: (_, key) => typeof key === 'string' && ask('has', id, key, []) === true,
      set: (_, key, value) => (ask('set', id, String(key), [value]), true),
    },
  );
  objects.set(id, proxy);
  ids.set(proxy, id);
  return proxy;
}

const timers = new Map<unknown, Callback>();
const fire = (id: unknown): void => {
  const callback = timers.get(id);
  timers.delete(id);
  callback?.();
};
const log = (...parts: unknown[]): unknown => ask('call', RUNTIME_ID, 'log', parts.map(String));

Object.assign(scope, {
  figma: proxyFor(FIGMA_ID),
  console: { log, warn: log, error: log },
  setTimeout(callback: Callback, delay = 0): unknown {
    const id = ask('call', RUNTIME_ID, 'setTimeout', [fire, delay]);
    timers.set(id, callback);
    return id;
  },
  clearTimeout: (id: unknown): void => void timers.delete(id),
  deliver(json: string): void {
    const delivery = JSON.parse(json) as Delivery;
    if ('promise' in delivery) {
      promises.get(delivery.promise)?.(delivery.reply);
      promises.delete(delivery.promise);
    } else {
      // Walking a large message costs the VM far more than parsing it, and most hold no tags.
      callbacks.get(delivery.callback)?.(
        ...(json.includes('"$"') ? (mapTree(delivery.args, untag) as unknown[]) : delivery.args),
      );
    }
  },
});
