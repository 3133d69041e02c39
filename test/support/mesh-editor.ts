// Works the mesh editor with real pointer and keyboard events. Places are in the layer's coordinates.
import { Camera } from '../../ui/mesh/editor/camera';
import { readDocument, writeDocument } from '../../worker/document/document';
import { meshDocument } from '../../worker/document/mesh';
import { transformPoint } from '../../worker/geometry/matrix';
import { gridMesh } from '../../worker/mesh/builder';
import { recolour } from '../../worker/mesh/colours';

export const BOX = { x: 0, y: 0, width: 300, height: 240 };

/** Red grows to the right and green downward, so a colour tells where on the first grid it came from. */
export const rampAt = (x, y) => [(255 * x) / BOX.width, (255 * y) / BOX.height, 102, 255];

export function rampGrid(rows = 3, columns = 3, blending = {}) {
  const mesh = recolour(gridMesh(BOX, rows, columns), (_, { x, y }) => rampAt(x, y).map((c) => c / 255));
  return { ...mesh, blending: { ...mesh.blending, quadColour: 'linear', ...blending } };
}

export const jsonOf = (mesh) => writeDocument(meshDocument(BOX, [mesh]));

/** The text that Apply left in a layer's data, put together from its chunks. */
export function textIn(sharedData) {
  const entry = (key) => Object.entries(sharedData).find(([name]) => name.endsWith(key))?.[1];
  const [, slot, count] = /^@([ab]) (\d+)/.exec(entry('document')) ?? [];
  return slot
    ? Array.from({ length: Number(count) }, (_, i) => entry(`document.${slot}${i}`)).join('')
    : entry('document');
}

export class MeshEditor {
  /** A grey rectangle of the size of BOX, selected, with `mesh` open on it if one is given. */
  static async on(playground, mesh) {
    const id = await playground.start(
      ({ scene }, { width, height }) => scene.add('RECTANGLE', scene.page, { name: 'Board', width, height }),
      BOX,
    );
    await playground.openMeshTab();
    const editor = new MeshEditor(playground, id);
    if (mesh) await editor.drop('mesh.json', jsonOf(mesh));
    return editor;
  }

  constructor(playground, id) {
    Object.assign(this, { playground, id, mouse: playground.page.mouse, keyboard: playground.page.keyboard });
    this.stage = playground.ui.getByRole('application');
  }

  async drop(name, content, type = '') {
    await this.playground.ui.locator('body').evaluate(
      (body, { name, base64, type }) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(
          new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name, { type }),
        );
        body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
      },
      { name, base64: Buffer.from(content).toString('base64'), type },
    );
    await this.playground.settle();
  }

  /** Clicks a button that opens the file picker, and picks a file. */
  async pickFile(button, name, content, mimeType = 'application/octet-stream') {
    const chooser = this.playground.page.waitForEvent('filechooser');
    await this.playground.button(button).click();
    await (await chooser).setFiles({ name, mimeType, buffer: Buffer.from(content) });
    await this.playground.settle();
  }

  async download(button) {
    const download = this.playground.page.waitForEvent('download');
    await this.playground.button(button).click();
    return Buffer.concat(await (await (await download).createReadStream()).toArray());
  }

  said() {
    return this.playground.ui.getByRole('status').innerText();
  }

  async storedText(id = this.id) {
    return textIn(await this.playground.run(({ scene }, id) => scene.get(id).sharedData, id));
  }

  /** The mesh in the editor: the draft while there is one, and else what is on the layer. */
  async mesh() {
    const draft = await this.playground.run(
      ({ runner }, id) => [...runner.clientStorage].find(([key]) => key.endsWith(` ${id}`))?.[1],
      this.id,
    );
    return readDocument(draft ? JSON.parse(draft) : await this.storedText()).meshes[0];
  }

  /** Where a place is on the stage and on the page, as long as the view is fitted to `subject`. */
  async locate([x, y], subject = BOX) {
    const box = await this.stage.boundingBox();
    const camera = new Camera();
    camera.size.value = box;
    camera.fit(subject);
    const onStage = transformPoint(camera.matrix.value, x, y);
    return { onStage, onPage: [box.x + onStage[0], box.y + onStage[1]], zoom: camera.matrix.value[0] };
  }

  async holding(key, work) {
    if (key) await this.keyboard.down(key);
    await work();
    if (key) await this.keyboard.up(key);
    await this.playground.settle();
  }

  async click(place, key) {
    const { onPage } = await this.locate(place);
    await this.holding(key, () => this.mouse.click(...onPage));
  }

  /** `before` runs while the button is still down. */
  async drag(from, to, key, before) {
    const [start, end] = [await this.locate(from), await this.locate(to)];
    await this.holding(key, async () => {
      await this.mouse.move(...start.onPage);
      await this.mouse.down();
      await this.mouse.move(...end.onPage, { steps: 3 });
      await before?.();
      await this.mouse.up();
    });
  }

  async press(...keys) {
    await this.stage.focus();
    for (const key of keys) await this.keyboard.press(key);
    await this.playground.settle();
  }

  /** What the stage shows at a place. */
  async pixel(place) {
    const { onStage } = await this.locate(place);
    return this.stage.evaluate(async (canvas, [x, y]) => {
      await new Promise(requestAnimationFrame);
      return [...canvas.getContext('2d').getImageData(x * devicePixelRatio, y * devicePixelRatio, 1, 1).data];
    }, onStage);
  }
}

export const colourGap = (a, b) => Math.max(...a.map((value, c) => Math.abs(value - b[c])));

export const vertexNear = ({ vertices }, x, y) =>
  vertices.reduce((a, b) => (Math.hypot(a.x - x, a.y - y) <= Math.hypot(b.x - x, b.y - y) ? a : b));

export const edgeBetween = (mesh, from, to) => {
  const ends = [vertexNear(mesh, ...from).id, vertexNear(mesh, ...to).id];
  return mesh.edges.find(({ a, b }) => ends.includes(a) && ends.includes(b));
};

/** The colours of a point's corners, in levels of 255. */
export const coloursAt = (mesh, x, y) =>
  mesh.faces
    .flatMap(({ corners }) => corners.filter(({ vertex }) => vertex === vertexNear(mesh, x, y).id))
    .map(({ colour }) => colour.map((c) => Math.round(255 * c)));
