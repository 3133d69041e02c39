// Every look on five kinds of shape, applied by the plugin in the playground and drawn from its canvas.
import { LOOKS } from '../worker/document/looks';
import { encodePng } from '../worker/formats/png';
import { drawn, image, svg, word } from './sheets';

const CELL = { width: 190, height: 124 };
const NAMES = ['Word', 'Script', 'Icon', 'Button', 'Star'];
const CAPTION = 120;
const ON_LIGHT = ['Candy', 'Sticker', 'Emboss', 'Feather', 'Topographic steps'];
const SHEET_ROW = { x: 0, y: 0, width: NAMES.length * CELL.width, height: CELL.height };

function addShapes({ scene, vectorFrom }, { names, cell }) {
  const fills = [
    { type: 'SOLID', visible: true, opacity: 1, blendMode: 'NORMAL', color: { r: 0.3, g: 0.38, b: 0.96 } },
  ];
  const disc = (x, y, r) => {
    const k = 0.5523 * r;
    return `M${x + r} ${y}C${x + r} ${y + k} ${x + k} ${y + r} ${x} ${y + r}C${x - k} ${y + r} ${x - r} ${y + k} ${x - r} ${y}C${x - r} ${y - k} ${x - k} ${y - r} ${x} ${y - r}C${x + k} ${y - r} ${x + r} ${y - k} ${x + r} ${y}Z`;
  };
  const round = (count, point) =>
    Array.from({ length: count }, (_, i) => point((2 * Math.PI * i) / count, i));
  const holes = round(5, (turn) => disc(44 + 25 * Math.sin(turn), 44 - 25 * Math.cos(turn), 9.5));
  const reel = vectorFrom(disc(44, 44, 44) + holes.join(''), [1, 0, 0, 1, 0, 0]);
  const star = round(10, (turn, i) =>
    [Math.sin(turn), -Math.cos(turn)].map((v) => 50 + v * (i % 2 ? 23 : 50)),
  );
  const shapes = [
    ['TEXT', { characters: 'Sale', fontSize: 76 }],
    ['TEXT', { characters: 'hello', fontSize: 68, fontName: { family: 'Pacifico', style: 'Regular' } }],
    ['VECTOR', { ...reel, paths: reel.paths.map((path) => ({ ...path, windingRule: 'EVENODD' })) }],
    ['RECTANGLE', { width: 150, height: 52, cornerRadius: 16 }],
    ['VECTOR', vectorFrom(`M${star.flat().join(' ')}Z`, [1, 0, 0, 1, 0, 0])],
  ];
  return shapes.map(([type, state], i) => {
    const id = scene.add(type, scene.page, { ...state, name: names[i], fills });
    const { width, height } = scene.get(id);
    const [x, y] = [(i + 0.5) * cell.width - width / 2, (cell.height - height) / 2].map(Math.round);
    scene.update(id, { matrix: [1, 0, 0, 1, x, y] });
    return id;
  });
}

/** A look's row as PNG. An image is made at the scale that it is seen at. */
async function rowOf(playground, name, scale) {
  await playground.start(addShapes, { names: NAMES, cell: CELL });
  await playground.click(`${name} look`);
  if (await playground.ui.getByRole('radiogroup', { name: 'Scale' }).isVisible())
    await playground.choose('Scale', `${scale}×`);
  const said = await playground.perform('Apply');
  if (said !== `Applied to ${NAMES.length} layers.`) throw new Error(`${name}: ${said}`);
  return encodePng(await playground.pixels(SHEET_ROW, scale));
}

export async function lookSheet(playground, scale) {
  const [width, height] = [CAPTION + SHEET_ROW.width, CELL.height];
  const rows = [];
  for (const [i, { name }] of LOOKS.entries()) {
    const [paper, ink] = ON_LIGHT.includes(name) ? ['#e6e8f0', '#555a6e'] : ['#14121f', '#9aa0b4'];
    rows.push(`<g transform="translate(0 ${i * height})" image-rendering="optimizeSpeed">
      <rect width="${width}" height="${height}" fill="${paper}"/>
      <g fill="${ink}">${word(name, 12, 'Inter', 14, height / 2 + 4)}</g>
      ${image(await rowOf(playground, name, scale), { ...SHEET_ROW, x: CAPTION })}</g>`);
  }
  return drawn(svg({ width, height: rows.length * height }, rows.join('')), scale);
}
