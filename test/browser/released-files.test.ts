// What a release left in a user's file and client storage opens in this build.
import { describe, expect, test } from 'vitest';
import { readDocument } from '../../worker/document/document';
import { MeshEditor } from '../support/mesh-editor';
import { errorsOf, insideOf } from '../support/pictures';
import { RELEASES } from '../support/released';
import { usePlayground } from '../support/use-playground';

const open = usePlayground();
const BOX = { x: 0, y: 0, width: 200, height: 80 };

function load(playground, file) {
  return playground.run(({ scene }, { nodes, selection, styles, images }) => {
    scene.load(nodes);
    for (const [id, style] of Object.entries(styles)) scene.styles.set(id, style);
    for (const [hash, image] of Object.entries(images))
      scene.images.set(hash, { ...image, bytes: Uint8Array.from(atob(image.bytes), (c) => c.charCodeAt(0)) });
    scene.select(selection);
  }, file);
}

/** Of a text, only the styles of its characters count. */
const layersOf = async (playground) =>
  JSON.parse(JSON.stringify((await playground.file()).children), (_, node) =>
    node?.characterStyles ? { ...node, fills: undefined, fillStyleId: undefined } : node,
  );

describe.each(RELEASES)('%s', (_, { results, storage }) => {
  test('each kind of result opens, is edited and applied, and is removed without a trace', async () => {
    const playground = await open();
    // This has the highest ids, so the plugin's new layers take none that a later file uses.
    await load(playground, storage.file);
    for (const { kind, subject, output, id, before, after } of results) {
      const label = `${kind} on ${subject} as ${output}`;
      await load(playground, { ...before, selection: [] });
      const plain = await layersOf(playground);
      await load(playground, after);
      await playground.settle();
      const editor = new MeshEditor(playground, id);
      const [look, stored] = [await playground.pixels(BOX), readDocument(await editor.storedText())];

      // Edits too slight to see, so that the picture must stay.
      const [field, key, value] = subject === 'glow' ? ['Reach', 'reach', 24.01] : ['Depth', 'depth', 7.01];
      if (kind === 'contour') await playground.type(field, String(value));
      else await editor.press('.', 'Alt+ArrowRight');
      expect(await playground.perform('Apply'), label).toMatch(/^Applied to/);
      const edited = readDocument(await editor.storedText());
      if (kind === 'contour') expect(edited, label).toEqual({ ...stored, [key]: value });
      else {
        expect(edited.meshes[0].faces, label).toEqual(stored.meshes[0].faces);
        expect(edited.meshes[0].vertices, label).not.toEqual(stored.meshes[0].vertices);
      }
      expect(errorsOf(await playground.pixels(BOX), insideOf(look)).mean, label).toBeLessThan(1);
      expect(await playground.perform('Remove'), label).toMatch(/^Restored/);
      expect(await layersOf(playground), label).toEqual(plain);
    }
  });

  test('the last settings, a draft and a preset come back', async () => {
    const playground = await open();
    const { id, file, entries } = storage;
    const meshIn = (start) =>
      readDocument(JSON.parse(Object.entries(entries).find(([key]) => key.startsWith(start))[1])).meshes[0];
    await playground.run(({ runner }, entries) => {
      runner.close();
      for (const [key, value] of Object.entries(entries)) runner.clientStorage.set(key, value);
    }, entries);
    await load(playground, file);
    await playground.reopen();
    await playground.ui.getByRole('tab', { name: 'Contour' }).click();
    expect(await playground.ui.getByRole('textbox', { name: 'Depth' }).inputValue()).toBe('9 px');
    await playground.openMeshTab();
    await playground.perform('Apply');
    const draft = readDocument(await new MeshEditor(playground, id).storedText());
    expect(draft.meshes[0]).toEqual(meshIn('draft '));

    const other = await MeshEditor.on(playground);
    await playground.click('Kept');
    expect((await other.mesh()).vertices).toEqual(meshIn('preset ').vertices);
  });
});
