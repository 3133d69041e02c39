// The stand-in is only worth what it shares with Figma: its refusals, and its pictures.
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { drawSvg, hasSharedData, readJson, readPng, sharedData, svg } from '../support/files';
import { errorsOf, everywhere, overWhite, pixelAt } from '../support/pictures';
import { ANGULAR, EXPORTED } from '../support/recorded-gradients';
import { usePlayground } from '../support/use-playground';

const open = usePlayground();

/** Runs a function as the plugin's code, in the VM, and resolves to what it returns or throws. */
const inSandbox = (playground, work, argument) =>
  playground.run(
    ({ runner }, code) => {
      runner.plugin.code = code;
      runner.open('');
      return JSON.parse(runner.toast.value.text);
    },
    `let said; try { said = (${work})(${JSON.stringify(argument)}) } catch (error) { said = error.message } figma.notify(JSON.stringify(said ?? null))`,
  );

test('it throws where Figma throws', async () => {
  const playground = await open();
  await playground.start(({ scene }) => scene.add('ELLIPSE', scene.add('INSTANCE', scene.page)));
  const path = (data) => `figma.createVector().vectorPaths = [{ windingRule: 'NONZERO', data: '${data}' }]`;
  for (const [code, message] of [
    [path('M0 0 L 1 1'), 'Invalid command'],
    [path('M 0 0 L 1,1'), 'Invalid command'],
    [path('M 0 0 l 1 1'), 'Invalid command'],
    [path('M 0 0 A 1 1 0 0 0 1 1'), 'Invalid command'],
    [
      "figma.createFrame().fills = [{ type: 'SOLID', color: { r: 0, g: 0, b: 0, a: 1 } }]",
      'failed validation',
    ],
    ['figma.createFrame().fills.push(1)', 'not extensible'],
    ['figma.createFrame().mine = 1', 'not extensible'],
    ['figma.createFrame().resize(0, 1)', 'failed validation'],
    ['figma.createVector().vectorNetwork = {}', 'no setter'],
    ["figma.root.setSharedPluginData('name', 'key', 'x'.repeat(100000))", '100 kB'],
    ['figma.group([], figma.currentPage)', 'at least one node'],
    ['figma.currentPage.appendChild(figma.currentPage.selection[0])', 'instance'],
    ["figma.getNodeById('0:0')", 'does not model'],
    ["figma.on('documentchange', () => {})", 'dynamic-page'],
    ['figma.ui.postMessage(new Float32Array(1))', 'cannot hold'],
    ['figma.ui.postMessage({ value: figma.mixed })', 'cannot hold'],
    ['figma.createImage(new Uint8Array(99))', 'unsupported'],
    ['const node = figma.createFrame(); node.remove(); node.name', 'does not exist'],
    ['new TextEncoder()', 'not defined'],
  ]) {
    expect(await inSandbox(playground, `() => { ${code} }`), code).toContain(message);
  }
});

test('each kind of gradient is drawn as in Figma’s own exports', async () => {
  const playground = await open();
  async function painted({ type, width, height, gradientTransform }, colourAt) {
    const gradientStops = [0, 1].map((position) => ({ position, color: colourAt(position) }));
    await playground.start(
      ({ scene }, properties) => {
        scene.add('RECTANGLE', scene.page, properties);
        return [];
      },
      {
        width,
        height,
        fills: [{ type, gradientStops, gradientTransform }],
      },
    );
    return playground.pixels({ x: 0, y: 0, width, height });
  }

  for (const node of EXPORTED) {
    const { width, height, at, element, attributes } = node;
    const stops = '<stop/><stop offset="1" stop-color="#fff"/>';
    const exported = svg(
      `<${element} id="paint" gradientUnits="userSpaceOnUse" ${attributes}>${stops}</${element}>
      <rect width="999" height="999" fill="url(#paint)"/>`,
      `width="${width}" height="${height}" viewBox="${at} ${width} ${height}"`,
    );
    const ours = await painted(node, (t) => ({ r: t, g: t, b: t, a: 1 }));
    expect(errorsOf(ours, everywhere(drawSvg(exported))).worst, attributes).toBeLessThan(1.5);
  }

  const angular = await painted(ANGULAR, (t) => ({ r: 1, g: 0, b: 0, a: 1 - t }));
  for (const [x, y, green] of ANGULAR.greens)
    expect(Math.abs(overWhite(pixelAt(angular, x, y))[1] - green), `${x}, ${y}`).toBeLessThan(2);
});

test('radial and angular gradients follow their formulas, as fills and as alpha masks', async () => {
  const playground = await open();
  const size = { width: 160, height: 100 };
  // Off centre and sheared, on a node that is not square.
  const gradientTransform = [
    [1.3, 0.25, -0.2],
    [-0.4, 0.9, 0.15],
  ];
  const positionOf = {
    GRADIENT_LINEAR: (u) => u + 0.5,
    GRADIENT_RADIAL: (u, v) => 2 * Math.hypot(u, v),
    GRADIENT_ANGULAR: (u, v) => (Math.atan2(v, u) / (2 * Math.PI) + 1) % 1,
  };
  for (const [type, formula] of Object.entries(positionOf)) {
    for (const isMask of [false, true]) {
      const gradientStops = [0, 1].map((t) => ({
        position: t,
        color: { r: t, g: 0, b: 1 - t, a: 1 - 0.8 * t },
      }));
      await playground.start(
        ({ scene }, properties) => {
          const group = scene.add('GROUP', scene.page);
          scene.add('RECTANGLE', group, properties);
          const fills = [{ type: 'SOLID', color: { r: 0, g: 1, b: 0 } }];
          if (properties.isMask) scene.add('RECTANGLE', group, { ...properties, isMask: false, fills });
          return [];
        },
        { ...size, isMask, fills: [{ type, gradientStops, gradientTransform }] },
      );
      const wanted = (x, y) => {
        const [u, v] = gradientTransform.map(([a, b, c]) => (a * x) / 160 + (b * y) / 100 + c - 0.5);
        if (type === 'GRADIENT_ANGULAR' && u > -0.02 && Math.abs(v) < 0.02) return undefined;
        const t = Math.min(1, Math.max(0, formula(u, v)));
        return [...(isMask ? [0, 1, 0] : [t, 0, 1 - t]), 1 - 0.8 * t].map((share) => 255 * share);
      };
      const { worst } = errorsOf(await playground.pixels({ x: 0, y: 0, ...size }), wanted);
      expect(worst, `${type} ${isMask}`).toBeLessThan(2);
    }
  }
});

test('the playground starts with a shape selected, and takes dropped files', async () => {
  const playground = await open({ hasSamples: true });
  const { page } = playground;
  expect(await page.getByRole('button', { name: 'Blossom', pressed: true }).count()).toBe(1);
  const picture = [...(await page.screenshot({ clip: { x: 0, y: 0, width: 30, height: 20 } }))];
  for (const [name, bytes, width] of [
    ['a.SVG', [...Buffer.from(svg('<circle r="20"/>'))], 40],
    ['b.png', picture, 30],
  ]) {
    const dataTransfer = await page.evaluateHandle(
      ([name, bytes]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([new Uint8Array(bytes)], name));
        return transfer;
      },
      [name, bytes],
    );
    await page.getByRole('img', { name: 'Canvas' }).dispatchEvent('drop', { dataTransfer });
    await expect
      .poll(() => playground.run(({ scene }) => scene.get(scene.selection[0]).width))
      .toBeCloseTo(width);
  }
});

describe.skipIf(!hasSharedData)('against recorded Figma output', () => {
  const recorded = (name) => readJson(sharedData(`figma/${name}.json`));
  const figmaPng = (name) => readPng(fs.readFileSync(sharedData(`figma/${name}.png`)));

  /** Runs in the page. Strokes were not recorded, so only fills are loaded. */
  function load({ scene }, root) {
    const add = (node, parent) => {
      const [[a, c, e], [b, d, f]] = node.relativeTransform;
      const type = ['FRAME', 'GROUP', 'BOOLEAN_OPERATION'].includes(node.type) ? node.type : 'VECTOR';
      const { id: name, visible = true, width = node.size.x, height = node.size.y, fills = [] } = node;
      const paths = (node.fillGeometry ?? []).map(({ windingRule, data, path }) => ({
        windingRule,
        data: data ?? path,
      }));
      const id = scene.add(type, parent, {
        name,
        visible,
        width,
        height,
        fills,
        paths,
        strokes: [],
        matrix: node === root ? [1, 0, 0, 1, 0, 0] : [a, b, c, d, e, f],
      });
      for (const child of node.children ?? []) add(child, id);
      return id;
    };
    return add(root, scene.page);
  }

  test.each([
    ['shapes-scene', (json) => json],
    ['rest-self-crossing', (json) => json.nodes['1038:24'].document],
  ])('fills in %s match Figma’s picture', async (name, rootOf) => {
    const playground = await open();
    await playground.start(load, rootOf(recorded(name)));
    const [ours, theirs] = [await playground.pixels({ x: 0, y: 0, width: 500, height: 500 }), figmaPng(name)];
    const isPainted = (x, y) => pixelAt(ours, Math.floor(x), Math.floor(y)).some((value) => value < 255);
    // Two of the booleans are made of strokes, and strokes cross a few of the fills.
    const { off } = errorsOf(ours, (x, y) =>
      isPainted(x, y) && isPainted(x + 2, y) && isPainted(x - 2, y) ? everywhere(theirs)(x, y) : undefined,
    );
    expect(off).toBeLessThan(0.02);
  });

  test('absolute transforms skip groups and booleans as Figma’s do', async () => {
    const playground = await open();
    await playground.start(load, recorded('shapes-scene'));
    const ours = await playground.run(({ scene }) =>
      Object.fromEntries(
        scene
          .subtree(scene.page)
          .slice(1)
          .map((id) => [scene.get(id).name, scene.absoluteMatrix(id)]),
      ),
    );
    const check = ({ id, absoluteTransform: [[a, c, e], [b, d, f]], children = [], type }) => {
      // Figma leaves hidden members out of a group's bounds, which the stand-in does not model.
      if (type !== 'GROUP')
        [a, b, c, d, e, f].forEach((value, i) => expect(ours[id][i], id).toBeCloseTo(value, 2));
      children.forEach(check);
    };
    check(recorded('shapes-scene'));
  });

  test('an angular gradient turns the way Figma’s does', async () => {
    const playground = await open();
    await playground.start(load, recorded('angular-gradient'));
    const ours = await playground.pixels({ x: 0, y: 0, width: 300, height: 300 });
    const flat = {
      ...ours,
      data: ours.data.map((_, i) => overWhite([...ours.data.subarray(i & ~3, (i & ~3) + 4)])[i & 3]),
    };
    expect(
      errorsOf(flat, (x, y) => (x < 45 || x > 255 ? everywhere(figma)(x, y).with(3, 255) : undefined)).mean,
    ).toBeLessThan(1.5);
  });
  const figma = hasSharedData && figmaPng('angular-gradient');

  test('assigned paths take the bounds that Figma gave them', async () => {
    const playground = await open();
    for (const { vectorPaths, width, height } of recorded('vector-networks')) {
      const paths = vectorPaths.map((path) => ({
        ...path,
        data: path.data.replace(/\S+e\S+/g, (number) => Number(number).toFixed(9)),
      }));
      const size = await inSandbox(
        playground,
        (paths) =>
          ((node) => [node.width, node.height])(
            Object.assign(globalThis.figma.createVector(), { vectorPaths: paths }),
          ),
        paths,
      );
      expect(size).toEqual([expect.closeTo(width, 3), expect.closeTo(height, 3)]);
    }
  });

  test('recorded text and networks take a contour gradient that covers them', async () => {
    const playground = await open();
    for (const node of [...recorded('text-fillgeometry'), ...recorded('vector-networks').slice(0, 2)]) {
      await playground.start(load, node);
      const box = { x: 0, y: 0, width: Math.ceil(node.width), height: Math.ceil(node.height) };
      const before = await playground.pixels(box, 2);
      await playground.perform('Apply');
      const after = await playground.pixels(box, 2);
      const alphaOf = ({ data }) => data.reduce((sum, value, i) => sum + (i % 4 === 3 ? value : 0), 0);
      expect(alphaOf(after) / alphaOf(before), node.name).toBeCloseTo(1, 2);
    }
  });
});
