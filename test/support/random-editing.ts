// An illustrator at work on three layers. A plain model says what each layer and its editor must hold after every move.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { readDocument, writeDocument } from '../../worker/document/document';
import { CREASE, INTERPOLANTS, meshDocument } from '../../worker/document/mesh';
import { IDENTITY, transformPoint } from '../../worker/geometry/matrix';
import { gridMesh } from '../../worker/mesh/builder';
import { recolour } from '../../worker/mesh/colours';
import { addLine } from '../../worker/mesh/grid-lines';
import { editEdges, movePoints } from '../../worker/mesh/move';
import { topologyOf } from '../../worker/mesh/topology';
import { composeMeshes } from '../../worker/raster/compose';
import { Dice } from './design-system';
import { readPng } from './files';
import { openPanel } from './headless-panel';
import { textIn } from './mesh-editor';
import { pixelAt } from './pictures';
import { newScene } from './sandbox';

const BOX = { x: 0, y: 0, width: 40, height: 40 };

/** What the user made: all of a document but how it is fitted to its layer. */
function digestOf(document) {
  const meshes = document.meshes.map((mesh) => ({ ...mesh, placement: IDENTITY, clip: undefined }));
  const text = writeDocument({ ...document, canvas: { width: 1, height: 1 }, meshes });
  // Reading puts the fields in one order.
  return createHash('md5')
    .update(writeDocument(readDocument(text)))
    .digest('hex')
    .slice(0, 8);
}

const digests = new Map();

/** Of a document or its text. */
function workIn(given) {
  if (given && !digests.has(given))
    digests.set(given, digestOf(typeof given === 'string' ? readDocument(given) : given));
  return digests.get(given);
}

class Illustrator {
  scene = newScene();
  storage = new Map();
  log = [];

  constructor(seed, tally) {
    Object.assign(this, { dice: new Dice(seed), tally });
    /** `editor` is the work that the editor must show, and `applied` that which the layer must hold. */
    this.layers = ['RECTANGLE', 'ELLIPSE', 'FRAME'].map((type) => ({
      id: this.scene.add(type, this.scene.page, { name: type, width: 30, height: 24 }),
    }));
    [this.layer] = this.layers;
    this.scene.select([this.layer.id]);
  }

  get session() {
    return this.panel.currentSession.value;
  }

  get shown() {
    return workIn(this.session?.history.settled.value);
  }

  count(what) {
    this.tally[what] = (this.tally[what] ?? 0) + 1;
  }

  colour() {
    return [0, 1, 2].map(() => this.dice.whole(0, 255) / 255).concat(1);
  }

  async tellPanel() {
    this.scene.commit();
    this.panel.report();
    await this.panel.settle();
  }

  /** Whatever `change` leaves is the user's work from now on, and one Undo must bring back what it replaced. */
  async make(change) {
    const before = this.layer.editor;
    await change();
    await this.panel.settle();
    this.layer.editor = this.shown;
    if (before === undefined || before === this.layer.editor) return;
    this.panel.undo();
    assert.equal(this.shown, before, 'Undo does not bring the work back');
    this.panel.redo();
  }

  check() {
    assert.equal(this.shown, this.layer.editor, 'The editor shows other work');
    for (const layer of this.layers) {
      const [, stored = 'null'] = [...this.storage].find(([key]) => key.endsWith(` ${layer.id}`)) ?? [];
      const draft = workIn(JSON.parse(stored));
      assert.equal(
        workIn(textIn(this.scene.get(layer.id).sharedData)),
        layer.applied,
        'The layer holds other work',
      );
      assert.equal(draft ?? layer.applied, layer.editor, 'The work is neither on the layer nor in the draft');
    }
    if (!this.session) return;
    const { width, height } = this.scene.frameOf(this.layer.id);
    const [x, y] = transformPoint(this.session.mesh.value.placement, BOX.width, BOX.height);
    assert.ok(Math.hypot(x - width, y - height) < 1e-3, 'The mesh does not fill its layer');
    if (!this.session.isUnapplied.value)
      assert.equal(this.layer.editor, this.layer.applied, 'Unapplied work counts as applied');
  }

  /** The layer's image, where its fill puts it, against the editor's picture of the layer as it is now. */
  checkPicture() {
    const { width, height } = this.scene.frameOf(this.layer.id);
    const { imageHash, imageTransform } = this.scene
      .get(this.layer.id)
      .fills.findLast(({ type }) => type === 'IMAGE');
    const image = readPng(Buffer.from(this.scene.images.get(imageHash).bytes));
    const [[a, , x], [, d, y]] = imageTransform;
    const matrix = [
      (a * image.width) / width,
      0,
      0,
      (d * image.height) / height,
      x * image.width,
      y * image.height,
    ];
    const editor = composeMeshes(
      this.session.history.settled.value.meshes,
      { ...image, matrix },
      { clip: 'apply' },
    );
    for (let k = 0; k < 60; k++) {
      const [radius, angle] = [0.42 * Math.sqrt(k / 59), 2.4 * k];
      const [u, v] = [0.5 + radius * Math.cos(angle), 0.5 + radius * Math.sin(angle)];
      const at = [Math.floor((a * u + x) * image.width), Math.floor((d * v + y) * image.height)];
      const [applied, wanted] = [pixelAt(image, ...at), pixelAt(editor, ...at)];
      assert.equal(applied[3], 255, 'The layer has a gap');
      assert.ok(
        applied.every((value, c) => Math.abs(value - wanted[c]) <= 1),
        `${applied} is not the editor's ${wanted}`,
      );
    }
  }

  /** Figma's undo takes back the last Apply or Remove. Nothing of the editor's may go with it. */
  async takeBack(before) {
    const { layer, panel } = this;
    const { editor, applied } = layer;
    this.log.push("Figma's undo");
    this.count("Figma's undo");
    this.scene.undo();
    await this.tellPanel();
    layer.applied = before;
    if (this.dice.chance(0.3)) {
      this.scene.redo();
      layer.applied = applied;
      layer.editor ??= before;
      return this.tellPanel();
    }
    if (editor !== applied) return;
    layer.editor = before ?? editor;
    this.check();
    if (editor === undefined || editor === layer.editor) return;
    (panel.canUndo() ? panel.undo : panel.redo)();
    layer.editor = editor;
  }
}

function resize({ scene, layer, dice }) {
  scene.resize(layer.id, dice.whole(16, 60), dice.whole(16, 60), true);
}

/** Moves that need no mesh. */
const MOVES = {
  open: (user) =>
    user.make(() => {
      const mesh = recolour(gridMesh(BOX, 2, user.dice.whole(2, 3)), () => user.colour());
      const document = { ...meshDocument(BOX, [mesh]), output: { kind: 'image', scale: 1 } };
      user.panel.tab.value = 'mesh';
      user.panel.openDocument(user.panel.currentTarget.value, document);
    }),
  async resize(user) {
    resize(user);
    await user.tellPanel();
  },
  async reshape(user) {
    const { scene, layer, dice } = user;
    if (scene.get(layer.id).type !== 'ELLIPSE') scene.override(layer.id, { cornerRadius: dice.whole(0, 7) });
    await user.tellPanel();
  },
  /** Selects all the layers, applies those that are due, and goes on with one. */
  async 'apply to all'(user) {
    const { panel, scene, layers } = user;
    scene.select(layers.map(({ id }) => id));
    await user.tellPanel();
    await panel.applyMeshes(panel.dueSessions.value.map(({ target }) => target.value));
    for (const layer of layers) layer.applied = layer.editor;
    scene.select([user.layer.id]);
    await user.tellPanel();
  },
  async select(user) {
    const { dice, layer, panel, scene } = user;
    panel.warn('About this layer.');
    scene.select([]);
    await user.tellPanel();
    assert.equal(panel.shownNotice.value, undefined, 'A notice outlasts its selection');
    if (dice.chance(0.3)) resize({ scene, layer, dice });
    user.layer = dice.pick(user.layers);
    scene.select([user.layer.id]);
    await user.tellPanel();
  },
  async reopen(user) {
    if (user.dice.chance(0.3)) resize(user);
    user.scene.commit();
    user.panel = await openPanel(user.scene, user.storage);
    if (user.layer.editor)
      assert.equal(user.panel.tab.value, 'mesh', 'The work is in a tab that is not shown');
  },
};

const edit = (change) => (user) => user.make(() => user.session.edit((mesh) => change(mesh, user)));

const MESH_MOVES = {
  move: edit((mesh, { dice }) => {
    const { id } = dice.pick(mesh.vertices.filter((_, i) => !topologyOf(mesh).isOnBoundary(i)));
    return movePoints(mesh, new Map([[id, 1]]), [dice.next() - 0.5, dice.next() - 0.5]);
  }),
  colour: edit((mesh, user) => {
    const [point, colour] = [user.dice.pick(mesh.vertices), user.colour()];
    return recolour(mesh, (_, vertex) => (vertex === point ? colour : undefined));
  }),
  crease: edit((mesh, { dice }) =>
    editEdges(mesh, [dice.whole(0, mesh.edges.length - 1)], (edge) => ({ ...edge, sharpness: CREASE })),
  ),
  line: edit((mesh, { dice }) =>
    mesh.faces.length < 9 ? addLine(mesh, dice.whole(0, mesh.edges.length - 1), 0.5) : mesh,
  ),
  async interpolant(user) {
    const { faces } = user.session.mesh.value;
    await user.make(() => user.session.editBlending({ interpolant: user.dice.pick(INTERPOLANTS) }));
    assert.equal(user.session.mesh.value.faces, faces);
  },
  /** A dab in the first corner, which must leave the paint of the last face alone. */
  async paint(user) {
    const { panel, session } = user;
    const farPaint = () => {
      const { faces, vertices } = session.mesh.value;
      const { id } = vertices.find(({ x, y }) => x === BOX.width && y === BOX.height);
      return faces.find(({ corners }) => corners.some(({ vertex }) => vertex === id)).grid;
    };
    const [before, isHidden] = [farPaint(), session.mesh.value.blending.interpolant !== 'quad'];
    const dab = async (point, size) => {
      panel.brush.value = { ...panel.brush.value, colour: user.colour(), size };
      const pointer = { point, pressure: 1 };
      const drag = panel.paintTool('brush')({ session, zoom: 1, marks: {} }).press(pointer).drag();
      drag.move(pointer);
      await drag.finished;
      session.history.commit();
    };
    await dab([2, 2], 6);
    if (before) assert.deepEqual(farPaint(), before, 'The brush has wiped older paint');
    if (before && isHidden) user.count('paint over hidden paint');
    user.layer.editor = user.shown;
    await user.make(() => dab([38, 38], 6));
  },
  async undo({ panel, layer, dice, session }) {
    for (let steps = dice.whole(1, 4); steps > 0; steps--) (dice.chance(0.7) ? panel.undo : panel.redo)();
    layer.editor = workIn(session.history.settled.value);
  },
  async apply(user) {
    const { panel, layer, dice } = user;
    const before = layer.applied;
    await panel.applyMeshes([user.session.target.value]);
    await panel.settle();
    assert.match(panel.shownNotice.value.lines[0], /^Applied/);
    layer.applied = layer.editor;
    user.checkPicture();
    if (before !== layer.applied && dice.chance(0.25)) await user.takeBack(before);
  },
  /** The layer is resized while its picture is being made, so that picture must not land. */
  async 'apply too late'(user) {
    const applying = user.panel.applyMeshes([user.session.target.value]);
    const { width, height } = user.scene.frameOf(user.layer.id);
    user.scene.resize(user.layer.id, width + 5, height, true);
    await user.tellPanel();
    await applying;
  },
  async discard(user) {
    const { panel, layer, dice, session } = user;
    if (!session.isUnapplied.value) return;
    const before = layer.editor;
    panel.discardChanges(session);
    await panel.settle();
    layer.editor = layer.applied;
    user.check();
    if (dice.chance(0.3)) await MOVES.resize(user);
    panel.undo();
    assert.equal(user.shown, before, 'Undo does not bring back what was discarded');
    if (dice.chance(0.6)) return panel.discardChanges(session);
    layer.editor = before;
  },
  async remove(user) {
    const { panel, layer, dice, session } = user;
    const { applied } = layer;
    if (!applied) return;
    const keepsDraft = session.isUnapplied.value;
    assert.ok(keepsDraft || layer.editor === applied);
    await panel.removeMeshes([session.target.value]);
    await panel.settle();
    Object.assign(layer, { applied: undefined, editor: keepsDraft ? layer.editor : undefined });
    user.count(keepsDraft ? 'remove under a draft' : 'remove of applied work');
    user.check();
    if (dice.chance(0.5)) await user.takeBack(applied);
  },
};

const ALL = { ...MOVES, ...MESH_MOVES };
const OFTEN = ['apply', 'apply', 'move', 'colour', 'resize', 'interpolant', 'interpolant', 'paint'];

/** Throws, naming the seed and the moves, if any work is lost or a picture is wrong. */
export async function runEditing(seed, moves, tally = {}) {
  digests.clear();
  const user = new Illustrator(seed, tally);
  try {
    user.panel = await openPanel(user.scene, user.storage);
    for (let step = 0; step < moves; step++) {
      const name = user.dice.pick(
        user.session ? [...Object.keys(ALL), ...OFTEN] : [...Object.keys(MOVES), 'open', 'open'],
      );
      user.log.push(name);
      user.count(name);
      await ALL[name](user);
      await user.panel.settle();
      user.check();
    }
  } catch (error) {
    error.message = `Seed ${seed}: ${user.log.join(', ')}\n${error.message}`;
    throw error;
  }
}
