// Takes the pictures of docs/meshes.md and docs/patches.md, by working the plugin in the playground.
import path from 'node:path';

export default async function meshScreenshots(playground, folder) {
  const stage = playground.ui.getByRole('application');
  const press = async (...keys) => {
    await stage.focus();
    for (const key of keys) await playground.page.keyboard.press(key);
  };
  const shoot = async (name) => {
    await playground.page.mouse.move(0, 0);
    await playground.settle();
    await playground.page
      .locator('iframe')
      .screenshot({ path: path.join(folder, `${name}.jpg`), quality: 88 });
  };
  const openSample = async (name) => {
    await playground.reset();
    await playground.select();
    await playground.openMeshTab();
    await playground.click(name);
  };

  await openSample('Fruit');
  await press(...Array(17).fill('.'));
  await shoot('mesh-editor');

  await openSample('Leaf');
  await press('2');
  await shoot('mesh-levels');

  await playground.selectNamed('Photo');
  await playground.click('Convert');
  await press('b');
  await shoot('mesh-picture');

  await openSample('Concave pair');
  await playground.click('Compare');
  await playground.click('Iso-bands');
  await shoot('mesh-compare');
  await playground.reset();
}
