import interBold from '@fontsource/inter/files/inter-latin-700-normal.woff';
import pacifico from '@fontsource/pacifico/files/pacifico-latin-400-normal.woff';
import { parse } from 'opentype.js';
import { render } from 'preact';
import '../fonts.css';
import { Page } from './page';
import { Painter } from './paint/painter';
import './playground.css';
import { addSamples, vectorFrom } from './samples';
import { PluginRunner, type BuiltPlugin } from './sandbox/runner';
import { Scene } from './stand-in/scene';
import { Viewport } from './viewport';

async function loadPlugin(): Promise<BuiltPlugin> {
  const text = async (path: string): Promise<string> => (await fetch(path)).text();
  const manifest = JSON.parse(await text('manifest.json')) as BuiltPlugin['manifest'] & {
    main: string;
    ui: string;
  };
  const [code, html] = await Promise.all([text(manifest.main), text(manifest.ui)]);
  return { manifest, code, html };
}

const scene = new Scene(
  new Map(Object.entries({ Inter: parse(interBold.buffer), Pacifico: parse(pacifico.buffer) })),
);
const painter = new Painter(scene);
const viewport = new Viewport(scene, painter);
const [plugin] = await Promise.all([loadPlugin(), addSamples(scene)]);
const runner = await PluginRunner.create(plugin, {
  scene,
  exportPng: (id, scale) => painter.exportPng(id, scale),
  viewCentre() {
    const [x, y] = viewport.toPage(viewport.canvas.clientWidth / 2, viewport.canvas.clientHeight / 2);
    return { x, y };
  },
});
if (matchMedia('(prefers-color-scheme: dark)').matches) runner.theme = 'dark';
render(<Page scene={scene} runner={runner} viewport={viewport} />, document.body);

// The browser tests set up their scenes through this, as may anyone in the console.
Object.assign(window, { playground: { scene, painter, viewport, runner, vectorFrom } });
