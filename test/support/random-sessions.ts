// A user at work on a random file. The oracle is a twin of the file that gets the same edits, and never the plugin.
import assert from 'node:assert/strict';
import { isGroup } from '../../ui/playground/stand-in/state';
import { Dice, randomFile, setVariable } from './design-system';
import { boxPath, covering, fileOf, placeOf, Sandbox } from './sandbox';

const IMAGE_REQUESTS = [{}, {}, covering(['fill']), covering(['fill', 'fill'], 'fill')];
const VECTOR_REQUESTS = [
  ...[{}, {}, covering(['stroke'], 'stroke'), covering(['under']), covering(['fill']), covering(['stroke'])],
  ...[covering(['under', 'fill']), covering(['under', 'fill', 'stroke'], 'fill', 'stroke')],
];
/** All that the plugin may decline to do to these files. */
const REFUSALS = /main component|An instance hides|an image on top would wipe|change your layout/;

/** The plugin's layers get new ids each time, so nodes are numbered by their order instead. */
function withoutIds(file) {
  const order = new Map(Object.keys(file).map((id, i) => [id, i]));
  return Object.values(file).map(({ parent, children, main, ...rest }) => ({
    ...rest,
    links: [parent, main, ...children].map((id) => order.get(id)),
  }));
}

class Session {
  static async start(seed, hasFaults, tally) {
    const [scene, twin] = [randomFile(seed), randomFile(seed)];
    const layers = twin.subtree(twin.page).slice(1);
    const sandbox = await Sandbox.open(scene);
    return Object.assign(new Session(), {
      scene,
      twin,
      layers,
      sandbox,
      hasFaults,
      tally,
      dice: new Dice(seed + 1e6),
      log: [],
    });
  }

  /** So that a test can tell that the cases are not idle. */
  count(what) {
    this.tally[what] = (this.tally[what] ?? 0) + 1;
  }

  /** Runs one undo step. With faults it is undone and run again, with one of its calls to Figma throwing. */
  async perform(label, work) {
    const { scene, sandbox, dice } = this;
    this.log.push(label);
    scene.commit();
    const [start, before] = [scene.snapshot(), fileOf(scene)];
    const countsReads = dice.chance(0.3);
    const counts = (operation, key) => countsReads || (operation !== 'get' && !/^(get|find)/.test(key));
    let calls = 0;
    const attempt = (probe) =>
      sandbox.step(work, probe).then(
        () => undefined,
        ({ message }) => message,
      );
    const refusal = await attempt((...access) => void (calls += Number(counts(...access))));
    if (refusal !== undefined) {
      assert.match(refusal, REFUSALS);
      assert.deepEqual(fileOf(scene), before);
      return this.count('refusals');
    }
    this.count(label.split(' ')[0]);
    if (!this.hasFaults) return;

    const [end, complete] = [scene.snapshot(), withoutIds(fileOf(scene))];
    for (let tries = 0; tries < 2; tries++) {
      scene.restore(start);
      scene.select(start.selection);
      // Most calls only build the draft, so the later ones are favoured.
      let left = Math.ceil(calls * Math.sqrt(dice.next()));
      const error = await attempt((operation, key) => {
        if (!counts(operation, key) || --left !== 0) return;
        this.log.push(`fault in ${operation} ${key}`);
        throw new Error('Injected fault');
      });
      if (error === undefined) assert.deepEqual(withoutIds(fileOf(scene)), complete);
      else assert.deepEqual([error, fileOf(scene)], ['Injected fault', before]);
      this.count(error === undefined ? 'faults overcome' : 'faults rolled back');
    }
    // Half the sessions go on from whatever the last fault left. A join is kept, or little would follow it.
    if (dice.chance(0.5) || label.startsWith('join')) scene.restore(end);
  }

  async apply(id) {
    const { sandbox, dice } = this;
    const [layer] = await sandbox.select(id);
    if (layer?.id !== id || layer.problem) return;
    const output = layer.imageOnly || dice.chance(0.3) ? 'image' : 'vector';
    const request = dice.pick(output === 'image' ? IMAGE_REQUESTS : VECTOR_REQUESTS);
    await this.perform(`${output} ${id} ${JSON.stringify(request)}`, () =>
      sandbox.send(layer, output, request),
    );
  }

  async remove(id) {
    const [layer] = await this.sandbox.select(id);
    if (layer?.id === id && (layer.result || layer.joined))
      await this.perform(`remove ${id}`, () => this.sandbox.ask('remove', id));
  }

  /** What a designer does next. It is done to both files. */
  async edit() {
    const { dice, scene, twin } = this;
    const id = dice.pick(this.layers);
    const {
      type,
      boundFields,
      componentPropertyReferences,
      main,
      layoutGrow,
      layoutAlign,
      primaryAxisSizingMode,
    } = twin.get(id);
    const [share, flag] = [dice.whole(1, 9) / 10, dice.chance(0.5)];
    const isFixed = layoutGrow === 0 && layoutAlign === 'INHERIT' && primaryAxisSizingMode === 'FIXED';
    const retypes = type === 'TEXT' && !boundFields.characters && !componentPropertyReferences;
    this.log.push(`edit ${id} ${share} ${flag}`);
    for (const file of [scene, twin]) {
      if (retypes) file.override(id, { characters: flag ? 'Much longer\nwords' : 'Shorter' });
      else if (type === 'INSTANCE') file.override(id, { propertyValues: { Icon: flag, Label: 'Third' } });
      else if (type === 'FRAME' && isFixed && !main && flag) file.resize(id, 400 + 100 * share, 320, true);
      else if (type === 'FRAME')
        file.override(id, { explicitVariableModes: { 'C:theme': share > 0.5 ? 'dark' : 'light' } });
      else {
        setVariable(file, 'V:ink', { r: share, g: 0, b: 0, a: share }, { r: 0, g: share, b: 0, a: 1 });
        setVariable(file, 'V:shows', flag, !flag);
        setVariable(file, 'V:opacity', 100 * share, 50);
        setVariable(file, 'V:size', 30 + 50 * share, 44);
      }
    }
    this.count('edits');
    // The panel makes the result again when its text is retyped.
    const [layer] = retypes ? await this.sandbox.select(id) : [];
    if (layer?.id === id && layer.result && !layer.imageOnly) await this.sandbox.apply(id, 'vector');
  }

  checkPlaces() {
    const { scene, twin } = this;
    for (const id of this.layers) {
      assert.ok(scene.has(id), `${id} is lost`);
      if (!isGroup(twin.get(id).type))
        assert.deepEqual({ id, ...placeOf(scene, id) }, { id, ...placeOf(twin, id) });
    }
  }

  async checkRestored(ids) {
    // An instance's layer may have to wait for its main component's, and any Remove may meet a fault.
    for (const id of ids) if (this.scene.has(id)) await this.remove(id);
    this.hasFaults = false;
    for (const id of [...ids, ...this.layers]) if (this.scene.has(id)) await this.remove(id);
    assert.deepEqual(fileOf(this.scene), fileOf(this.twin));
  }
}

async function applyAndEdit(session) {
  const { dice, layers } = session;
  // A few layers, so that each is come back to.
  const chosen = [0, 1, 2].map(() => dice.pick(layers));
  for (let step = 0; step < 8; step++) {
    const roll = dice.next();
    if (roll < 0.6) await session.apply(dice.pick(chosen));
    else if (roll < 0.7) await session.remove(dice.pick(chosen));
    else await session.edit();
    session.checkPlaces();
  }
  await session.checkRestored(chosen);
}

/** Treats a group, or a run of siblings, as one shape. */
async function join(session) {
  const { dice, layers, scene, sandbox } = session;
  const mayJoin = (id) =>
    !scene.get(id).main &&
    placeOf(scene, id).shows &&
    scene.get(scene.get(id).parent).type !== 'BOOLEAN_OPERATION';
  const first = dice.pick(layers.filter(mayJoin));
  if (!first || scene.get(first).type === 'COMPONENT') return;
  const siblings = scene.get(scene.get(first).parent).children;
  const selected =
    scene.get(first).type === 'GROUP' ? [first] : siblings.slice(siblings.indexOf(first)).slice(0, 2);
  // Small, and in the middle of what is there, so that no group grows.
  const { matrix, width, height } = scene.frameOf(first);
  const [x, y] = [0, 1].map((i) =>
    Math.round(matrix[4 + i] + (matrix[i] * width + matrix[2 + i] * height) / 2),
  );
  await sandbox.select(...selected);
  await session.perform(`join ${selected}`, () =>
    sandbox.ask('joinSelection', boxPath({ x, y, width: 2, height: 2 })),
  );
  const joined = scene
    .subtree(scene.page)
    .find((id) => scene.get(id).name === 'One shape' && !scene.get(id).main);
  const members = joined ? scene.get(scene.get(joined).parent).children : [];
  for (let step = 0; joined && step < 4; step++) {
    if (step === 1)
      await session.perform('rejoin', () => sandbox.ask('rejoin', joined, boxPath({ width: 1, height: 1 })));
    else await session.apply(dice.chance(0.7) ? joined : dice.pick(members));
    session.checkPlaces();
  }
  await session.checkRestored(joined ? [joined] : []);
}

/** Throws, naming the seed and the steps, if a layer is lost, moves, or is not given back whole. */
export async function runSession(seed, hasFaults, tally = {}) {
  const session = await Session.start(seed, hasFaults, tally);
  try {
    await (seed % 5 === 0 ? join : applyAndEdit)(session);
  } catch (error) {
    error.message = `Seed ${seed}${hasFaults ? ' with faults' : ''}: ${session.log.join('; ')}\n${error.message}`;
    throw error;
  }
}
