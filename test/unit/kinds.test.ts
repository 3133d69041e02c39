import { expect, test } from 'vitest';
import manifest from '../../manifest.json';
import { DOCUMENT_KINDS } from '../../worker/document/document';

test('every kind of document has a menu command and a relaunch button', () => {
  for (const list of [manifest.menu, manifest.relaunchButtons])
    expect(list.map(({ command }) => command)).toEqual(expect.arrayContaining(Object.keys(DOCUMENT_KINDS)));
});
