// Every look on five kinds of shape, applied by the plugin in the playground and drawn from its canvas.
import { Resvg } from '@resvg/resvg-js';
import { textPath } from '../test/support/glyphs';
import { LOOKS } from '../worker/document/looks';
import { encodePng } from '../worker/formats/png';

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

/** For each look, its name and the pixels of its row at each scale. An image is made at the scale it is seen at. */
async function lookRows(playground, scales) {
  const rows = [];
  for (const { name } of LOOKS) {
    await playground.start(addShapes, { names: NAMES, cell: CELL });
    await playground.click(`${name} look`);
    const isImage = await playground.ui.getByRole('radiogroup', { name: 'Scale' }).isVisible();
    const pictures = [];
    for (const scale of scales) {
      if (isImage) await playground.choose('Scale', `${scale}×`);
      const said = await playground.perform('Apply');
      if (said !== `Applied to ${NAMES.length} layers.`) throw new Error(`${name}: ${said}`);
      pictures.push(await playground.pixels(SHEET_ROW, scale));
    }
    rows.push({ name, pictures });
  }
  return rows;
}

/** One picture for each scale. */
export async function lookSheets(playground, scales) {
  const rows = await lookRows(playground, scales);
  const [width, height] = [CAPTION + SHEET_ROW.width, CELL.height];
  return scales.map((scale, k) => {
    const body = rows.map(({ name, pictures }, i) => {
      const [paper, ink] = ON_LIGHT.includes(name) ? ['#e6e8f0', '#555a6e'] : ['#14121f', '#9aa0b4'];
      const png = Buffer.from(encodePng(pictures[k])).toString('base64');
      return `<g transform="translate(0 ${i * height})"><rect width="${width}" height="${height}" fill="${paper}"/>
        <path transform="translate(14 ${height / 2 - 8})" fill="${ink}" d="${textPath(name, 12, 'Inter')}"/>
        <image x="${CAPTION}" width="${SHEET_ROW.width}" height="${height}" image-rendering="optimizeSpeed" href="data:image/png;base64,${png}"/></g>`;
    });
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${rows.length * height}">${body.join('')}</svg>`;
    return new Resvg(svg, {
      font: { loadSystemFonts: false },
      fitTo: { mode: 'zoom', value: scale },
    }).render();
  });
}
