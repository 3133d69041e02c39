// Shapes that anyone has after `npm ci`: glyphs of two typefaces, Figma's interface icons, and our own figures.
import fs from 'node:fs';
import path from 'node:path';
import svgpath from 'svgpath';
import { fitInto } from '../../../worker/geometry/matrix';
import { outlineBounds, outlineRings, parseOutline } from '../../../worker/geometry/outline';
import { FIGURES } from '../../support/figures';
import { textPath } from '../../support/glyphs';
import { svg } from '../../support/read-files';

/** Every shape is fitted into a square canvas of this side. */
export const SIDE = 200;
const MARGIN = 10;
const CHARACTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789&@%#?$';
const ICONS = 'node_modules/@create-figma-plugin/ui/lib/icons/icon-24';
/** The icons outnumber the rest by far, and many are variants of their neighbours. */
const ICON_STEP = 4;

export const everyNth = (items, step) => items.filter((_, i) => i % step === 0);

/** `paths` have `data` and a `rule`, and the shape is their union. */
export function fitted(name, paths) {
  const matrix = fitInto(outlineBounds(parseOutline(paths)), SIDE, SIDE, MARGIN);
  const place = (data) => svgpath(data).abs().unarc().unshort().matrix(matrix).round(4).toString();
  return { name, paths: paths.map(({ data, rule }) => ({ data: place(data), rule })) };
}

/** Those that are filled paths and nothing else. */
function icons(step) {
  const files = fs.readdirSync(ICONS).filter((file) => file.endsWith('.js'));
  return everyNth(files.sort(), step).flatMap((file) => {
    const source = fs.readFileSync(path.join(ICONS, file), 'utf8');
    if (/h\("(?!svg|path)|stroke:/.test(source)) return [];
    const paths = [...source.matchAll(/h\("path", \{(.*?)\}/g)].map(([, attributes]) => ({
      data: /\bd: "(.*?)"/.exec(attributes)[1],
      rule: attributes.includes('"fill-rule": "evenodd"') ? 'evenodd' : 'nonzero',
    }));
    return [fitted(path.parse(file).name, paths)];
  });
}

export const figures = () =>
  Object.entries(FIGURES).map(([name, data]) => fitted(name, [{ data, rule: 'nonzero' }]));

/** By the name of the set. `every` thins out all but the figures. */
export function shapeSets({ every = 1, iconStep = ICON_STEP * every } = {}) {
  const glyphs = (family) =>
    everyNth([...CHARACTERS], every).map((character) =>
      fitted(`${family} ${character}`, [{ data: textPath(character, 200, family), rule: 'nonzero' }]),
    );
  return { Inter: glyphs('Inter'), Pacifico: glyphs('Pacifico'), icons: icons(iconStep), figures: figures() };
}

export const pathElements = ({ paths }, fill) =>
  paths.map(({ data, rule }) => `<path d="${data}" fill-rule="${rule}" fill="${fill}"/>`).join('');

export const svgOf = (shape, fill = '#000', definitions = '') =>
  svg(definitions + pathElements(shape, fill), `width="${SIDE}" height="${SIDE}"`);

/** As the plugin flattens a shape at the middle quality. */
export const ringsOf = ({ paths }) =>
  outlineRings(parseOutline(paths), { tolerance: 0.05, maxTurn: Math.PI / 18 });

export const pairsOf = (ring) => ring.flatMap((x, i) => (i % 2 ? [] : [[x, ring[i + 1]]]));
