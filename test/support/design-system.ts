// Variables, styles and random trees of every kind of layer and layout that the stand-in knows.
import { pathsOfNetwork } from '../../ui/playground/stand-in/geometry';
import { solid } from '../../ui/playground/stand-in/state';
import { alias } from '../../ui/playground/stand-in/variables';
import { seededRandom } from '../../worker/geometry/random';
import { newScene } from './sandbox';

export const bound = (paint, id = 'V:ink') => ({ ...paint, boundVariables: { color: alias(id) } });
export const INK = bound(solid(0, 0, 0));
export const CLICK = [{ trigger: { type: 'ON_CLICK' }, actions: [{ type: 'BACK' }] }];
export const HUGS = { primaryAxisSizingMode: 'AUTO', counterAxisSizingMode: 'AUTO' };
export const at = (x, y) => [1, 0, 0, 1, x, y];

export const shadow = (spread = 0) => ({
  type: 'DROP_SHADOW',
  color: { r: 0, g: 0, b: 0, a: 1 },
  offset: { x: 0, y: 2 },
  radius: 4,
  spread,
  visible: true,
  blendMode: 'NORMAL',
});

export function setVariable(scene, id, light, dark) {
  const resolvedType = { object: 'COLOR', number: 'FLOAT', boolean: 'BOOLEAN', string: 'STRING' }[
    typeof light
  ];
  scene.setVariable(id, {
    name: id.slice(2),
    collection: 'C:theme',
    resolvedType,
    valuesByMode: { light, dark },
  });
}

/** An empty file with a light and a dark mode, and some variables and styles. */
export function designSystem() {
  const scene = newScene();
  setVariable(scene, 'V:ink', { r: 0, g: 0, b: 0, a: 1 }, { r: 1, g: 1, b: 1, a: 0.5 });
  setVariable(scene, 'V:shows', true, false);
  setVariable(scene, 'V:opacity', 80, 40);
  setVariable(scene, 'V:size', 40, 56);
  setVariable(scene, 'V:word', 'Day', 'Night');
  scene.styles.set('S:ink', { paints: [INK] });
  scene.styles.set('S:shadow', { effects: [bound(shadow())] });
  scene.styles.set('S:spread', { effects: [shadow(3)] });
  return scene;
}

export class Dice {
  constructor(seed) {
    this.next = seededRandom(seed);
  }
  chance(share) {
    return this.next() < share;
  }
  whole(low, high) {
    return low + Math.floor(this.next() * (high - low + 1));
  }
  pick(list) {
    return list[this.whole(0, list.length - 1)];
  }
  /** The properties, this often. */
  maybe(share, properties) {
    return this.chance(share) ? properties : {};
  }
}

const GRADIENT = {
  type: 'GRADIENT_LINEAR',
  ...{ visible: true, opacity: 1, blendMode: 'NORMAL' },
  gradientStops: [bound({ color: { r: 0, g: 0, b: 0, a: 1 }, position: 0 })],
  gradientTransform: [
    [1, 0, 0],
    [0, 1, 0],
  ],
};
const PATTERN = { type: 'PATTERN', visible: true, opacity: 1, blendMode: 'NORMAL', sourceNodeId: '1:1' };
const PLAIN_FILLS = [
  { fills: [solid(1, 0, 0)], fillStyleId: '' },
  { fills: [{ ...solid(1, 0, 0), visible: false }, GRADIENT], fillStyleId: '' },
  { fills: [INK], fillStyleId: '' },
  { fills: [INK], fillStyleId: 'S:ink' },
  { fills: [], fillStyleId: '' },
];
const LEAVES = [
  'RECTANGLE',
  'ELLIPSE',
  'VECTOR',
  'BOOLEAN_OPERATION',
  'TEXT',
  'TEXT',
  'TEXT_PATH',
  'INSTANCE',
];
const BRANCHES = ['FRAME', 'FRAME', 'FRAME', 'GROUP', 'GROUP', 'TRANSFORM_GROUP', 'SLOT'];
const CONSTRAINTS = ['MIN', 'CENTER', 'MAX', 'STRETCH', 'SCALE'];

/** The same seed gives the same file, with the same ids. */
export function randomFile(seed) {
  const dice = new Dice(seed);
  const scene = designSystem();
  const components = [];
  const isIn = (id, type) => [id, ...scene.ancestors(id)].some((each) => scene.get(each).type === type);

  const look = (type) => ({
    ...dice.pick(PLAIN_FILLS),
    ...dice.maybe(0.05, { fills: [PATTERN], fillStyleId: '' }),
    ...dice.pick([
      { strokes: [] },
      { strokes: [] },
      { strokes: [solid(0, 1, 0), INK] },
      { strokes: [INK], strokeStyleId: 'S:ink' },
    ]),
    ...dice.pick([
      ...[{}, {}, {}, { effects: [bound(shadow())] }, { effects: [shadow(2)] }],
      { effects: [bound(shadow())], effectStyleId: 'S:shadow' },
      { effects: [shadow(3)], effectStyleId: 'S:spread' },
    ]),
    ...dice.maybe(0.2, { opacity: 0.5, blendMode: 'MULTIPLY' }),
    ...dice.maybe(0.2, { exportSettings: [{ format: 'PNG', suffix: '@2x' }] }),
    ...dice.maybe(type === 'COMPONENT_SET' ? 0 : 0.2, { reactions: CLICK }),
    ...dice.maybe(0.15, { explicitVariableModes: { 'C:theme': dice.pick(['light', 'dark']) } }),
  });

  function placement(type, parent) {
    const isResizable = !['GROUP', 'TRANSFORM_GROUP', 'BOOLEAN_OPERATION', 'TEXT_PATH', 'INSTANCE'].includes(
      type,
    );
    const isInLayout = scene.get(parent).layoutMode !== 'NONE';
    const [x, y] = [dice.whole(0, 90), dice.whole(0, 90)];
    const place = {
      matrix: at(x, y),
      width: dice.whole(30, 160),
      height: dice.whole(30, 160),
      boundFields: {},
    };
    const mayStretch = isResizable && type !== 'TEXT';
    const rules = mayStretch ? CONSTRAINTS.filter((rule) => rule !== 'STRETCH' || !isInLayout) : ['MIN'];
    place.constraints = { horizontal: dice.pick(rules), vertical: dice.pick(rules) };
    if (isInLayout && dice.chance(0.15)) place.layoutPositioning = 'ABSOLUTE';
    else if (isInLayout && isResizable && dice.chance(0.4))
      Object.assign(
        place,
        dice.pick([{ layoutGrow: 1 }, { layoutAlign: 'STRETCH' }]),
        dice.maybe(0.3, { minWidth: 25, maxWidth: 170 }),
      );
    else if (!type.endsWith('GROUP') && dice.chance(0.2)) place.matrix = [0.6, 0.8, 0.8, -0.6, x, y];
    else if (type === 'RECTANGLE' && dice.chance(0.3))
      Object.assign(place, {
        boundFields: { width: alias('V:size') },
        constraints: { horizontal: 'MIN', vertical: 'MIN' },
      });

    if (dice.chance(0.06)) place.visible = false;
    else if (dice.chance(0.12)) place.boundFields.visible = alias('V:shows');
    else if (isIn(parent, 'COMPONENT') && type !== 'COMPONENT' && dice.chance(0.3))
      place.componentPropertyReferences = { visible: 'Icon' };
    if (dice.chance(0.15)) place.boundFields.opacity = alias('V:opacity');
    return { ...place, ...dice.maybe(0.1, { locked: true }) };
  }

  function text(parent, place) {
    const fillsRoom = place.layoutGrow || place.layoutAlign;
    const isWide = (scene.get(parent).layoutMode === 'VERTICAL') === Boolean(place.layoutAlign);
    const [a, b] = [dice.pick(PLAIN_FILLS), dice.pick(PLAIN_FILLS)];
    const words = {
      characters: 'Text',
      fontSize: 20,
      textAutoResize: dice.pick(
        fillsRoom ? [isWide ? 'HEIGHT' : 'NONE'] : ['WIDTH_AND_HEIGHT', 'WIDTH_AND_HEIGHT', 'HEIGHT', 'NONE'],
      ),
      ...dice.maybe(0.4, { characterStyles: [a, a, b, a] }),
    };
    if (dice.chance(0.1)) place.boundFields.characters = alias('V:word');
    else if (isIn(parent, 'COMPONENT') && dice.chance(0.3))
      place.componentPropertyReferences = { ...place.componentPropertyReferences, characters: 'Label' };
    return words;
  }

  /** Two triangles, which may have fills of their own. */
  function outline({ width, height }, hasRegions) {
    const vertices = [0, 1, 3, 2].map((corner) => ({ x: (corner & 1) * width, y: (corner >> 1) * height }));
    const segments = ['01', '12', '20', '23', '30'].map(([start, end]) => ({ start: +start, end: +end }));
    const regions = [0, 2].map((first) => ({
      windingRule: 'NONZERO',
      loops: [[first, first + 1, first + 2]],
      ...dice.pick(PLAIN_FILLS),
    }));
    const network = { vertices, segments, regions };
    return { paths: pathsOfNetwork(network), network: hasRegions ? network : undefined };
  }

  function addInstance(parent, place) {
    const where = Object.fromEntries(
      Object.entries(place).filter(([key]) => key !== 'width' && key !== 'height'),
    );
    const id = scene.addInstance(dice.pick(components), parent, {
      ...where,
      ...dice.maybe(0.4, { propertyValues: { Icon: false, Label: 'Other words' } }),
    });
    for (const layer of scene.subtree(id).slice(1)) {
      const { type, componentPropertyReferences, boundFields, network } = scene.get(layer);
      if (componentPropertyReferences || boundFields.characters || boundFields.visible || network) continue;
      if (type === 'TEXT' && dice.chance(0.5)) scene.override(layer, { characters: 'Overridden' });
      else if (dice.chance(0.1)) scene.override(layer, { visible: false });
      else if (dice.next() < 0.1) scene.override(layer, { ...PLAIN_FILLS[0], characterStyles: undefined });
    }
  }

  function add(type, parent, depth) {
    if (type === 'INSTANCE' && components.length === 0) type = 'ELLIPSE';
    if (type === 'SLOT' && !isIn(parent, 'COMPONENT')) type = 'FRAME';
    const place = placement(type, parent);
    if (type === 'INSTANCE') return addInstance(parent, place);
    const properties = { ...(type.startsWith('TEXT') && text(parent, place)), ...look(type), ...place };
    if (type === 'VECTOR' || type === 'BOOLEAN_OPERATION')
      Object.assign(properties, outline(place, type === 'VECTOR' && dice.chance(0.5)));
    if (type === 'RECTANGLE' && dice.chance(0.08)) properties.isMask = true;
    if (['FRAME', 'COMPONENT', 'SLOT'].includes(type)) {
      const layoutMode = dice.pick(['NONE', 'HORIZONTAL', 'HORIZONTAL', 'VERTICAL', 'GRID']);
      Object.assign(properties, {
        layoutMode,
        padding: 4,
        itemSpacing: 6,
        gridColumnCount: 2,
        width: 400,
        height: 300,
      });
      if (layoutMode !== 'NONE' && layoutMode !== 'GRID')
        Object.assign(properties, dice.maybe(0.2, { itemReverseZIndex: true }));
      if (properties.itemReverseZIndex === undefined && layoutMode.endsWith('AL') && dice.chance(0.6))
        Object.assign(properties, HUGS, { constraints: { horizontal: 'MIN', vertical: 'MIN' } });
      if (type === 'COMPONENT') properties.propertyValues = { Icon: true, Label: 'Label' };
    }
    // A group has no bounds until it has a member.
    return scene.batch(() => {
      const id = scene.add(type, parent, properties);
      if (type === 'BOOLEAN_OPERATION') scene.add('ELLIPSE', id, { matrix: place.matrix });
      if (type === 'COMPONENT_SET') components.push(add('COMPONENT', id, depth));
      else if (!LEAVES.includes(type))
        for (let count = dice.whole(1, 3); count > 0; count--)
          add(dice.pick(depth > 1 && dice.chance(0.5) ? BRANCHES : LEAVES), id, depth - 1);
      return id;
    });
  }

  if (dice.chance(0.15)) add('COMPONENT_SET', scene.page, 2);
  else if (dice.chance(0.5)) components.push(add('COMPONENT', scene.page, 2));
  add(dice.pick(BRANCHES), scene.page, 3);
  if (components.length > 0) add('INSTANCE', scene.page, 0);
  scene.forgetHistory();
  return scene;
}
