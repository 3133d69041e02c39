// Runs the built sandbox code against the stand-in, in this process: no browser, no panel and no VM, so it is quick.
import fs from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { checkMessage, FigmaApi } from '../../ui/playground/stand-in/api';
import { dataOf } from '../../ui/playground/stand-in/instances';
import { stylesOf } from '../../ui/playground/stand-in/node-paints';
import { ROOT, Scene } from '../../ui/playground/stand-in/scene';
import { Exposed } from '../../ui/playground/stand-in/session';
import { isGroup } from '../../ui/playground/stand-in/state';
import { encodePng } from '../../worker/formats/png';

const plugin = new Function('figma', '__html__', 'setTimeout', fs.readFileSync('dist/code.js', 'utf8'));

/** Every letter is a box. */
const BOX_FONT = {
  unitsPerEm: 10,
  ascender: 8,
  descender: -2,
  charToGlyph: () => ({
    advanceWidth: 6,
    getPath: (x, y, size) => ({ toPathData: () => `M${x} ${y}v${-size / 2}h${size / 2}v${size / 2}Z` }),
  }),
};

export const newScene = () => new Scene(new Map([['Inter', BOX_FONT]]));

const pixelOf = (red) => encodePng({ width: 1, height: 1, data: Uint8ClampedArray.of(red, 0, 0, 255) });

/** The part of a request that says where each part lies, and which of the layer's own paints are hidden. */
export const covering = (places, ...hides) => ({ coverage: { places, hides } });

export const boxPath = ({ x = 0, y = 0, width, height }) => ({
  kind: 'path',
  box: { x, y, width, height },
  paths: [{ data: `M 0 0 L ${width} 0 L ${width} ${height} L 0 ${height} Z`, rule: 'nonzero' }],
  fills: [],
});

function mapValues(value, convert) {
  const converted = convert(value);
  if (converted !== value || typeof value !== 'object' || value === null || value instanceof Uint8Array)
    return converted;
  if (Array.isArray(value)) return value.map((item) => mapValues(item, convert));
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, mapValues(item, convert)]));
}

/** An object as the plugin holds it. `probe` hears of each access before it is made. */
function expose(root, probe) {
  const [proxies, targets] = [new Map(), new Map()];
  const inward = (tree) => mapValues(tree, (value) => targets.get(value) ?? value);
  const outward = (tree) =>
    mapValues(tree, (value) =>
      value instanceof Exposed
        ? (proxies.get(value) ?? proxyFor(value))
        : value instanceof Promise
          ? value.then(outward)
          : value,
    );
  function proxyFor(target) {
    const proxy = new Proxy(
      {},
      {
        get(_, key) {
          if (typeof key === 'symbol' || key === 'then' || key === 'toJSON') return undefined;
          const value = target.read(key);
          if (typeof value !== 'function') return (probe('get', key), outward(value));
          return (...args) => (probe('call', key), outward(value.apply(target, inward(args))));
        },
        has: (_, key) => target.members.includes(key) || (target.missing(key) ?? false),
        set: (_, key, value) => (probe('set', key), target.assign(key, inward(value)), true),
      },
    );
    proxies.set(target, proxy);
    targets.set(proxy, target);
    return proxy;
  }
  return outward(root);
}

export class Sandbox {
  /** Called before each access to Figma, and may throw. */
  probe = undefined;
  /** Called with the scratch frame of each picture. */
  onExport = () => pixelOf(0);
  listeners = new Map();
  waiting = new Map();

  static async open(scene, storage = new Map()) {
    const sandbox = new Sandbox(scene, storage);
    await sandbox.ask('start');
    return sandbox;
  }

  constructor(scene, storage) {
    this.scene = scene;
    const session = {
      scene,
      manifest: {},
      quirks: { pathMovesNode: false },
      loadedFonts: new Set(),
      listeners: this.listeners,
      viewCentre: () => ({ x: 0, y: 0 }),
      exportPng: async (id) => this.onExport(id),
    };
    const post = (message) => this.waiting.get(message.id ?? message.type)?.(message);
    this.figma = new FigmaApi(session, { show() {}, resize() {}, post }, storage, '');
    const probe = (operation, key) => key === 'ui' || key === 'postMessage' || this.probe?.(operation, key);
    // The plugin's pauses end at once, and its timers for bursts of edits are never started here.
    plugin(expose(this.figma, probe), '', (work) => queueMicrotask(work));
    scene.commit();
  }

  ask(method, ...args) {
    return new Promise((resolve, reject) => {
      const id = this.waiting.size;
      this.waiting.set(id, ({ type, value, message }) =>
        type === 'result' ? resolve(value) : reject(new Error(message)),
      );
      this.figma.ui.onmessage(checkMessage({ id, method, args }));
    });
  }

  /** Resolves to the layers that the panel is sent. */
  select(...ids) {
    this.scene.select(ids);
    return new Promise((resolve) => {
      this.waiting.set('selection', ({ layers }) => resolve(layers));
      this.listeners.get('selectionchange').forEach((listener) => listener());
    });
  }

  /** Does something as one undo step, as the panel would. `probe` holds only while that is done. */
  async step(work, probe) {
    this.probe = probe;
    try {
      return await work();
    } finally {
      this.probe = undefined;
      await this.ask('commit');
    }
  }

  /** Sends a plain result for a layer. Each of its parts is an image, or two faces that reach past the layer's box. */
  async send({ id, revision, width, height }, output, request = {}) {
    const box = { x: -5, y: -5, width: Math.ceil(width) + 10, height: Math.ceil(height) + 10 };
    const { places = ['fill'] } = request.coverage ?? {};
    const group = (name, count) => ({ kind: 'group', name, count, opacity: 1, mask: 'none' });
    const steps = places.flatMap((place) => [
      boxPath(box),
      { ...boxPath(box), paint: 'own' },
      group(place, 2),
    ]);
    if (places.length > 1) steps.push(group('Art', places.length));
    if (output === 'vector') await this.ask('extendDraft', steps);
    const [image, ...above] = places.map((_, i) => ({ kind: 'image', png: pixelOf(i), box }));
    const art = output === 'vector' ? { kind: 'draft' } : { ...image, above };
    return this.ask('apply', { id, revision, command: 'contour', document: '{}', art, ...request });
  }

  async apply(id, output, request, probe) {
    const [layer] = await this.select(id);
    return this.step(() => this.send(layer, output, request), probe);
  }

  remove(id, probe) {
    return this.step(() => this.ask('remove', id), probe);
  }
}

function rounded(value) {
  if (typeof value === 'number') return Math.round(1e4 * value + 1e-3) / 1e4 + 0;
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(rounded);
  const copy = {};
  for (const key in value) if (value[key] !== undefined) copy[key] = rounded(value[key]);
  return copy;
}

/** Where a layer is on the page, and whether it shows. */
export const placeOf = (scene, id) =>
  rounded({
    matrix: scene.absoluteMatrix(id),
    size: [scene.frameOf(id).width, scene.frameOf(id).height],
    shows: [id, ...scene.ancestors(id)].every((each) => scene.get(each).visible),
  });

const entries = new WeakMap();

/** All that depends on the node's own state alone. */
function entryOf(state) {
  const styles = stylesOf(state).map(({ fills, fillStyleId }) => rounded({ fills, fillStyleId }));
  const isUniform = styles.every((style) => isDeepStrictEqual(style, styles[0]));
  return rounded({
    ...state,
    ...{ fills: undefined, fillStyleId: undefined, characterStyles: undefined },
    styles: isUniform ? styles[0] : styles,
    network: state.network?.vertices,
    paths: state.paths.map(({ data }) => data.match(/-?[\d.]+/g).map(Number)),
    // No plugin can reset one override, so only the values count.
    ...(state.main && { overrides: undefined, relaunchData: undefined }),
  });
}

/** Every property of every layer, as far as Figma would show it, by id. */
export function fileOf(scene) {
  const nodes = scene.subtree(ROOT).map((id) => {
    const state = scene.get(id);
    if (!entries.has(state)) entries.set(state, entryOf(state));
    const data = Object.entries(dataOf(scene, id, 'sharedData')).filter(([, text]) => text !== '-');
    const box = isGroup(state.type) && rounded(scene.frameOf(id));
    return [id, { ...entries.get(state), ...box, sharedData: Object.fromEntries(data) }];
  });
  return Object.fromEntries(nodes);
}
