// What keeps the panel's page light. Figma loads all of it each time that the plugin starts.
import fs from 'node:fs/promises';
import path from 'node:path';
import subsetFont from 'subset-font';

const MAX_PAGE_BYTES = 620_000;

export function checkWeight(page) {
  const bytes = Buffer.byteLength(page);
  if (bytes < MAX_PAGE_BYTES) return page;
  throw new Error(`ui.html would be ${bytes} bytes, and must stay under ${MAX_PAGE_BYTES}.`);
}

/** Up to the end of the mathematical operators, which is all that the Latin files of the typeface hold. */
const CHARACTERS = String.fromCharCode(...Array.from({ length: 0x2300 }, (_, code) => code));

/** Lines stay, so that the preprocessor works and a compiler's message has the right line number. */
const withoutGlslComments = (source) =>
  source.replace(/\/\/.*|\/\*[^]*?\*\//g, (comment) => comment.replace(/.+/g, ' ')).replace(/^ +| +$/gm, '');

async function namesImportedFrom(library, folder) {
  const files = (await fs.readdir(folder, { recursive: true })).filter((name) => /\.tsx?$/.test(name));
  const sources = await Promise.all(files.map((name) => fs.readFile(path.join(folder, name), 'utf8')));
  const imports = [...sources.join('\n').matchAll(/import\s*\{([^}]*)\}\s*from '([^']+)'/g)];
  return new Set(imports.flatMap(([, names, from]) => (from === library ? names.match(/\w+/g) : [])));
}

export const lighten = (root) => ({
  name: 'lighten',
  setup(bundler) {
    // css-select wants this only for its default adapter, and we give our own. It brings a table of all HTML entities.
    bundler.onResolve({ filter: /^domutils$/ }, () => ({ path: 'domutils', namespace: 'nothing' }));
    bundler.onLoad({ filter: /./, namespace: 'nothing' }, () => ({ contents: 'export {}' }));

    // esbuild drops the code of unused controls, but keeps their style sheets.
    bundler.onLoad({ filter: /@create-figma-plugin[\\/]ui[\\/]lib[\\/]index\.js$/ }, async (file) => {
      const used = await namesImportedFrom('@create-figma-plugin/ui', path.join(root, 'ui'));
      const lines = (await fs.readFile(file.path, 'utf8')).split('\n');
      const isUsed = (line) =>
        /\{(.*)\}/
          .exec(line)?.[1]
          .match(/\w+/g)
          .some((name) => used.has(name));
      return { contents: lines.filter(isUsed).join('\n') };
    });

    bundler.onLoad({ filter: /\.glsl$/ }, async (file) => ({
      contents: withoutGlslComments(await fs.readFile(file.path, 'utf8')),
      loader: 'text',
    }));

    // Every character stays. What goes is the alternate glyphs of typographic features, two fifths of the file.
    bundler.onLoad({ filter: /\.woff2$/ }, async (file) => ({
      contents: await subsetFont(await fs.readFile(file.path), CHARACTERS, {
        targetFormat: 'woff2',
        noLayoutClosure: true,
      }),
      loader: 'dataurl',
    }));
  },
});
