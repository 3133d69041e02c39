// Records what this build leaves in a user's file and client storage, for later builds to open.
// Run it once for a release, at its commit:  node scripts/run.js scripts/freeze-release.ts NAME
import fs from 'node:fs';
import { gzipSync } from 'node:zlib';
import { launchBrowser } from '../test/support/browser';
import { MeshEditor } from '../test/support/mesh-editor';
import { Playground, startServer } from '../test/support/playground';

/** Runs in the page. Each subject has what Remove must give back: styles, effects, a place in a layout. */
function addSubject({ scene, vectorFrom }, subject) {
  const paint = (r, g, b) => ({
    type: 'SOLID',
    visible: true,
    opacity: 1,
    blendMode: 'NORMAL',
    color: { r, g, b },
  });
  const effects = [
    {
      type: 'DROP_SHADOW',
      color: { r: 0, g: 0, b: 0, a: 0.5 },
      offset: { x: 0, y: 4 },
      radius: 4,
      spread: 0,
      visible: true,
      blendMode: 'NORMAL',
    },
  ];
  const red = { fills: [paint(1, 0, 0)], fillStyleId: 'S:red' };
  scene.styles.set('S:red', { paints: red.fills }).set('S:shadow', { effects });
  const row = scene.add('FRAME', scene.page, {
    name: 'Row',
    width: 200,
    height: 80,
    layoutMode: 'HORIZONTAL',
    padding: 10,
    itemSpacing: 10,
    ...red,
  });
  scene.add('RECTANGLE', row, { name: 'Sibling', width: 20, height: 20 });
  if (subject === 'frame') return row;
  if (subject === 'text') {
    const blue = { fills: [paint(0, 0, 1)], fillStyleId: '' };
    return scene.add('TEXT', row, { characters: 'IT', fontSize: 48, characterStyles: [red, blue] });
  }
  return scene.add('VECTOR', row, {
    ...vectorFrom('M0 0H80L60 50H10Z', [1, 0, 0, 1, 0, 0]),
    ...red,
    strokes: red.fills,
    strokeStyleId: 'S:red',
    strokeWeight: 8,
    opacity: 0.8,
    effects,
    effectStyleId: 'S:shadow',
  });
}

const wholeFile = (playground) =>
  playground.run(({ scene }) => ({
    nodes: Object.fromEntries(scene.subtree('0:0').map((id) => [id, scene.get(id)])),
    selection: scene.selection,
    styles: Object.fromEntries(scene.styles),
    images: Object.fromEntries(
      [...scene.images].map(([hash, image]) => [
        hash,
        { ...image, bytes: btoa(Array.from(image.bytes, (byte) => String.fromCharCode(byte)).join('')) },
      ]),
    ),
  }));

async function start(playground, subject) {
  await playground.reset({ hasSamples: false });
  await playground.run(({ scene }) => scene.images.clear());
  return playground.start(addSubject, subject);
}

async function applied(playground, kind, subject, output) {
  const id = await start(playground, subject);
  const before = await wholeFile(playground);
  if (kind === 'mesh') {
    await playground.openMeshTab();
    await playground.click('Convert');
  } else {
    await playground.button('Lagoon').click();
    await playground.type('Depth', '7');
    if (subject === 'stroke') await playground.choose('On', 'Stroke');
    if (subject === 'glow') await playground.pick('Side', 'Outside');
  }
  await playground.choose('Output', output);
  const said = await playground.perform('Apply');
  if (!said.startsWith('Applied')) throw new Error(said);
  return { kind, subject, output, id, before, after: await wholeFile(playground) };
}

/** The last contour settings, a preset, and a mesh that was edited but not applied. */
async function stored(playground) {
  await start(playground, 'shape');
  await playground.type('Depth', '9');
  await playground.perform('Apply');
  const editor = await MeshEditor.on(playground);
  await playground.click('Convert');
  await editor.drag([100, 80], [130, 100]);
  await playground.unfold('Save and export');
  await playground.type('Preset name', 'Kept');
  await playground.settle();
  const entries = await playground.run(({ runner }) => Object.fromEntries(runner.clientStorage));
  return { id: editor.id, file: await wholeFile(playground), entries };
}

const [server, browser] = await Promise.all([startServer(), launchBrowser()]);
try {
  const playground = await Playground.open(browser, server.url);
  const results = [];
  for (const [kind, subjects] of [
    ['contour', ['shape', 'text', 'frame', 'stroke', 'glow']],
    ['mesh', ['shape', 'text', 'frame']],
  ])
    for (const subject of subjects)
      for (const output of ['Vector', 'Image'])
        results.push(await applied(playground, kind, subject, output));
  const record = JSON.stringify({ results, storage: await stored(playground) });
  fs.mkdirSync('test/data/released', { recursive: true });
  fs.writeFileSync(`test/data/released/${process.argv.at(-1)}.json.gz`, gzipSync(record, { level: 9 }));
} finally {
  await browser.close();
  server.stop();
}
