import fs from 'node:fs';
import { expect, test } from 'vitest';
import { DEFAULT_CONTOUR } from '../../worker/document/contour';
import { readDocument, writeDocument } from '../../worker/document/document';

const FROZEN = 'test/data/frozen';
const released = fs
  .readdirSync(FROZEN)
  .filter((name) => name.endsWith('.json'))
  .map((name) => fs.readFileSync(`${FROZEN}/${name}`, 'utf8'))
  .filter((text) => JSON.parse(text).version === 1);
const versionWritten = (document) => JSON.parse(writeDocument(document)).version;

test('a version 1 document is written as version 1 again', () => {
  expect(released.length).toBeGreaterThan(7);
  for (const text of released) expect(versionWritten(readDocument(text))).toBe(1);
});

test('any newer field makes version 2, however deep it lies, and only while it is in use', () => {
  const withField = (colour) => ({
    ...DEFAULT_CONTOUR,
    version: 2,
    light: { angle: 0, strength: 0, colour },
  });
  expect(versionWritten(withField([0, 0, 0, 1]))).toBe(2);
  expect(versionWritten(withField(undefined))).toBe(1);
  const document = released.map(readDocument).find(({ kind }) => kind === 'mesh');
  document.meshes[0].faces.at(-1).corners[1].newer = 0;
  expect(versionWritten(document)).toBe(2);
});
