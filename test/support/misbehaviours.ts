// For each probe of the self-check, a stand-in that goes wrong in just the way that the probe looks for.

/** Edits each node of a frame just before it is exported. `change` gets its state, and runs in the page. */
const onExport = (change) => (playground) =>
  playground.run(`({ scene, painter }) => {
    painter.exportPng = (id, ...rest) => {
      for (const each of scene.subtree(id)) {
        const changes = (${change})(scene.get(each));
        if (changes) scene.update(each, changes);
      }
      return Object.getPrototypeOf(painter).exportPng.call(painter, id, ...rest);
    };
  }`);

const onPaints = (type, change) =>
  onExport(
    `({ fills }) => fills.some(({ type }) => type === '${type}') &&
      { fills: fills.map((paint) => (paint.type === '${type}' ? { ...paint, ...(${change})(paint) } : paint)) }`,
  );

/** Adds to what the plugin writes. `change` gets the changes. */
const onWrite = (change) => (playground) =>
  playground.run(`({ scene }) => {
    scene.update = (id, changes) =>
      Object.getPrototypeOf(scene).update.call(scene, id, { ...changes, ...(${change})(changes) });
  }`);

const withoutEffect = (type) =>
  onExport(`({ effects }) => effects.some(({ type }) => type === '${type}') && { effects: [] }`);

/** Past so many, each vector takes a second. The panel's clock is put forward, so that the test need not wait. */
const slowLayers = (quick) => async (playground) => {
  await playground.ui.locator('body').evaluate(() => {
    let delay = 0;
    addEventListener('message', ({ data }) => (delay += data?.delay ?? 0));
    performance.now = () => delay;
  });
  await playground.run(({ runner }, quick) => {
    runner.vm.probe = (_, key) =>
      key === 'createVector' && quick-- <= 0 && runner.frame.contentWindow.postMessage({ delay: 1000 }, '*');
  }, quick);
};

const shifted = ({ gradientTransform: [[a, b, c], second] }) => ({
  gradientTransform: [[a, b, c + 0.05], second],
});

export const MISBEHAVIOURS = {
  WebGL2: (playground) =>
    playground.page
      .workers()
      .at(-1)
      .evaluate(() => {
        const { prototype } = WebGL2RenderingContext;
        const { readPixels } = prototype;
        prototype.readPixels = function (...args) {
          readPixels.apply(this, args);
          args[6].reverse();
        };
      }),
  export: onExport(() => {
    throw new Error('Failed to export node 1:23');
  }),
  placement: onExport(({ type, matrix }) => type === 'VECTOR' && { matrix: matrix.with(5, matrix[5] + 2) }),
  'linear gradients': onPaints('GRADIENT_LINEAR', shifted),
  'radial gradients': onPaints('GRADIENT_RADIAL', shifted),
  // As if the ramp were kept in a texture of 256 texels.
  'thin rings': onPaints('GRADIENT_RADIAL', ({ gradientStops }) => ({
    gradientStops: gradientStops.map((stop) => ({
      ...stop,
      position: Math.round(255 * stop.position) / 255,
    })),
  })),
  'angular gradients': onPaints('GRADIENT_ANGULAR', shifted),
  'many stops': onPaints('GRADIENT_LINEAR', ({ gradientStops }) => ({
    gradientStops: gradientStops.slice(0, 31),
  })),
  'outline masks': onExport(({ type, isMask }) => type === 'VECTOR' && isMask && { isMask: false }),
  'luminance masks': onExport(({ maskType }) => maskType === 'LUMINANCE' && { maskType: 'ALPHA' }),
  'alpha masks': onExport(
    ({ type, isMask }) =>
      type === 'VECTOR' && isMask && { fills: [{ type: 'SOLID', color: { r: 1, g: 1, b: 1 } }] },
  ),
  Screen: onExport(
    ({ fills }) => fills.length > 1 && { fills: fills.map((paint) => ({ ...paint, blendMode: 'NORMAL' })) },
  ),
  'blend modes': onExport(({ blendMode }) => blendMode === 'MULTIPLY' && { blendMode: 'NORMAL' }),
  'isolated groups': onExport(({ blendMode }) => blendMode === 'NORMAL' && { blendMode: 'PASS_THROUGH' }),
  // Where two faces that each cover half a pixel meet, a quarter of the backdrop shows.
  seams: onExport(
    ({ type, isMask }) =>
      type === 'VECTOR' &&
      !isMask && {
        strokes: [{ type: 'SOLID', color: { r: 0.1, g: 0.1, b: 0.1 }, opacity: 0.25 }],
        strokeWeight: 1,
      },
  ),
  'image fills': onPaints('IMAGE', () => ({ scaleMode: 'FILL' })),
  // This is sRGB's #e03020 in Display P3: the image is taken for sRGB, whatever it says.
  'Display P3': onPaints('IMAGE', () => ({ type: 'SOLID', color: { r: 0.808, g: 0.254, b: 0.181 } })),
  'bound stops': onPaints('GRADIENT_LINEAR', ({ gradientStops }) => ({
    gradientStops: gradientStops.map((stop) =>
      stop.boundVariables?.color ? { position: stop.position, color: { r: 1, g: 1, b: 1, a: 1 } } : stop,
    ),
  })),
  regions: onExport(
    ({ network }) =>
      network && {
        network: {
          ...network,
          regions: network.regions.map((region) => ({ ...region, fills: network.regions[0].fills })),
        },
      },
  ),
  'unfilled frame': onExport(({ name, fills }) => {
    if (name.startsWith('Isoline is working') && fills.length === 0) throw new Error('No visible layers');
  }),
  'background blur': withoutEffect('BACKGROUND_BLUR'),
  glass: withoutEffect('GLASS'),
  strokes: onWrite(({ strokeAlign }) => strokeAlign && { strokeAlign: 'CENTER' }),
  'centre lines': onWrite(
    ({ paths }) => paths && { paths: [{ windingRule: 'NONE', data: 'M 0 0 L 248 0' }] },
  ),
  'clear strokes': onWrite(({ strokes }) => strokes?.[0]?.opacity === 0 && { strokes: [] }),
  'hidden text': onWrite(({ fills }) => fills?.[0]?.visible === false && { characters: '' }),
  // A fourth child shuffles a row, and gives a grid a new row.
  'auto-layout': onWrite(({ children }) => children?.length === 4 && { children: children.toReversed() }),
  'grid layout': onWrite(({ children }) => children?.length === 4 && { gridRowCount: 3 }),
  'missing fonts': (playground) => playground.run(({ scene }) => void (scene.fonts.get = () => undefined)),
  'large documents': onWrite(
    ({ sharedData }) =>
      sharedData && { sharedData: Object.fromEntries(Object.entries(sharedData).slice(0, 8)) },
  ),
  '100 layers': slowLayers(0),
  '1,000 layers': slowLayers(100),
  // Last, because the engine then stays in the panel.
  async worker({ ui, page }) {
    await ui.locator('body').evaluate(() => {
      window.Worker = function () {
        throw new Error('Workers are not allowed');
      };
    });
    const worker = page.workers().at(-1);
    const closed = new Promise((resolve) => worker.once('close', resolve));
    await worker.evaluate(() => void setTimeout(() => reportError(new Error('out of luck'))));
    await closed;
  },
};

/** Takes back all but what only a fresh panel is rid of. */
export const behave = (playground) =>
  playground.run(({ scene, painter, runner }) => {
    delete painter.exportPng;
    delete scene.update;
    delete scene.fonts.get;
    runner.vm.probe = undefined;
  });
