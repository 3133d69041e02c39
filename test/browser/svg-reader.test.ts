// The SVG reader against Chromium: it draws the same picture, or says what it left out.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { sharedBrowser } from '../support/use-playground';
import { svg } from '../support/files';
import { randomSvg } from '../support/random-svg';
import { countMisread, drawAsRead, drawInBrowser } from '../support/svg-layers';

/** ISOLINE_SVG_SEEDS=1000 makes a longer run. */
const SEEDS = Number(process.env.ISOLINE_SVG_SEEDS ?? 30);

let page;
beforeAll(async () => {
  page = await (await sharedBrowser()).newPage();
});
afterAll(() => page.close());

async function compare(text, zoom = 2) {
  const [{ picture, warnings }, wanted] = await Promise.all([
    drawAsRead(text, zoom),
    drawInBrowser(page, text, zoom),
  ]);
  return { misread: countMisread(picture, wanted), warnings };
}

test('seeded random documents are read as the browser draws them, with no warning', async () => {
  const faults = [];
  for (let seed = 0; seed < SEEDS; seed++) {
    const { misread, warnings } = await compare(randomSvg(seed));
    if (misread > 4 || warnings.length > 0) faults.push({ seed, misread, warnings });
  }
  expect(faults).toEqual([]);
});

const FULL = 'width="100" height="100"';
const DISC = '<circle cx="50" cy="50" r="20"/>';
const PEN = 'fill="none" stroke="#000" stroke-width="10"';
const FIGMA_MASK =
  '<mask id="m" style="mask-type:alpha" maskUnits="userSpaceOnUse" x="0" y="0" width="100" height="100">';

test.each([
  ['a fill of no opacity', svg(`<rect ${FULL} fill-opacity="0"/>${DISC}`)],
  ['a missing paint with a fallback', svg(`<rect ${FULL} fill="url(#gone) none"/>${DISC}`)],
  ['a gradient without stops', svg(`<linearGradient id="g"/><rect ${FULL} fill="url(#g)"/>${DISC}`)],
  [
    'a nested viewport',
    svg('<svg x="10" y="10" width="40" height="40"><rect width="80" height="80"/></svg>'),
  ],
  [
    'a clip on a clip',
    svg(
      `<clipPath id="a"><rect width="50" height="100"/></clipPath><clipPath id="b" clip-path="url(#a)"><rect width="100" height="50"/></clipPath><rect ${FULL} clip-path="url(#b)"/>`,
    ),
  ],
  [
    'an inherited clip rule',
    svg(
      `<g clip-rule="evenodd"><clipPath id="a"><path d="M10 10H90V90H10Z M30 30H70V70H30Z"/></clipPath></g><rect ${FULL} clip-path="url(#a)"/>`,
    ),
  ],
  [
    'Figma’s mask, in black',
    svg(`${FIGMA_MASK}${DISC}</mask><g mask="url(#m)"><rect ${FULL} fill="#27c"/></g>`),
  ],
  [
    'any prefix',
    `<ns0:svg xmlns:ns0="http://www.w3.org/2000/svg" ${FULL}><ns0:circle cx="50" cy="50" r="20"/><rect ${FULL} xmlns="urn:other"/></ns0:svg>`,
  ],
  [
    'em and rem',
    svg(
      '<rect font-size="40" width="2em" height="1em"/><rect y="50" style="font:bold 2em serif" width="2em" height="2rem"/>',
    ),
  ],
  [
    'variables',
    svg(
      `<style>:root{--Ink:red;--a:var(--b);--b:var(--a)}</style><rect ${FULL} style="fill:var(--bg,var(--a,none))"/><g fill="var(--Ink)">${DISC}</g>`,
    ),
  ],
  ['dashes', svg(`<path d="M10 50H90" ${PEN} stroke-dasharray="10"/>`)],
  [
    'dashes by a stated length',
    svg(`<circle cx="50" cy="50" r="30" ${PEN} pathLength="100" stroke-dasharray="60 40"/>`),
  ],
  [
    'dots',
    svg(
      `<path d="M20 20h0M50 20zM80 20" ${PEN} stroke-linecap="round"/><path d="M10 60L90 90" ${PEN} stroke-linecap="square" stroke-dasharray="0 20"/>`,
    ),
  ],
  [
    'a transform about the shape’s own box',
    svg(
      '<rect x="10" y="25" width="40" height="10" style="transform-box:fill-box;transform-origin:center;transform:rotate(90deg)"/>',
    ),
  ],
  [
    'a media rule',
    svg(
      `<style>@media screen{.bg{display:none}}@media (prefers-color-scheme: dark){circle{fill:red}}</style><rect class="bg" ${FULL}/>${DISC}`,
    ),
  ],
  [
    'a stroke that does not scale',
    svg(`<path transform="scale(10)" d="M1 5H9" ${PEN} vector-effect="non-scaling-stroke"/>`),
  ],
  [
    'semicolons and braces in strings',
    svg(`<style>[id="};"]{fill:red}</style><g id="};" style="font-family:'a;fill:blue'">${DISC}</g>`),
  ],
  ['an id spelt as in an address', svg(`<defs><g id="a b">${DISC}</g></defs><use href="#a%20b"/>`)],
  [
    'what editors add',
    svg(
      `<g data-name="a" style="enable-background:new;isolation:isolate;mix-blend-mode:normal;marker:none">${DISC}</g>`,
    ),
  ],
])('reads %s', async (_, text) => {
  // At the file's own size, which is what a stroke that does not scale is measured at.
  expect(await compare(text, 1)).toEqual({ misread: 0, warnings: [] });
});

test.each([
  ['clip-path', `<rect ${FULL} style="clip-path:circle(30px)"/>`],
  [
    'marker',
    '<marker id="m" overflow="visible"><circle r="15"/></marker><path d="M20 20H60V60Z" marker-start="url(#m)"/>',
  ],
  ['filter', `<filter id="f"><feOffset dx="9"/></filter><g filter="url(#f)">${DISC}</g>`],
  ['mix-blend-mode', `<rect ${FULL} fill="red"/><g style="mix-blend-mode:screen">${DISC}</g>`],
  ['translate', `<g style="translate:20px">${DISC}</g>`],
  ['transform', `<g style="transform:translate3d(20px,0,0)">${DISC}</g>`],
  ['calc', '<rect height="50" style="width:calc(20px + 20px)"/>'],
  ['color-mix', `<g fill="color-mix(in srgb,red,blue)">${DISC}</g>`],
  ['background', `<style>svg{background:red}</style>${DISC}`],
  ['@media', `<style>@media (min-width:1px){circle{fill:red}}</style>${DISC}`],
  ['@supports', `<style>@supports (fill:red){circle{fill:red}}</style>${DISC}`],
  ['nested CSS', `<style>svg{circle{fill:red}}</style>${DISC}`],
  ['combinators', `<style>svg circle{fill:red}</style><defs><g id="a">${DISC}</g></defs><use href="#a"/>`],
  ['animation', '<circle cx="50" cy="50" r="20"><set attributeName="r" to="40"/></circle>'],
  [
    'foreignObject',
    `<foreignObject ${FULL}><p xmlns="http://www.w3.org/1999/xhtml" style="background:red;height:50px"/></foreignObject>`,
  ],
])('warns of %s, which changes the picture', async (word, body) => {
  const { misread, warnings } = await compare(svg(body));
  expect(misread).toBeGreaterThan(50);
  expect(warnings.join()).toContain(word);
});
