/** The layers that the playground starts with. */
import type * as Figma from '@figma/plugin-typings/plugin-api-standalone';
import { hex } from '../../worker/colour/rgba';
import { multiply, translation, type Matrix } from '../../worker/geometry/matrix';
import { samplePhoto } from './sample-photo';
import { mapNetwork, normalised, pathsOfNetwork, transformPaths } from './stand-in/geometry';
import { storeImage } from './stand-in/images';
import type { Scene } from './stand-in/scene';
import { solid, type NodeState } from './stand-in/state';

const fill = (colour: string): Figma.Paint[] => {
  const [r, g, b] = hex(colour);
  return [solid(r, g, b)];
};

/** The properties of a vector with this SVG path data, placed by `matrix`. */
export function vectorFrom(
  data: string,
  matrix: Matrix,
  windingRule: Figma.WindingRule = 'NONZERO',
): Partial<NodeState> {
  const { paths, box } = normalised(transformPaths(translation(0, 0), [{ windingRule, data }]));
  return {
    paths,
    width: box.width,
    height: box.height,
    matrix: multiply(matrix, translation(box.x, box.y)),
    strokes: [],
  };
}

export function imageLayer(scene: Scene, bytes: Uint8Array<ArrayBuffer>): Partial<NodeState> {
  const imageHash = storeImage(scene, bytes);
  const { width, height } = scene.images.get(imageHash) ?? { width: 1, height: 1 };
  return {
    width,
    height,
    fills: [{ type: 'IMAGE', visible: true, opacity: 1, blendMode: 'NORMAL', scaleMode: 'FILL', imageHash }],
  };
}

const circle = (x: number, y: number, r: number): string =>
  `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0Z`;

const BLOSSOM = Array.from({ length: 7 }, (_, i) => {
  const angle = (2 * Math.PI * i) / 6;
  return `${i === 0 ? 'M' : 'A33 33 0 1 1'} ${80 + 50 * Math.cos(angle)} ${84 + 50 * Math.sin(angle)}`;
}).join('');

const PALETTE =
  'M76 0C34 0 0 32 0 74C0 116 32 148 72 148C86 148 92 140 92 130C92 118 82 114 82 104C82 96 88 92 98 92H118C138 92 152 80 152 62C152 26 118 0 76 0Z' +
  [circle(32, 76, 12), circle(48, 40, 12), circle(86, 28, 12), circle(119, 52, 12)].join('');

/** A leaf drawn as a network: four regions that share their veins. */
function leafNetwork(): Figma.VectorNetwork {
  const vertices = [
    [0, 130],
    [120, 0],
    [56, 66],
    [14, 36],
    [100, 104],
  ].map(([x, y]) => ({ x, y }));
  const segments = [
    [0, 2, 14, -22, -20, 20],
    [2, 1, 20, -20, -24, 20],
    [0, 3, -6, -34, -18, 26],
    [3, 1, 20, -28, -42, 2],
    [1, 4, 6, 40, 22, -26],
    [4, 0, -22, 26, 38, 4],
    [2, 3, -16, -6, 10, 12],
    [2, 4, 16, 8, -10, -14],
  ].map(([start, end, ax, ay, bx, by]) => ({
    start,
    end,
    tangentStart: { x: ax, y: ay },
    tangentEnd: { x: bx, y: by },
  }));
  const region = (loop: number[], colour: string): Figma.VectorRegion => ({
    windingRule: 'NONZERO',
    loops: [loop],
    fills: fill(colour),
    fillStyleId: '',
  });
  return {
    vertices,
    segments,
    regions: [
      region([0, 6, 2], '#3f9b4a'),
      region([1, 3, 6], '#b4dc50'),
      region([1, 4, 7], '#63b84a'),
      region([0, 7, 5], '#1d6b45'),
    ],
  };
}

export async function addSamples(scene: Scene): Promise<void> {
  const { page } = scene;
  const shadow: Figma.Effect = {
    type: 'DROP_SHADOW',
    color: { r: 0, g: 0, b: 0, a: 0.22 },
    offset: { x: 0, y: 6 },
    radius: 16,
    spread: 0,
    visible: true,
    blendMode: 'NORMAL',
  };

  scene.add('TEXT', page, {
    name: 'Headline',
    characters: 'Isoline',
    fontSize: 92,
    tracking: -0.02,
    fills: fill('#4b3fd1'),
  });
  scene.add('TEXT', page, {
    name: 'Script',
    characters: 'hello',
    fontName: { family: 'Pacifico', style: 'Regular' },
    fontSize: 92,
    matrix: translation(336, 0),
    fills: fill('#e0357b'),
  });

  const blossom = scene.add('VECTOR', page, {
    name: 'Blossom',
    ...vectorFrom(`${BLOSSOM}Z`, translation(10, 140)),
    fills: fill('#ff8a5c'),
  });
  scene.add('VECTOR', page, {
    name: 'Icon with holes',
    ...vectorFrom(PALETTE, translation(200, 150), 'EVENODD'),
    fills: fill('#0a84c9'),
  });
  const moon = scene.add('BOOLEAN_OPERATION', page, {
    name: 'Boolean',
    ...vectorFrom('M72 0A72 72 0 1 0 144 72A56.92 56.92 0 1 1 72 0Z', translation(384, 152)),
    fills: fill('#f5b92e'),
    expanded: false,
  });
  scene.add('ELLIPSE', moon, { width: 144, height: 144, matrix: translation(384, 152) });
  scene.add('ELLIPSE', moon, { width: 113.84, height: 113.84, matrix: translation(417.08, 149.08) });

  const card = scene.add('FRAME', page, {
    name: 'Card',
    width: 250,
    height: 166,
    matrix: translation(0, 340),
    cornerRadius: 20,
    effects: [shadow],
    layoutMode: 'VERTICAL',
    padding: 22,
    itemSpacing: 18,
  });
  scene.add('TEXT', card, { name: 'Title', characters: 'Night\nswim', fontSize: 28, fills: fill('#1c1c28') });
  scene.add('RECTANGLE', card, {
    name: 'Button',
    height: 36,
    cornerRadius: 18,
    layoutAlign: 'STRETCH',
    fills: fill('#4b3fd1'),
  });
  scene.add('RECTANGLE', page, {
    name: 'Photo',
    ...imageLayer(scene, await samplePhoto()),
    width: 249,
    height: 166,
    matrix: translation(282, 340),
  });

  scene.add('FRAME', page, { name: 'Empty frame', width: 200, height: 136, matrix: translation(0, 546) });
  const { paths, box } = normalised(pathsOfNetwork(leafNetwork()));
  const network = mapNetwork(leafNetwork(), 1, 1, -box.x, -box.y);
  scene.add('VECTOR', page, {
    name: 'Leaf network',
    paths,
    network,
    width: box.width,
    height: box.height,
    matrix: translation(232, 548),
    strokes: [],
  });
  scene.add('VECTOR', page, {
    name: 'Open path',
    ...vectorFrom('M0 100C10 0 60 -20 66 46S120 120 130 10', translation(392, 560)),
    strokes: fill('#8a5cf5'),
    strokeWeight: 22,
  });

  scene.select([blossom]);
  scene.forgetHistory();
}
