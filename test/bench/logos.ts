import fs from 'node:fs';
import { textPath } from '../support/glyphs';
import { drawSvg, readPng, svg } from '../support/read-files';
import { decibelsOf, leastOf, medianOf, mostOf, shownByEither } from './accuracy/compare';
import { figures, pathElements, shapeSets } from './accuracy/shapes';
import { isoline } from './command';

const STOPS =
  '<stop stop-color="#ffb62e"/><stop offset=".4" stop-color="#e0357b"/><stop offset="1" stop-color="#3d2bd9"/>';
const PAINTS = `<linearGradient id="0" x2="1" y2="1">${STOPS}</linearGradient>
  <radialGradient id="1" cx=".3" cy=".3" r=".9">${STOPS}</radialGradient>`;

/** Each is a figure in a gradient, under a translucent icon, beside a word that is underlined with a stroke. */
function generatedLogos() {
  const { icons } = shapeSets({ every: 8 });
  return figures().map((figure, i) => {
    const word = textPath(figure.name, 70, i % 2 ? 'Pacifico' : 'Inter', 220);
    return svg(
      `${PAINTS}${pathElements(figure, `url(#${i % 2})`)}
      <g opacity=".8" transform="translate(50 50) scale(.5)">${pathElements(icons[i], '#19b6e6')}</g>
      <path d="${word}" transform="translate(0 40)" fill="#1a0b47"/>
      <path d="M225 165Q400 135 600 160" fill="none" stroke="#e0357b" stroke-width="8" stroke-linecap="round"/>`,
      'width="640" height="200"',
    );
  });
}

/** The whole command for each SVG file, or for generated logos, with Node's start; and its look against resvg's. */
export function logos(files) {
  const texts = files.length > 0 ? files.map((file) => fs.readFileSync(file, 'utf8')) : generatedLogos();
  const converted = texts.map((text) => {
    const start = performance.now();
    const [{ content, faces }] = isoline(['mesh'], [text]);
    return { content, faces, ms: performance.now() - start };
  });
  const rows = isoline(
    ['render'],
    converted.map(({ content }) => content),
  ).map(({ content }, i) => {
    const [got, wanted] = [readPng(content), drawSvg(texts[i])];
    return { ...converted[i], dB: decibelsOf(got, wanted, shownByEither(got, wanted)) };
  });
  return {
    logos: rows.length,
    medianMs: medianOf(rows, 'ms'),
    slowestMs: mostOf(rows, 'ms'),
    faces: medianOf(rows, 'faces'),
    medianDb: medianOf(rows, 'dB'),
    leastDb: leastOf(rows, 'dB'),
  };
}
