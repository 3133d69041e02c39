import { toHex } from '../../colour/rgba';
import type { MeshDocument } from '../../document/mesh';
import { boundsOf, growBox } from '../../geometry/box';
import { formatNumber } from '../../geometry/path';
import { sideOfNet } from '../../mesh/quad-net';
import { bilinearBlocks, type Block } from '../bilinear-patches';
import { svgFile } from './write-artwork';
import { escapeXml } from './xml';

/** Marks a group whose mesh gradients are the parts of one mesh. Read apart, they would show seams. */
export const ONE_MESH = 'data-one-mesh';

const number = (value: number): string => formatNumber(value, 4);

/** Mesh gradients as Inkscape reads them. A mesh that is not plain rows and columns becomes several. */
export function meshesToSvg({ meshes, canvas }: MeshDocument): string {
  const definitions: string[] = [];
  const blocksOf = bilinearBlocks(meshes, 'coons');
  const body = meshes.map(({ name, clip }, m) => {
    const label = name ? ` data-name="${escapeXml(name)}"` : '';
    const fills = blocksOf[m].map((block, b) => {
      definitions.push(meshGradient(`mesh${m}-${b}`, block));
      return `fill="url(#mesh${m}-${b})"`;
    });
    const paths = (clip ?? []).map(
      ({ data, rule }) => `d="${escapeXml(data)}" fill-rule="${rule}" clip-rule="${rule}"`,
    );
    if (fills.length === 1 && paths.length === 1) return `<path${label} ${fills[0]} ${paths[0]}/>`;
    if (clip)
      definitions.push(
        `<clipPath id="clip${m}">${paths.map((path) => `<path ${path}/>`).join('')}</clipPath>`,
      );
    const boxes = blocksOf[m].map((block, b) => {
      const { x, y, width, height } = growBox(boundsOf(block.flat().map(({ net }) => net)), 2);
      return `<rect${label} x="${number(x)}" y="${number(y)}" width="${number(width)}" height="${number(height)}" ${fills[b]}/>`;
    });
    return `<g${label} ${ONE_MESH}="true"${clip ? ` clip-path="url(#clip${m})"` : ''}>\n${boxes.join('\n')}\n</g>`;
  });
  return svgFile(canvas, definitions, body);
}

function meshGradient(id: string, block: Block): string {
  const rows = block.map((row, r) => {
    const patches = row.map(({ net, colours }, c) => {
      const sides = [0, 1, 2, 3].filter((side) => !(side === 0 && r > 0) && !(side === 3 && c > 0));
      const stops = sides.map((side) => {
        const opacity =
          colours[side][3] < 0.9995 ? ` stop-opacity="${formatNumber(colours[side][3], 3)}"` : '';
        return `<stop path="C ${sideOfNet(net, side).slice(2).map(number).join(' ')}" stop-color="${toHex(colours[side])}"${opacity}/>`;
      });
      return `<meshpatch>${stops.join('')}</meshpatch>`;
    });
    return `<meshrow>${patches.join('\n')}</meshrow>`;
  });
  const [x, y] = block[0][0].net;
  return `<meshgradient id="${id}" gradientUnits="userSpaceOnUse" x="${number(x)}" y="${number(y)}">\n${rows.join('\n')}\n</meshgradient>`;
}
