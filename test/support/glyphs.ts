import fs from 'node:fs';
import opentype from 'opentype.js';

const FILES = {
  Inter: 'node_modules/@fontsource/inter/files/inter-latin-700-normal.woff',
  Pacifico: 'node_modules/@fontsource/pacifico/files/pacifico-latin-400-normal.woff',
};

const fonts = {};

/** SVG path data for a line of text, with its baseline at `size`. */
export function textPath(text, size, family = 'Inter', left = 0) {
  const font = (fonts[family] ??= opentype.parse(new Uint8Array(fs.readFileSync(FILES[family])).buffer));
  let x = left;
  const glyphs = [...text].map((character) => {
    const glyph = font.charToGlyph(character);
    const data = glyph.getPath(x, size, size).toPathData(3);
    x += (glyph.advanceWidth * size) / font.unitsPerEm;
    return data;
  });
  return glyphs.join('');
}
