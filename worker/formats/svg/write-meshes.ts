import { toHex, withAlpha, type Rgba } from '../../colour/rgba';
import type { MeshDocument } from '../../document/mesh';
import { boundsOf, growBox } from '../../geometry/box';
import { formatNumber } from '../../geometry/path';
import { sideOfNet } from '../../mesh/quad-net';
import { patchMeshes, type Block, type PatchedMesh } from '../patches/blocks';
import { svgFile } from './write-artwork';
import { escapeXml } from './xml';

/** Marks a group whose mesh gradients are the parts of one mesh. */
export const ONE_MESH = 'data-one-mesh';
/** On a part's gradient: the id of the grey one that holds its opacity, in the group's mask. */
export const OPACITY_TWIN = 'data-opacity';

const SAME_OPACITY = 0.0005;

const number = (value: number): string => formatNumber(value, 4);

/** Mesh gradients as Inkscape reads them. A mesh that is not plain rows and columns becomes several. */
export function meshesToSvg({ meshes, canvas }: MeshDocument, patched = patchMeshes(meshes, 'svg')): string {
  const definitions: string[] = [];
  const body = meshes.map(({ name, clip }, m) => {
    const label = name ? ` data-name="${escapeXml(name)}"` : '';
    const { blocks } = patched[m];
    const fading = paints(m, patched[m], definitions);
    const paths = (clip ?? []).map(
      ({ data, rule }) => `d="${escapeXml(data)}" fill-rule="${rule}" clip-rule="${rule}"`,
    );
    if (blocks.length === 1 && paths.length === 1)
      return `<path${label} fill="url(#mesh${m}-0)" ${paths[0]}/>`;
    if (clip)
      definitions.push(
        `<clipPath id="clip${m}">${paths.map((path) => `<path ${path}/>`).join('')}</clipPath>`,
      );
    const parts = blocks.map((block, b) => `<rect${label} ${boxRound([block])} fill="url(#mesh${m}-${b})"/>`);
    return `<g${label} ${ONE_MESH}="true"${clip ? ` clip-path="url(#clip${m})"` : ''}${fading}>\n${parts.join('\n')}\n</g>`;
  });
  return svgFile(canvas, definitions, body);
}

function boxRound(blocks: readonly Block[]): string {
  const { x, y, width, height } = growBox(boundsOf(blocks.flat(2).map(({ net }) => net)), 2);
  return `x="${number(x)}" y="${number(y)}" width="${number(width)}" height="${number(height)}"`;
}

/**
 * Defines a mesh's gradients, and returns the attribute that fades their group. Inkscape draws separate gradients
 * a pixel over each other, which would show if they were translucent. So they are opaque, and faded together.
 */
function paints(m: number, { blocks, isBicubic }: PatchedMesh, definitions: string[]): string {
  const alphas = blocks.flat(2).flatMap(({ colours }) => colours.map((colour) => colour[3]));
  const isOne = blocks.length === 1;
  const isEven = alphas.every((alpha) => Math.abs(alpha - alphas[0]) < SAME_OPACITY);
  blocks.forEach((block, b) => {
    const twin = isOne || isEven ? '' : ` ${OPACITY_TWIN}="opacity${m}-${b}"`;
    const attributes = `id="mesh${m}-${b}"${isBicubic ? ' type="bicubic"' : ''}${twin}`;
    definitions.push(meshGradient(attributes, block, (colour) => (isOne ? colour : withAlpha(colour, 1))));
  });
  if (isOne || isEven) return isOne ? '' : opacityAttribute('opacity', alphas[0]);
  const greys = blocks.map((block, b) => {
    definitions.push(
      meshGradient(`id="opacity${m}-${b}"`, block, ([, , , alpha]) => [alpha, alpha, alpha, 1]),
    );
    return `<rect ${boxRound([block])} fill="url(#opacity${m}-${b})"/>`;
  });
  definitions.push(
    `<mask id="mask${m}" maskUnits="userSpaceOnUse" ${boxRound(blocks)}>\n${greys.join('\n')}\n</mask>`,
  );
  return ` mask="url(#mask${m})"`;
}

const opacityAttribute = (name: string, alpha: number): string =>
  alpha < 1 - SAME_OPACITY ? ` ${name}="${formatNumber(alpha, 3)}"` : '';

function meshGradient(attributes: string, block: Block, shown: (colour: Rgba) => Rgba): string {
  const rows = block.map((row, r) => {
    const patches = row.map(({ net, colours }, c) => {
      const sides = [0, 1, 2, 3].filter((side) => !(side === 0 && r > 0) && !(side === 3 && c > 0));
      const stops = sides.map((side) => {
        const colour = shown(colours[side]);
        return `<stop path="C ${sideOfNet(net, side).slice(2).map(number).join(' ')}" stop-color="${toHex(colour)}"${opacityAttribute('stop-opacity', colour[3])}/>`;
      });
      return `<meshpatch>${stops.join('')}</meshpatch>`;
    });
    return `<meshrow>${patches.join('\n')}</meshrow>`;
  });
  const [x, y] = block[0][0].net;
  return `<meshgradient ${attributes} gradientUnits="userSpaceOnUse" x="${number(x)}" y="${number(y)}">\n${rows.join('\n')}\n</meshgradient>`;
}
