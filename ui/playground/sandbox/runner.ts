/** Opens and closes the built plugin: its code in the VM, and its page in a sandboxed frame. */
import variant from '@jitl/quickjs-singlefile-browser-release-sync';
import themeCss from '@create-figma-plugin/ui/css/theme.css?text';
import { signal } from '@preact/signals';
import { newQuickJSWASMModuleFromVariant, type QuickJSWASMModule } from 'quickjs-emscripten-core';
import { messageOf } from '../../../worker/errors';
import { checkMessage, FigmaApi, type PluginWindow } from '../stand-in/api';
import type { SceneEvent } from '../stand-in/scene';
import type { Manifest, Quirks, Session } from '../stand-in/session';
import { PluginVm } from './vm';

/** As with `networkAccess: none`: the page may load nothing from anywhere. */
const POLICY =
  "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:; font-src data:; worker-src blob: data:";

export interface BuiltPlugin {
  manifest: Manifest;
  code: string;
  html: string;
}

export type Theme = 'light' | 'dark';
type Surroundings = Pick<Session, 'scene' | 'exportPng' | 'viewCentre'>;

function emptyFrame(): HTMLIFrameElement {
  const frame = document.createElement('iframe');
  frame.title = 'Isoline';
  frame.sandbox.add('allow-scripts', 'allow-downloads');
  return frame;
}

export class PluginRunner {
  frame = emptyFrame();
  readonly isOpen = signal(false);
  readonly toast = signal<{ text: string } | undefined>(undefined);
  readonly quirks: Quirks = { pathMovesNode: false };
  readonly clientStorage = new Map<string, string>();
  /** Uncaught errors of the plugin, and messages that Figma would refuse. */
  readonly errors: string[] = [];
  theme: Theme = 'light';
  policy = POLICY;
  vm: PluginVm | undefined;
  private shutDown: ((isOrderly: boolean) => void) | undefined;

  static async create(plugin: BuiltPlugin, surroundings: Surroundings): Promise<PluginRunner> {
    return new PluginRunner(await newQuickJSWASMModuleFromVariant(variant), plugin, surroundings);
  }

  private constructor(
    private readonly quickJs: QuickJSWASMModule,
    readonly plugin: BuiltPlugin,
    private readonly surroundings: Surroundings,
  ) {}

  open(command: string): void {
    this.close();
    const { scene } = this.surroundings;
    const session: Session = {
      ...this.surroundings,
      manifest: this.plugin.manifest,
      quirks: this.quirks,
      loadedFonts: new Set(),
      listeners: new Map(),
    };
    const figma = new FigmaApi(session, this.window(), this.clientStorage, command);
    const vm = (this.vm = new PluginVm(this.quickJs, figma, (message) => this.report(message)));
    const fire = (event: string, payload?: unknown): void =>
      session.listeners.get(event)?.forEach((listener) => listener(payload));

    // As in Figma, events come later and in batches, and the plugin's own edits echo.
    const due = new Set<SceneEvent>();
    const unsubscribe = scene.subscribe((event) => {
      if (due.has(event)) return;
      due.add(event);
      setTimeout(() => {
        due.delete(event);
        if (event === 'nodes') fire(`nodechange ${scene.page}`, { nodeChanges: [] });
        else fire(event === 'page' ? 'currentpagechange' : 'selectionchange');
      });
    });
    const receive = ({ source, data }: MessageEvent<{ pluginMessage?: unknown } | null>): void => {
      if (source !== this.frame.contentWindow || data?.pluginMessage === undefined) return;
      try {
        figma.ui.onmessage?.(checkMessage(data.pluginMessage));
      } catch (error) {
        this.report(messageOf(error));
      }
    };
    addEventListener('message', receive);
    this.shutDown = (isOrderly) => {
      if (isOrderly) fire('close');
      removeEventListener('message', receive);
      unsubscribe();
      vm.dispose();
    };
    scene.commit();
    vm.run(this.plugin.code, this.plugin.html);
  }

  /** A crash, unlike closing, gives the plugin no last word. */
  close(how: 'close' | 'crash' = 'close'): void {
    const { shutDown } = this;
    if (!shutDown) return;
    this.shutDown = undefined;
    shutDown(how === 'close');
    // A frame that is used again may load its pages out of order, so each run gets its own.
    const spent = this.frame;
    spent.replaceWith((this.frame = emptyFrame()));
    URL.revokeObjectURL(spent.src);
    this.isOpen.value = false;
    this.surroundings.scene.commit();
  }

  setTheme(theme: Theme): void {
    this.theme = theme;
    this.frame.contentWindow?.postMessage({ playgroundTheme: `figma-${theme}` }, '*');
  }

  private window(): PluginWindow {
    const resize = (width: number, height: number): void =>
      void Object.assign(this.frame.style, { width: `${width}px`, height: `${height}px` });
    return {
      show: (html, { width = 300, height = 200, themeColors }) => {
        const head = `<meta http-equiv="Content-Security-Policy" content="${this.policy}">${themeColors ? this.themeMarkup() : ''}`;
        // Not `srcdoc`: developer tools, and so the tests, copy every attribute each time they look at the frame.
        const page = new Blob([html.replace('<head>', () => `<head>${head}`)], {
          type: 'text/html;charset=utf-8',
        });
        this.frame.src = URL.createObjectURL(page);
        resize(width, height);
        this.isOpen.value = true;
      },
      resize,
      post: (pluginMessage) => this.frame.contentWindow?.postMessage({ pluginMessage }, '*'),
      notify: (text) => (this.toast.value = { text }),
      close: () => void setTimeout(() => this.close()),
    };
  }

  private themeMarkup(): string {
    const script = `document.documentElement.className = 'figma-${this.theme}';
      addEventListener('message', ({ data }) => { if (data?.playgroundTheme) document.documentElement.className = data.playgroundTheme; });`;
    return `<style>${themeCss.replaceAll(':root .', '.')}</style><script>${script}</script>`;
  }

  private report(message: string): void {
    this.errors.push(message);
    this.toast.value = { text: `Plugin error: ${message}` };
  }
}
