// What can be checked of the docs without reading them.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { contourCommand } from '../../worker/cli/contour';
import { meshCommand } from '../../worker/cli/mesh';
import { renderCommand } from '../../worker/cli/render';

const read = (file) => fs.readFileSync(file, 'utf8');
const allOf = (text, pattern) => [...text.matchAll(pattern)].map(([, found]) => found);
const PAGES = [
  'README.md',
  ...fs.readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];

const LINKS = PAGES.flatMap((page) =>
  allOf(read(page), /\]\((?!https?:)([^)]+)\)/g).map((link) => {
    const [file, anchor] = link.split('#');
    return { page, file: file ? path.posix.join(path.dirname(page), file) : page, anchor };
  }),
);

test('every link leads to a file and a heading', () => {
  const anchorsOf = (file) =>
    allOf(read(file), /^#+ (.*)/gm).map((heading) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  expect(LINKS.length).toBeGreaterThan(PAGES.length);
  expect(
    LINKS.filter(({ file, anchor }) => !fs.existsSync(file) || (anchor && !anchorsOf(file).includes(anchor))),
  ).toEqual([]);
});

test('every picture is made by the gallery script, and used', () => {
  const pictures = fs.readdirSync('docs/images').toSorted();
  expect(allOf(read('scripts/gallery.ts'), /'([\w-]+\.(?:png|jpg))':/g).toSorted()).toEqual(pictures);
  expect(pictures.filter((name) => !LINKS.some(({ file }) => file === `docs/images/${name}`))).toEqual([]);
});

test('the flags in the reference are those of the commands', () => {
  const flags = [contourCommand, meshCommand, renderCommand].flatMap(({ options }) => Object.keys(options));
  const others = ['help', 'version', 'port', 'no-open'];
  expect(new Set(allOf(read('docs/command-line.md'), /--([a-z][a-z-]*)/g))).toEqual(
    new Set([...flags, ...others]),
  );
});
