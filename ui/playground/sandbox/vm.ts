/** Runs the plugin's code in QuickJS, as Figma does, and carries its calls to the stand-in. */
import type { QuickJSContext, QuickJSHandle, QuickJSWASMModule } from 'quickjs-emscripten-core';
import { messageOf } from '../../../worker/errors';
import { Exposed, MIXED } from '../stand-in/session';
import guestScript from './guest?script';
import {
  FIGMA_ID,
  isTagged,
  mapTree,
  RUNTIME_ID,
  type Delivery,
  type Reply,
  type Request,
  type Tagged,
} from './wire';

/** Lets a test watch the plugin's calls, and throw from one. */
export type Probe = (operation: Request[0], key: string) => void;

/** Stands for a value that Figma would not carry. Every check refuses it. */
class Foreign {
  constructor(private readonly text: string) {}

  get [Symbol.toStringTag](): string {
    return this.text.slice(8, -1);
  }
}

class Runtime extends Exposed {
  readonly members = ['setTimeout', 'log'];

  setTimeout(fire: (id: number) => void, delay: number): number {
    const id = window.setTimeout(() => fire(id), delay);
    return id;
  }
  log(...parts: string[]): void {
    console.log('[plugin]', ...parts);
  }
}

export class PluginVm {
  probe: Probe | undefined;
  /** The longest that the plugin has held the thread, in milliseconds. */
  longestStretch = 0;
  private readonly context: QuickJSContext;
  private readonly objects: Exposed[] = [];
  private readonly ids = new Map<Exposed, number>();
  private readonly callbacks = new Map<number, (...args: unknown[]) => void>();
  private readonly bytes = new Map<number, Uint8Array>();
  private readonly deliver: QuickJSHandle;
  private lastId = 0;
  private isAlive = true;

  constructor(
    quickJs: QuickJSWASMModule,
    figma: Exposed,
    private readonly onError: (message: string) => void,
  ) {
    this.objects[FIGMA_ID] = figma;
    this.objects[RUNTIME_ID] = new Runtime();
    const context = (this.context = quickJs.newContext());
    const host = context.newObject();
    const provide = (name: string, work: (argument: QuickJSHandle) => QuickJSHandle): void =>
      context.newFunction(name, work).consume((handle) => context.setProp(host, name, handle));
    provide('request', (json) =>
      context.newString(JSON.stringify(this.answer(JSON.parse(context.getString(json)) as Request))),
    );
    provide('sendBytes', (buffer) =>
      context.newNumber(this.keep(context.getArrayBuffer(buffer).consume(({ value }) => value.slice()))),
    );
    provide('takeBytes', (id) => context.newArrayBuffer(this.take(context.getNumber(id)).slice().buffer));
    host.consume((handle) => context.setProp(context.global, 'host', handle));
    context.unwrapResult(context.evalCode(guestScript, 'guest.js')).dispose();
    this.deliver = context.getProp(context.global, 'deliver');
    context.unwrapResult(context.evalCode('delete globalThis.deliver')).dispose();
  }

  run(code: string, html: string): void {
    if (/import\s*\(|<!--|-->/.test(code))
      return this.onError('The code holds a possible import expression or HTML comment');
    this.context
      .newString(html)
      .consume((handle) => this.context.setProp(this.context.global, '__html__', handle));
    this.enter(() => this.context.evalCode(code, 'code.js'));
  }

  dispose(): void {
    this.isAlive = false;
    // The plugin may be what asked for this, so its stack must unwind first.
    setTimeout(() => {
      this.deliver.dispose();
      this.context.dispose();
    });
  }

  private enter(work: () => ReturnType<QuickJSContext['evalCode']>): void {
    if (!this.isAlive) return;
    const start = performance.now();
    const result = work();
    if (result.error) this.onError(JSON.stringify(this.context.dump(result.error)));
    result.dispose();
    this.context.runtime.executePendingJobs().dispose();
    this.longestStretch = Math.max(this.longestStretch, performance.now() - start);
  }

  private send(delivery: Delivery): void {
    const { context } = this;
    this.enter(() =>
      context
        .newString(JSON.stringify(delivery))
        .consume((json) => context.callFunction(this.deliver, context.undefined, json)),
    );
  }

  private answer([operation, id, key, args]: Request): Reply {
    try {
      if (!this.isAlive) throw new Error('The plugin has been closed');
      const target = this.objects[id];
      const isMember = target.members.includes(key);
      if (operation === 'has') return { value: isMember || (target.missing(key) ?? false) };
      const members = target as unknown as Record<string, unknown>;
      if (operation === 'get') {
        const value = target.read(key);
        if (typeof value === 'function') return { value: { $: 'method' } satisfies Tagged };
        this.probe?.(operation, key);
        return { value: this.tagged(value) };
      }
      if (id !== RUNTIME_ID) this.probe?.(operation, key);
      const values = mapTree(args, (value) => this.untag(value)) as unknown[];
      if (operation === 'call')
        return {
          value: this.tagged((members[key] as (...args: unknown[]) => unknown).apply(target, values)),
        };
      target.assign(key, values[0]);
      return { value: null };
    } catch (error) {
      return { error: `in ${operation === 'call' ? '' : `${operation}_`}${key}: ${messageOf(error)}` };
    }
  }

  private tagged(tree: unknown): unknown {
    return mapTree(tree, (value): unknown => {
      if (value === undefined || value === MIXED)
        return { $: value ? 'mixed' : 'undefined' } satisfies Tagged;
      if (typeof value === 'number') return { $: 'number', text: String(value) } satisfies Tagged;
      if (value instanceof Uint8Array) return { $: 'bytes', id: this.keep(value) } satisfies Tagged;
      if (value instanceof Exposed) {
        const id = this.ids.get(value) ?? this.objects.push(value) - 1;
        this.ids.set(value, id);
        return { $: 'object', id } satisfies Tagged;
      }
      if (!(value instanceof Promise)) return value;
      const promise = ++this.lastId;
      value.then(
        (result) => this.send({ promise, reply: { value: this.tagged(result) } }),
        (error: unknown) => this.send({ promise, reply: { error: messageOf(error) } }),
      );
      return { $: 'promise', id: promise } satisfies Tagged;
    });
  }

  private untag(value: unknown): unknown {
    if (!isTagged(value)) return value;
    if (value.$ === 'object') return this.objects[value.id];
    if (value.$ === 'bytes') return this.take(value.id);
    if (value.$ === 'number') return Number(value.text);
    if (value.$ === 'foreign') return new Foreign(value.text);
    if (value.$ !== 'function') return value.$ === 'mixed' ? MIXED : undefined;
    const { id } = value;
    const callback =
      this.callbacks.get(id) ??
      ((...args: unknown[]) => this.send({ callback: id, args: this.tagged(args) as unknown[] }));
    this.callbacks.set(id, callback);
    return callback;
  }

  private keep(bytes: Uint8Array): number {
    this.bytes.set(++this.lastId, bytes);
    return this.lastId;
  }

  private take(id: number): Uint8Array {
    const bytes = this.bytes.get(id) ?? new Uint8Array();
    this.bytes.delete(id);
    return bytes;
  }
}
