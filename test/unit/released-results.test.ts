import { describe, expect, test } from 'vitest';
import { RELEASES } from '../support/released';
import { fileOf, newScene, Sandbox } from '../support/sandbox';

function sceneOf({ nodes, styles, images }) {
  const scene = newScene();
  scene.load(nodes);
  for (const [id, style] of Object.entries(styles)) scene.styles.set(id, style);
  for (const [hash, image] of Object.entries(images)) scene.images.set(hash, image);
  return scene;
}

describe.each(RELEASES)('what %s applied', (_, { results }) => {
  test('is removed without a trace, with no Apply in between', async () => {
    for (const { kind, subject, output, id, before, after } of results) {
      const scene = sceneOf(after);
      await (await Sandbox.open(scene)).remove(id);
      expect(fileOf(scene), `${kind} on ${subject} as ${output}`).toEqual(fileOf(sceneOf(before)));
    }
  });

  test('to text in a row hugs it after the next Apply', async () => {
    const { id, after } = results.find(({ subject, output }) => subject === 'text' && output === 'Vector');
    const scene = sceneOf(after);
    await (await Sandbox.open(scene)).apply(id, 'vector');
    scene.update(id, { characters: 'Longer' });
    expect(scene.get(scene.get(id).parent).width).toBe(scene.get(id).width);
  });
});
