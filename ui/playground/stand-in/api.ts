/** The `figma` global, under `documentAccess: "dynamic-page"`. */
import type * as Figma from '@figma/plugin-typings/plugin-api-standalone';
import { invert, multiply } from '../../../worker/geometry/matrix';
import { paintStylesOf, selectionColours, VariablesApi, type ApiPaintStyle } from './api-library';
import { ApiNode, checkMove, nodeFor } from './api-node';
import { storeImage } from './images';
import { importSvg } from './import-svg';
import { ROOT } from './scene';
import { Exposed, listen, MIXED, type Session } from './session';
import type { NodeType } from './state';
import { checkString } from './validation';

const STORAGE_BYTES = 5e6;
const EVENTS = ['selectionchange', 'currentpagechange', 'close'];

/** The window that the playground shows for the plugin. */
export interface PluginWindow {
  show(html: string, options: Figma.ShowUIOptions): void;
  resize(width: number, height: number): void;
  post(message: unknown): void;
  notify(message: string): void;
  close(): void;
}

class UiApi extends Exposed implements Pick<Figma.UIAPI, 'postMessage' | 'resize'> {
  readonly members = ['postMessage', 'resize', 'onmessage'] satisfies (keyof Figma.UIAPI)[];
  private handler: ((message: unknown) => void) | undefined;

  constructor(private readonly window: PluginWindow) {
    super();
  }

  get onmessage(): UiApi['handler'] {
    return this.handler;
  }
  set onmessage(handler: UiApi['handler']) {
    this.handler = handler;
  }
  postMessage(message: unknown): void {
    this.window.post(checkMessage(message));
  }
  resize(width: number, height: number): void {
    if (!(Number.isInteger(width) && Number.isInteger(height) && width >= 70 && height >= 0))
      throw new Error('Invalid size');
    this.window.resize(width, height);
  }
}

/** Messages hold plain data and Uint8Array, and nothing else. */
export function checkMessage<Message>(message: Message): Message {
  if (message === null || message instanceof Uint8Array) return message;
  if (
    typeof message === 'object' &&
    (Array.isArray(message) || Object.getPrototypeOf(message) === Object.prototype)
  ) {
    Object.values(message).forEach(checkMessage);
  } else if (!['string', 'number', 'boolean', 'undefined'].includes(typeof message)) {
    throw new Error(`A message cannot hold ${Object.prototype.toString.call(message)}`);
  }
  return message;
}

class ClientStorage extends Exposed implements Figma.ClientStorageAPI {
  readonly members = [
    'getAsync',
    'setAsync',
    'deleteAsync',
    'keysAsync',
  ] satisfies (keyof Figma.ClientStorageAPI)[];

  constructor(private readonly entries: Map<string, string>) {
    super();
  }

  getAsync(key: string): Promise<unknown> {
    const json = this.entries.get(key);
    return Promise.resolve(json === undefined ? undefined : JSON.parse(json));
  }
  setAsync(key: string, value: unknown): Promise<void> {
    const json = JSON.stringify(checkMessage(value));
    const size = [...new Map(this.entries).set(key, json)].flat().reduce((sum, text) => sum + text.length, 0);
    if (size > STORAGE_BYTES)
      return Promise.reject(new Error('The client storage quota of 5 MB is exceeded'));
    this.entries.set(key, json);
    return Promise.resolve();
  }
  deleteAsync(key: string): Promise<void> {
    this.entries.delete(key);
    return Promise.resolve();
  }
  keysAsync(): Promise<string[]> {
    return Promise.resolve([...this.entries.keys()]);
  }
}

type PlainMembers = 'command' | 'showUI' | 'closePlugin' | 'commitUndo' | 'triggerUndo' | 'loadFontAsync';

export class FigmaApi extends Exposed implements Pick<Figma.PluginAPI, PlainMembers> {
  readonly members = [
    ...([
      'command',
      'mixed',
      'root',
      'currentPage',
      'viewport',
      'ui',
      'clientStorage',
      'showUI',
      'closePlugin',
      'notify',
      'on',
    ] as const),
    ...([
      'commitUndo',
      'getNodeByIdAsync',
      'getStyleByIdAsync',
      'loadFontAsync',
      'group',
      'ungroup',
    ] as const),
    ...([
      'triggerUndo',
      'variables',
      'getLocalPaintStylesAsync',
      'getSelectionColors',
      'createText',
      'createLine',
    ] as const),
    ...(['createFrame', 'createVector', 'createRectangle', 'createImage', 'createNodeFromSvg'] as const),
  ] satisfies (keyof Figma.PluginAPI)[];
  readonly mixed = MIXED;
  readonly ui: UiApi;
  readonly clientStorage: ClientStorage;
  readonly variables: VariablesApi;

  constructor(
    private readonly session: Session,
    private readonly window: PluginWindow,
    storage: Map<string, string>,
    readonly command: string,
  ) {
    super();
    this.variables = new VariablesApi(session.scene);
    this.ui = new UiApi(window);
    this.clientStorage = new ClientStorage(storage);
  }

  get root(): ApiNode {
    return nodeFor(this.session, ROOT);
  }
  get currentPage(): ApiNode {
    return nodeFor(this.session, this.session.scene.page);
  }
  get viewport(): Pick<Figma.ViewportAPI, 'center'> {
    return { center: this.session.viewCentre() };
  }

  showUI(html: string, options: Figma.ShowUIOptions = {}): void {
    this.window.show(checkString('html', html), options);
  }
  closePlugin(): void {
    this.window.close();
  }
  notify(message: string): void {
    this.window.notify(checkString('message', message));
  }
  on(event: string, listener: () => void): void {
    if (!EVENTS.includes(event)) throw new Error(`Cannot listen to "${event}" under dynamic-page access`);
    listen(this.session, event, listener);
  }
  commitUndo(): void {
    this.session.scene.commit();
  }
  triggerUndo(): void {
    this.session.scene.undo();
  }

  getNodeByIdAsync(id: string): Promise<ApiNode | null> {
    return Promise.resolve(this.session.scene.has(id) ? nodeFor(this.session, id) : null);
  }
  getStyleByIdAsync(id: string): Promise<{ id: string } | null> {
    return Promise.resolve(this.session.scene.styles.has(id) ? { id } : null);
  }
  getLocalPaintStylesAsync(): Promise<ApiPaintStyle[]> {
    return Promise.resolve(paintStylesOf(this.session.scene));
  }
  getSelectionColors(): ReturnType<typeof selectionColours> {
    return selectionColours(this.session.scene);
  }
  loadFontAsync({ family }: Figma.FontName): Promise<void> {
    if (!this.session.scene.fonts.has(family))
      return Promise.reject(new Error(`The font "${family}" could not be loaded`));
    return Promise.resolve().then(() => void this.session.loadedFonts.add(family));
  }

  createFrame(): ApiNode {
    return this.create('FRAME');
  }
  createVector(): ApiNode {
    return this.create('VECTOR');
  }
  createRectangle(): ApiNode {
    return this.create('RECTANGLE');
  }
  createLine(): ApiNode {
    return this.create('LINE');
  }
  createText(): ApiNode {
    return this.create('TEXT');
  }
  createNodeFromSvg(svg: string): ApiNode {
    return nodeFor(this.session, importSvg(this.session.scene, checkString('svg', svg)));
  }
  createImage(bytes: unknown): Pick<Figma.Image, 'hash'> {
    if (!(bytes instanceof Uint8Array)) throw new Error('Expected a Uint8Array');
    return { hash: storeImage(this.session.scene, bytes.slice()) };
  }

  /** Keeps the nodes' places on the page. */
  group(nodes: unknown[], parent: unknown, index?: number): ApiNode {
    const { scene } = this.session;
    if (nodes.length === 0) throw new Error('First argument must be an array of at least one node');
    if (!(parent instanceof ApiNode) || !parent.members.includes('appendChild'))
      throw new Error('The parent cannot have children');
    const ids = nodes.map((node) => (checkMove(this.session, node, parent.id), node.id));
    const strangers = ids
      .filter((id) => scene.get(id).parent !== parent.id)
      .map((id) => ({ id, place: scene.absoluteMatrix(id) }));
    return scene.batch(() => {
      const group = scene.add('GROUP', parent.id);
      if (index !== undefined) scene.move([group], parent.id, index);
      scene.move(ids, group, 0);
      for (const { id, place } of strangers) scene.place(id, multiply(invert(scene.spaceOf(group)), place));
      return nodeFor(this.session, group);
    });
  }

  ungroup(group: unknown): ApiNode[] {
    if (!(group instanceof ApiNode) || group.type !== 'GROUP')
      throw new Error('The stand-in ungroups groups only');
    const { scene } = this.session;
    const { children, parent = ROOT } = scene.get(group.id);
    checkMove(this.session, group, parent);
    scene.move(children, parent, scene.get(parent).children.indexOf(group.id));
    return children.map((id) => nodeFor(this.session, id));
  }

  private create(type: NodeType): ApiNode {
    return nodeFor(this.session, this.session.scene.add(type, this.session.scene.page));
  }
}
