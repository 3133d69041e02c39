// The README's picture and the plugin's cover: our logo and some words, each dressed in the panel as a user would.
import fs from 'node:fs';
import { encodePng } from '../worker/formats/png';
import { caption, drawn, image, svg } from './sheets';

const LOGO = { file: 'docs/logo.svg', width: 280, height: 260 };
const [NIGHT, INK] = ['#14121f', '#a9adc2'];

async function apply(playground) {
  if (await playground.ui.getByRole('radiogroup', { name: 'Scale' }).isVisible())
    await playground.choose('Scale', '4×');
  const said = await playground.perform('Apply');
  if (!/^Applied to [^.]*\.$/.test(said)) throw new Error(said);
}

/** A box of the page as an SVG image, centred on a point. It is drawn at its final size, as resvg shrinks coarsely. */
async function placed(playground, box, zoom, x, y) {
  const pixels = await playground.pixels(box, zoom, 3);
  const { width, height } = pixels;
  return image(encodePng(pixels), {
    x: Math.round(x - width / 2),
    y: Math.round(y - height / 2),
    width,
    height,
  });
}

/** Drops the logo on an empty page. Resolves to its box. */
async function dropLogo(playground) {
  await playground.reset({ hasSamples: false });
  await playground.page.locator('main').evaluate(
    (stage, text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], 'logo.svg'));
      stage.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
    },
    fs.readFileSync(LOGO.file, 'utf8'),
  );
  await playground.page.getByRole('button', { name: 'basket' }).waitFor();
  await playground.settle();
  const id = await playground.idOf('logo.svg');
  const [x, y] = await playground.run(({ scene }, id) => scene.get(id).matrix.slice(4), id);
  return { x, y, width: LOGO.width, height: LOGO.height };
}

const DRESSES = {
  async 'Soft form, gloss'(playground) {
    await playground.click('Emboss look');
    await playground.click('Auto');
    await playground.choose('Material', 'Gloss');
    await playground.unfold('More light');
    await playground.type('Altitude value', '45');
  },
  async 'Meshes, palette and shading'(playground) {
    await playground.openMeshTab();
    await playground.click('Convert');
    await playground.click('Candy');
    await playground.type('Shading value', '70');
  },
  'Polished gold': (playground) => playground.click('Polished gold look'),
};

/** Without a dress it stays as it is drawn. */
async function logoIn(playground, dress, ...place) {
  const box = await dropLogo(playground);
  if (dress) {
    await dress(playground);
    await playground.settle();
    await apply(playground);
  }
  return placed(playground, box, ...place);
}

const VIOLET = {
  type: 'SOLID',
  visible: true,
  opacity: 1,
  blendMode: 'NORMAL',
  color: { r: 0.42, g: 0.24, b: 0.88 },
};
/** In ems: from the middle of a line's box down to its baseline. */
const BASELINE = { Inter: 0.364, Pacifico: 0.425 };

/** Centred on `x`, and standing on `y`. */
async function wordIn(playground, [look, characters, family, fontSize], x, y) {
  await playground.reset({ hasSamples: false });
  const fontName = { family, style: family === 'Inter' ? 'Bold' : 'Regular' };
  const text = { name: 'Word', characters, fontSize, fontName, fills: [VIOLET] };
  const id = await playground.start(({ scene }, text) => scene.add('TEXT', scene.page, text), text);
  const { width, height } = await playground.run(({ scene }, id) => scene.get(id), id);
  await playground.click(`${look} look`);
  await apply(playground);
  const margin = fontSize / 2;
  const box = { x: -margin, y: -margin, width: width + 2 * margin, height: height + 2 * margin };
  return placed(playground, box, 1, x, y - BASELINE[family] * fontSize);
}

const WORDS = [
  ['Chrome', 'chrome', 'Inter', 72],
  ['Candy', 'candy', 'Pacifico', 88],
  ['Neon tube', 'neon', 'Pacifico', 100],
  ['Sticker', 'sticker', 'Inter', 70],
  ['Topographic steps', 'steps', 'Inter', 82],
];

export async function hero(playground) {
  const body = [`<rect width="100%" height="100%" fill="${NIGHT}"/>`];
  for (const [i, [name, dress]] of [['Before'], ...Object.entries(DRESSES)].entries()) {
    const x = 215 + 390 * i;
    body.push(await logoIn(playground, dress, 1.3, x, 194), caption(name, 19, x, 396, INK));
  }
  for (const [i, word] of WORDS.entries()) body.push(await wordIn(playground, word, 185 + 308 * i, 540));
  return drawn(svg({ width: 1600, height: 620 }, body.join(''))).asPng();
}

/** Older listings crop a cover to 1920 x 960, so the rows above and below that hold only the ground. */
export async function cover(playground) {
  const body = [
    `<radialGradient id="ground" cy="0.3" r="0.8"><stop stop-color="#2c1d5c"/><stop offset="1" stop-color="${NIGHT}"/></radialGradient>`,
    '<rect width="100%" height="100%" fill="url(#ground)"/>',
    await wordIn(playground, ['Polished gold', 'Isoline', 'Pacifico', 260], 950, 355),
    caption('Contour gradients and gradient meshes, on any shape', 46, 960, 460, '#ece9ff'),
  ];
  for (const [i, dress] of Object.values(DRESSES).entries())
    body.push(await logoIn(playground, dress, 1.8, 400 + 560 * i, 765));
  return drawn(svg({ width: 1920, height: 1080 }, body.join(''))).asPng();
}
