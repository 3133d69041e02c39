// The playground and the panel, worked as a user would.

const THUMBNAILS_MS = 3000;

export async function wholePlayground(playground) {
  await playground.selectNamed('Script');
  await playground.click('Polished gold look');
  await playground.perform('Apply');
  await playground.click('Dismiss');
  await playground.page.mouse.move(0, 0);
  // Thumbnails start once the panel has been still.
  await playground.page.waitForTimeout(THUMBNAILS_MS);
  await playground.settle();
  return playground.page.screenshot();
}

async function openSample(playground, name) {
  await playground.select();
  await playground.openMeshTab();
  await playground.click(name);
}

async function panelAfter(playground, ...keys) {
  if (keys.length > 0) await playground.ui.getByRole('application').focus();
  for (const key of keys) await playground.page.keyboard.press(key);
  await playground.page.mouse.move(0, 0);
  await playground.settle();
  return playground.page.locator('iframe').screenshot({ type: 'jpeg', quality: 90 });
}

export async function meshEditor(playground) {
  await openSample(playground, 'Fruit');
  return panelAfter(playground, ...Array(17).fill('.'));
}

export async function meshLevels(playground) {
  await openSample(playground, 'Leaf');
  return panelAfter(playground, '2');
}

export async function meshPicture(playground) {
  await playground.selectNamed('Photo');
  await playground.openMeshTab();
  await playground.click('Convert');
  return panelAfter(playground, 'b');
}

export async function meshCompare(playground) {
  await openSample(playground, 'Concave pair');
  await playground.click('Compare');
  await playground.click('Iso-bands');
  return panelAfter(playground);
}
