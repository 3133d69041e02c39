import fs from 'node:fs';
import { expect, test } from 'vitest';
import { readDocument, writeDocument } from '../../worker/document/document';
import { readPng, workspace } from '../support/files';
import { errorsOf, everywhere } from '../support/pictures';

// These files are what users have saved. If this fails, mend the reader or the renderer, not the files.
test.each(['plain', 'lit', 'glow', 'effects', 'along'])(
  'a saved %s contour opens whole and draws the same',
  (name) => {
    const [text, reference] = ['json', 'png'].map((type) =>
      fs.readFileSync(`test/data/frozen/contour-${name}.${type}`),
    );
    expect(JSON.parse(writeDocument(readDocument(String(text))))).toEqual(JSON.parse(text));
    const { isoline, read } = workspace({ 'saved.json': text });
    isoline('render', 'saved.json', '-o', 'drawn.png');
    const { mean, off } = errorsOf(readPng(read('drawn.png')), everywhere(readPng(reference)));
    expect(mean).toBeLessThan(0.5);
    expect(off).toBeLessThan(0.003);
  },
);
