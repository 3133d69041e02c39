// The sandbox against the stand-in, one way of losing or damaging a designer's work at a time.
import { describe, expect, test } from 'vitest';
import { solid } from '../../ui/playground/stand-in/state';
import { alias, modesOf } from '../../ui/playground/stand-in/variables';
import { DEFAULT_CONTOUR } from '../../worker/document/contour';
import { contourKind } from '../../worker/document/contour-kind';
import { at, bound, CLICK, designSystem, HUGS, INK, setVariable, shadow } from '../support/design-system';
import { covering, fileOf, placeOf, Sandbox } from '../support/sandbox';

const RED = { fills: [solid(1, 0, 0)], fillStyleId: '' };
const BLUE = { fills: [solid(0, 0, 1)], fillStyleId: '' };
const ROW = { layoutMode: 'HORIZONTAL', padding: 8, itemSpacing: 8 };
const TRIANGLE = { paths: [{ windingRule: 'NONZERO', data: 'M 0 0 L 100 0 L 0 100 Z' }], ...RED };
const DARK = { explicitVariableModes: { 'C:theme': 'dark' } };

/** `build` adds layers and returns the ids that the test needs. */
async function open(build) {
  const scene = designSystem();
  const ids = build((type, parent = scene.page, more = {}) => scene.add(type, parent, more), scene);
  const sandbox = await Sandbox.open(scene);
  const parentOf = (id) => scene.get(id).parent;
  return {
    ...ids,
    scene,
    sandbox,
    parentOf,
    before: fileOf(scene),
    layerOf: async (id) => (await sandbox.select(id))[0],
  };
}

/** A probe that notes each place that these layers are ever in. */
function watch(scene, ...ids) {
  const places = new Set();
  const probe = () => void places.add(JSON.stringify(ids.map((id) => placeOf(scene, id))));
  return { places, probe };
}

describe('no layer is lost', () => {
  test.each(['GROUP', 'TRANSFORM_GROUP'])('as the only child of a %s', async (type) => {
    const { scene, sandbox, before, id, group, parentOf } = await open((add) => {
      const group = add(type);
      return { group, id: add('ELLIPSE', group) };
    });
    expect(await sandbox.select(group)).toMatchObject([{ id }]);
    await sandbox.apply(id, 'vector');
    expect(parentOf(parentOf(id))).toBe(group);
    await sandbox.remove(id);
    expect(fileOf(scene)).toEqual(before);
  });

  test('when every call fails from some point on, so that nothing can be taken back', async () => {
    for (let n = 1, isDone = false; !isDone; n += 3) {
      const { scene, sandbox, id } = await open((add) => ({
        id: add('ELLIPSE', add('FRAME', undefined, ROW)),
      }));
      let calls = 0;
      const probe = (operation, key) => {
        if (operation !== 'get' && ++calls >= n && key !== 'remove') throw new Error('Injected fault');
      };
      isDone = await sandbox.apply(id, 'vector', {}, probe).then(Boolean, () => false);
      expect(scene.has(id), `call ${n}`).toBe(true);
    }
  });

  test('that the user has dragged into the art, or into the wrapper', async () => {
    const { scene, sandbox, id, sibling, row, parentOf } = await open((add) => {
      const row = add('FRAME', undefined, { ...ROW, ...HUGS });
      return { row, id: add('ELLIPSE', row), sibling: add('RECTANGLE', row) };
    });
    await sandbox.apply(id, 'vector');
    const [art] = scene.get(parentOf(id)).children;
    const group = scene.add('GROUP', art);
    const mine = [
      scene.add('TEXT', art, { characters: 'Mine', matrix: at(9, 9) }),
      scene.add('VECTOR', group, TRIANGLE),
    ];
    const places = () => [...mine, sibling].map((each) => placeOf(scene, each));
    const before = places();
    await sandbox.apply(id, 'vector');
    expect(places()).toEqual(before);
    await sandbox.remove(id);
    expect(places()).toEqual(before);
    expect(scene.get(row).children).toEqual([group, mine[0], id, sibling]);
  });

  test('in a frame that a crash left, and that the user has made their own', async () => {
    const { scene, sandbox } = await open(() => ({}));
    await sandbox.ask('addSvg', '<svg xmlns="http://www.w3.org/2000/svg"/>');
    const [frame] = scene.get(scene.page).children;
    expect(scene.get(frame).locked).toBe(true);
    scene.update(frame, { name: 'Mine now' });
    await Sandbox.open(scene);
    expect(scene.has(frame)).toBe(true);
  });
});

describe('text', () => {
  test.each(['vector', 'image'])('on a path gets its colours back from %s output', async (output) => {
    const { scene, sandbox, before, id } = await open((add) => ({
      id: add('TEXT_PATH', undefined, { characters: 'abc', characterStyles: [RED, BLUE, RED] }),
    }));
    await sandbox.apply(id, output);
    await sandbox.remove(id);
    expect(fileOf(scene)).toEqual(before);
  });

  test('has its fonts loaded before it, or a frame that holds it, is moved or copied', async () => {
    for (const method of ['picture', 'apply']) {
      const { scene, sandbox, before, id, frame } = await open((add) => {
        const frame = add('FRAME');
        return { frame, id: add('TEXT', frame, { characters: 'a' }) };
      });
      if (method === 'picture')
        await sandbox.ask('picture', frame, { x: 0, y: 0, width: 9, height: 9 }, 1, 'appearance');
      else await sandbox.apply(id, 'vector');
      await (await Sandbox.open(scene)).remove(id);
      expect(fileOf(scene)).toEqual(before);
    }
  });

  test('in a missing font is named where it is in the way, and else hinders nothing', async () => {
    const { scene, sandbox, before, frame } = await open((add) => {
      const frame = add('FRAME');
      add('TEXT', frame, { characters: 'a', fontName: { family: 'Gone', style: 'Bold' } });
      return { frame };
    });
    const picture = (what) => sandbox.ask('picture', frame, { x: 0, y: 0, width: 9, height: 9 }, 1, what);
    await expect(picture('appearance')).rejects.toThrow('“Gone Bold” is missing');
    await picture('paint');
    await sandbox.apply(frame, 'vector');
    await sandbox.remove(frame);
    expect(fileOf(scene)).toEqual(before);
  });

  test('that hugs goes on growing its button', async () => {
    const { scene, sandbox, id, button } = await open((add) => {
      const button = add('FRAME', undefined, { ...ROW, ...HUGS });
      return { button, id: add('TEXT', button, { characters: 'Go', fontSize: 10 }) };
    });
    await sandbox.apply(id, 'vector');
    scene.update(id, { characters: 'Go on' });
    expect(scene.get(button).width).toBe(5 * 6 + 2 * ROW.padding);
  });

  test('that an instance or a variable can change gets an image, and is told why', async () => {
    const { layerOf, label, word } = await open((add) => ({
      label: add('TEXT', add('COMPONENT'), { characters: 'Label' }),
      word: add('TEXT', undefined, { boundFields: { characters: alias('V:word') } }),
    }));
    expect((await layerOf(label)).imageOnly).toMatch(/^Instances can change this text, so/);
    expect((await layerOf(word)).imageOnly).toMatch(/^A variable can change this text, so/);
  });
});

describe('no sibling moves, even for a moment', () => {
  const SCENES = {
    'beside a group in a row': (add, row) => {
      const group = add('GROUP', row);
      add('RECTANGLE', group);
      return add('ELLIPSE', group, { matrix: at(150, 40) });
    },
    'beside a shape in a row': (add, row) => add('ELLIPSE', row),
    'beside a shape that fills the row': (add, row) => add('ELLIPSE', row, { layoutAlign: 'STRETCH' }),
    'beside an absolute shape': (add, row) => add('ELLIPSE', row, { layoutPositioning: 'ABSOLUTE' }),
    'beside text': (add, row) => add('TEXT', row, { characters: 'Go' }),
    'in a hugging frame': (_, row) => row,
  };
  test.each(Object.keys(SCENES))('%s', async (name) => {
    const { scene, sandbox, id, row, sibling } = await open((add) => {
      const row = add('FRAME', undefined, { ...ROW, ...HUGS });
      add('RECTANGLE', row);
      return { row, id: SCENES[name](add, row), sibling: add('RECTANGLE', row) };
    });
    const { places, probe } = watch(scene, row, sibling);
    await sandbox.apply(id, 'vector', {}, probe);
    await sandbox.apply(id, 'vector', covering(['stroke'], 'stroke'), probe);
    await sandbox.remove(id, probe);
    expect(places.size).toBe(1);
  });
});

describe('a grid', () => {
  const build = (add) => {
    const grid = add('FRAME', undefined, { layoutMode: 'GRID', gridColumnCount: 2 });
    return { grid, cells: [0, 1, 2, 3].map(() => add('RECTANGLE', grid)), id: add('ELLIPSE') };
  };

  test('that is full gains no row for its art', async () => {
    const { scene, sandbox, grid, cells } = await open(build);
    const before = cells.map((id) => placeOf(scene, id));
    await sandbox.apply(grid, 'vector');
    expect(cells.map((id) => placeOf(scene, id))).toEqual(before);
  });

  test('that a result was moved into gives the layer that cell', async () => {
    const { scene, sandbox, grid, cells, id, parentOf } = await open(build);
    await sandbox.apply(id, 'vector');
    scene.remove(cells[3]);
    scene.move([parentOf(id)], grid, 0);
    scene.remove(cells[0]);
    await sandbox.remove(id);
    expect([scene.get(id).cell, scene.get(grid).gridRowCount]).toEqual([3, 2]);
  });
});

describe('the wrapper', () => {
  const ATTACHED = {
    exportSettings: [{ format: 'PNG' }],
    reactions: CLICK,
    boundFields: { opacity: alias('V:opacity'), width: alias('V:size') },
    componentPropertyReferences: { visible: 'Icon' },
    effectStyleId: 'S:shadow',
    ...DARK,
  };

  test('takes over all that is attached to the layer, and hands it back', async () => {
    const { scene, sandbox, before, id, instance, parentOf } = await open((add, scene) => {
      const main = add('COMPONENT', undefined, { propertyValues: { Icon: true } });
      const id = add('ELLIPSE', main, { ...ATTACHED, effects: [bound(shadow())] });
      return { id, instance: scene.addInstance(main, scene.page, { propertyValues: { Icon: false } }) };
    });
    await sandbox.apply(id, 'vector');
    expect(scene.get(parentOf(id))).toMatchObject({ ...ATTACHED, opacity: 0.4 });
    expect(scene.get(id)).toMatchObject({ exportSettings: [], reactions: [], effects: [], opacity: 1 });
    expect(scene.get(instance).children.map((layer) => scene.get(layer).visible)).toEqual([false]);
    await sandbox.remove(id);
    expect(fileOf(scene)).toEqual(before);
  });

  test('hands back what the user has given it since', async () => {
    const { scene, sandbox, id, parentOf } = await open((add) => ({ id: add('ELLIPSE') }));
    await sandbox.apply(id, 'vector');
    const since = {
      name: 'Sun',
      locked: true,
      reactions: CLICK,
      boundFields: { visible: alias('V:shows') },
      ...DARK,
    };
    scene.update(parentOf(id), { ...since, effects: [shadow(3)], effectStyleId: 'S:spread' });
    await sandbox.remove(id);
    expect(scene.get(id)).toMatchObject({ ...since, visible: false, effectStyleId: 'S:spread' });
  });

  test('is not put round a slot, a pasted spread, or a layer that an instance hides', async () => {
    const { scene, sandbox, before, layerOf, slot, spread, hidden } = await open((add, scene) => {
      const main = add('COMPONENT');
      const ids = { slot: add('SLOT', main), hidden: add('ELLIPSE', main) };
      scene.override(scene.get(scene.addInstance(main, scene.page)).children[1], { visible: false });
      return { ...ids, spread: add('VECTOR', undefined, { ...TRIANGLE, effects: [shadow(2)] }) };
    });
    expect((await layerOf(slot)).imageOnly).toMatch(/^A slot/);
    expect((await layerOf(spread)).imageOnly).toMatch(/spread/);
    await expect(sandbox.apply(slot, 'vector')).rejects.toThrow('A slot');
    await expect(sandbox.apply(hidden, 'vector')).rejects.toThrow('An instance hides');
    expect(fileOf(scene)).toEqual(before);
  });

  test('gives back a spread that came from a style', async () => {
    const { scene, sandbox, before, id } = await open((add) => ({
      id: add('VECTOR', undefined, { ...TRIANGLE, effects: [shadow(3)], effectStyleId: 'S:spread' }),
    }));
    await sandbox.apply(id, 'vector');
    await sandbox.remove(id);
    expect(fileOf(scene)).toEqual(before);
  });
});

describe('variables', () => {
  const STYLED = { fills: [INK], fillStyleId: 'S:ink', strokes: [INK], strokeStyleId: 'S:ink' };

  test('a bound stroke turns clear', async () => {
    const { scene, sandbox, id } = await open((add) => ({ id: add('ELLIPSE', undefined, STYLED) }));
    await sandbox.apply(id, 'vector', covering(['stroke'], 'stroke'));
    expect(scene.get(id).strokes).toMatchObject([{ opacity: 0 }]);
  });

  test.each(['fill', 'stroke'])('the style of a %s comes back after its colour has changed', async (on) => {
    const { scene, sandbox, id } = await open((add) => ({ id: add('ELLIPSE', undefined, STYLED) }));
    await sandbox.apply(id, 'vector', covering([on], on));
    setVariable(scene, 'V:ink', { r: 1, g: 0, b: 0, a: 0.5 }, { r: 0, g: 0, b: 0, a: 1 });
    await sandbox.remove(id);
    const paints = [{ ...INK, color: { r: 1, g: 0, b: 0 }, opacity: 0.5 }];
    expect(scene.get(id)).toMatchObject({ ...STYLED, fills: paints, strokes: paints });
  });

  test('pictures are drawn in the mode that the layer inherits', async () => {
    const { scene, sandbox, id } = await open((add) => ({
      id: add('ELLIPSE', add('FRAME', undefined, DARK), STYLED),
    }));
    const modes = [];
    sandbox.onExport = (frame) => (modes.push(modesOf(scene, scene.subtree(frame).at(-1))), new Uint8Array());
    await sandbox.ask('picture', id, { x: 0, y: 0, width: 9, height: 9 }, 1, 'paint');
    await sandbox.ask('ownPaint', id, 'fill', 1);
    expect(modes).toEqual([DARK.explicitVariableModes, DARK.explicitVariableModes]);
  });
});

describe('an instance', () => {
  const build = (add, scene) => {
    const main = add('COMPONENT', undefined, RED);
    return { main, instance: scene.addInstance(main, scene.page) };
  };

  test('is rid of an inherited image by Remove, and its main component keeps it', async () => {
    const { scene, sandbox, layerOf, main, instance } = await open(build);
    await sandbox.apply(main, 'image');
    expect((await layerOf(instance)).result).toBeDefined();
    await sandbox.remove(instance);
    expect((await layerOf(instance)).result).toBeUndefined();
    expect(scene.get(instance).fills).toEqual(RED.fills);
    expect((await layerOf(main)).result).toBeDefined();
  });

  test('keeps its own long document when its main component’s like one goes', async () => {
    const { sandbox, layerOf, main, instance } = await open(build);
    const document = 'x'.repeat(200_000);
    for (const id of [main, instance, instance]) await sandbox.apply(id, 'image', { document });
    await sandbox.remove(main);
    expect((await layerOf(instance)).result.document).toBe(document);
  });
});

describe('a result over the layer’s own paints', () => {
  test('is images after the fills, which stay in sight', async () => {
    const { scene, sandbox, id } = await open((add) => ({ id: add('ELLIPSE', undefined, RED) }));
    for (const request of [{}, covering(['fill']), covering(['fill', 'fill'])])
      await sandbox.apply(id, 'image', request);
    expect(scene.get(id).fills).toMatchObject([...RED.fills, { type: 'IMAGE' }, { type: 'IMAGE' }]);
  });

  test('is art on either side of a shape, or of a frame’s children, each part in its own paint', async () => {
    const { scene, sandbox, frame, id, parentOf } = await open((add) => {
      const frame = add('FRAME', undefined, RED);
      return { frame, id: add('ELLIPSE', frame, { ...RED, strokes: BLUE.fills }) };
    });
    const request = covering(['under', 'fill', 'stroke']);
    const order = (parent) =>
      scene
        .subtree(parent)
        .map((each) => scene.get(each).name)
        .filter((name) => /^(under|fill|stroke|Ellipse)$/.test(name));
    expect(await sandbox.apply(frame, 'vector', request)).toEqual([]);
    expect(order(frame)).toEqual(['under', 'fill', 'Ellipse', 'stroke']);
    expect(await sandbox.apply(id, 'vector', request)).toEqual([expect.stringContaining('cover the stroke')]);
    expect(order(parentOf(id)).slice(1)).toEqual(['under', 'Ellipse', 'fill', 'stroke']);
    expect([scene.get(frame), scene.get(id)]).toMatchObject([RED, RED]);
    const upper = scene.get(parentOf(id)).children[2];
    const ownPaints = scene.get(upper).children.map((part) => scene.get(scene.get(part).children[1]).fills);
    expect(ownPaints).toEqual([RED.fills, BLUE.fills]);
    expect(await sandbox.select(scene.get(frame).children[2])).toMatchObject([{ id: frame }]);
  });
});

describe('drafts', () => {
  test('of two files with one name stay apart, and outlast renaming and undo', async () => {
    const storage = new Map();
    const [one, two] = [designSystem(), designSystem()];
    const first = await Sandbox.open(one, storage);
    await first.ask('storeDraft', '1:2', undefined);
    expect(one.canUndo).toBe(designSystem().canUndo);
    await first.ask('storeDraft', '1:2', 'mesh');
    await first.apply(one.add('ELLIPSE', one.page), 'image');
    await first.ask('undo');
    one.update('0:0', { name: 'Renamed' });
    expect(await (await Sandbox.open(two, storage)).ask('loadDraft', '1:2')).toBeUndefined();
    expect(await (await Sandbox.open(one, storage)).ask('loadDraft', '1:2')).toEqual({
      text: 'mesh',
      isByName: false,
    });
  });
});

test('a frame that would cut off a glow is named, and no other', async () => {
  const { sandbox, id } = await open((add) => {
    const page = add('FRAME', undefined, { name: 'Page', width: 500, height: 500, clipsContent: true });
    const logo = add('FRAME', page, {
      name: 'Logo',
      width: 120,
      height: 120,
      clipsContent: true,
      matrix: at(99, 99),
    });
    return { id: add('ELLIPSE', logo, { width: 100, height: 100, matrix: at(10, 10) }) };
  });
  const remarksAt = (reach) => {
    const coverage = contourKind.coverage({ ...DEFAULT_CONTOUR, side: 'outside', reach });
    return sandbox.apply(id, 'vector', { coverage });
  };
  expect(await remarksAt(9)).toEqual([]);
  expect(await remarksAt(11)).toEqual([expect.stringContaining('“Logo”')]);
});
