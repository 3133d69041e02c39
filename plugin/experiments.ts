/** The self-check's side in the sandbox: it builds and reports, and the panel judges. */
import type { ExperimentCall, Experiments, Sheet } from './check-protocol';
import { exportPicture } from './colour-profile';
import { finishedDraft } from './draft';
import { pathsOf, strokeOf } from './geometry';
import { Journal } from './journal';
import { closeScratch, openScratch } from './scratch';
import { readText, writeText } from './storage';
import { IDENTITY } from './transforms';

const BLUR_RADIUS = 32;

const grey = (level: number, opacity = 1): SolidPaint => ({
  type: 'SOLID',
  color: { r: level, g: level, b: level },
  opacity,
});

const ramp = (type: GradientPaint['type'], levels: number[]): GradientPaint => ({
  type,
  gradientTransform: IDENTITY,
  gradientStops: levels.map((level, position) => ({ position, color: { ...grey(level).color, a: 1 } })),
});

export async function runExperiment(sheet: Sheet, { name, args }: ExperimentCall): Promise<unknown> {
  const frame = openScratch();
  try {
    frame.resizeWithoutConstraints(sheet.width, sheet.height);
    frame.clipsContent = true;
    frame.fills = [grey(sheet.grey)];
    return await (experimentsOn(frame)[name] as (...args: unknown[]) => unknown)(...args);
  } finally {
    closeScratch(frame);
  }
}

function experimentsOn(sheet: FrameNode): Experiments {
  const { width, height } = sheet;
  const picture = (): Promise<Uint8Array> => exportPicture(sheet, 1);
  const pictureWith = (fills: Paint[]): Promise<Uint8Array> => {
    sheet.fills = fills;
    return picture();
  };
  const add = <Node extends SceneNode>(node: Node, parent = sheet): Node => {
    try {
      parent.appendChild(node);
    } catch (error) {
      node.remove();
      throw error;
    }
    return node;
  };
  const addRectangle = (fill: Paint, across: number, parent = sheet): RectangleNode => {
    const rectangle = add(figma.createRectangle(), parent);
    rectangle.resize(across, height);
    rectangle.fills = [fill];
    return rectangle;
  };
  const addWrapper = (): FrameNode => {
    const wrapper = add(figma.createFrame());
    wrapper.resize(width, height);
    wrapper.fills = [];
    wrapper.clipsContent = false;
    return wrapper;
  };
  const addRow = (): RectangleNode[] => [1, 2, 3].map((share) => addRectangle(grey(1), 10 * share));
  const placesOf = (nodes: readonly SceneNode[]): string =>
    JSON.stringify(nodes.map((node) => node.absoluteTransform));

  return {
    blank: picture,
    async draft([a, b, c, d, e, f]) {
      const wrapper = addWrapper();
      wrapper.relativeTransform = [
        [a, c, e],
        [b, d, f],
      ];
      await Journal.run((journal) => journal.move(finishedDraft().root, wrapper, 0));
      return picture();
    },
    unfilled: () => pictureWith([]),
    angular: () => pictureWith([ramp('GRADIENT_ANGULAR', [0, 1])]),
    async regions() {
      const vector = add(figma.createVector());
      vector.strokes = [];
      await vector.setVectorNetworkAsync({
        // Rows of two, from the top.
        vertices: [0, height / 2, height].flatMap((y) => [0, width].map((x) => ({ x, y }))),
        segments: ['01', '13', '32', '20', '35', '54', '42'].map(([start, end]) => ({
          start: +start,
          end: +end,
        })),
        regions: [
          { windingRule: 'NONZERO', loops: [[0, 1, 2, 3]], fills: [ramp('GRADIENT_LINEAR', [0, 1])] },
          { windingRule: 'NONZERO', loops: [[2, 4, 5, 6]], fills: [ramp('GRADIENT_LINEAR', [1, 0])] },
        ],
      });
      return picture();
    },
    backdrop(type, stripe, veil) {
      for (let x = 0; x < width; x += 2 * stripe) addRectangle(grey(1), stripe).x = x;
      const wrapper = addWrapper();
      addRectangle(grey(1, veil), width / 2, wrapper);
      const blur = { radius: BLUR_RADIUS, visible: true };
      wrapper.effects = [
        type === 'GLASS'
          ? { type, ...blur, lightIntensity: 0, lightAngle: 0, refraction: 0, depth: 1, dispersion: 0 }
          : { type, ...blur, blurType: 'NORMAL' },
      ];
      return pictureWith([grey(0)]);
    },
    async boundStops() {
      const [variable] = await figma.variables.getLocalVariablesAsync('COLOR');
      if (!variable) return [];
      const color = { a: 1, ...(variable.resolveForConsumer(sheet).value as RGB) };
      const withStops = (stop: Omit<ColorStop, 'position'>): Paint[] => [
        grey(0),
        { ...ramp('GRADIENT_LINEAR', []), gradientStops: [0, 1].map((position) => ({ ...stop, position })) },
      ];
      const boundVariables = { color: { type: 'VARIABLE_ALIAS', id: variable.id } } as const;
      return [
        await pictureWith(withStops({ color, boundVariables })),
        await pictureWith(withStops({ color })),
      ];
    },
    stroke(align, opacity) {
      const rectangle = addRectangle(grey(1), width);
      rectangle.strokeAlign = align;
      rectangle.strokes = [grey(0, opacity)];
      return { paths: pathsOf(rectangle.strokeGeometry), weight: Number(rectangle.strokeWeight) };
    },
    openStrokes() {
      const line = add(figma.createLine());
      line.resize(width, 0);
      const path = add(figma.createVector());
      path.vectorPaths = [{ windingRule: 'NONE', data: `M ${width} 0 L 0 0` }];
      return { line: strokeOf(line), path: strokeOf(path) };
    },
    async hiddenText() {
      // New text is in this font, and cannot be moved until it is loaded.
      await figma.loadFontAsync({ family: 'Inter', style: 'Regular' });
      const text = add(figma.createText());
      await figma.loadFontAsync(text.fontName as FontName);
      text.characters = 'Ag';
      const outline = (): string => text.fillGeometry.map(({ data }) => data).join();
      const shown = outline();
      text.fills = [{ ...grey(0), visible: false }];
      return [shown, outline()];
    },
    regrouping() {
      sheet.layoutMode = 'HORIZONTAL';
      const row = addRow();
      const before = placesOf(row);
      const group = figma.group([row[1]], sheet, 1);
      const grouped = placesOf(row);
      figma.ungroup(group);
      return [before, grouped, placesOf(row)];
    },
    joiningGrid() {
      sheet.layoutMode = 'GRID';
      sheet.gridRowCount = sheet.gridColumnCount = 2;
      const cells = addRow();
      const before = placesOf(cells);
      const guest = add(Object.assign(figma.createRectangle(), { visible: false }));
      guest.layoutPositioning = 'ABSOLUTE';
      guest.visible = true;
      return [before, placesOf(cells)];
    },
    missingFont() {
      const text = figma.currentPage.selection.find(
        (node): node is TextNode => node.type === 'TEXT' && node.hasMissingFont,
      );
      return text && text.fillGeometry.length > 0;
    },
    async storage(length) {
      // Of odd length, so that no two neighbouring chunks are alike.
      const text = 'Isoline'.repeat(Math.ceil(length / 7));
      await Journal.run((journal) => writeText(sheet, 'probe', text, journal));
      return readText(sheet, 'probe') === text;
    },
  };
}
