/** Reads a layer's outline and stroke, and notices when they change. */
import type { FilledPath } from '../worker/geometry/path';
import { centreLineOf } from './centre-line';
import type { Source } from './parts';
import type { Layer } from './protocol';

export type LayerGeometry = Pick<Layer, 'paths' | 'stroke' | 'revision'>;

const ALIGNMENTS = { CENTER: 'centre', INSIDE: 'inside', OUTSIDE: 'outside' } as const;
/** A hash reads this many characters at most, evenly spread: the sandbox is a slow interpreter. */
const HASHED = 4_000;

/** The geometry that the UI was last sent for each layer. */
const known = new Map<string, { revision: number; signature: string }>();
let lastRevision = 0;

export const pathsOf = (geometry: VectorPaths): FilledPath[] =>
  geometry.map(({ data, windingRule }) => ({
    data,
    rule: windingRule === 'EVENODD' ? 'evenodd' : 'nonzero',
  }));

const textOf = (paths: readonly FilledPath[]): string => paths.map(({ rule, data }) => rule + data).join();

export function strokeOf(node: Source): Layer['stroke'] {
  const band = node.strokes.length > 0 ? pathsOf(node.strokeGeometry) : [];
  if (band.length === 0) return undefined;
  return { paths: band, align: ALIGNMENTS[node.strokeAlign], line: centreLineOf(node, band[0].data) };
}

export function geometryOf(node: Source): LayerGeometry {
  const paths = pathsOf(node.fillGeometry);
  const stroke = strokeOf(node);
  const signature = `${node.width} ${node.height} ${textOf(paths)} ${stroke?.align ?? ''} ${textOf(stroke?.paths ?? [])}`;
  let entry = known.get(node.id);
  if (entry?.signature !== signature) known.set(node.id, (entry = { signature, revision: ++lastRevision }));
  return { paths, stroke, revision: entry.revision };
}

/** Tells one outline from another across runs. Strokes count only if the result stands on them. */
export function shapeHash({ paths, stroke }: LayerGeometry, withStroke: boolean): number {
  return hashOf(textOf(paths) + (withStroke && stroke ? stroke.align + textOf(stroke.paths) : ''));
}

/** How a layer is turned and flipped on the page, but for rounding. */
export const turnOf = ({ absoluteTransform: [[a, c], [b, d]] }: Source): string =>
  [a, b, c, d].map((part) => Math.round(1000 * part)).join();

export function hashOf(text: string): number {
  const stride = Math.ceil(text.length / HASHED);
  let hash = text.length;
  for (let i = 0; i < text.length; i += stride) hash = Math.imul(hash ^ text.charCodeAt(i), 16777619);
  return hash;
}
