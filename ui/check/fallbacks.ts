/** Remembers which probes have failed, and keeps results clear of what failed. */
import { signal } from '@preact/signals';
import type { ArtPath, Artwork } from '../../worker/artwork/artwork';
import type { IsolineDocument } from '../../worker/document/document';
import { allowGpu, Cancelled } from '../bridge/engine';
import { ask } from '../bridge/sandbox';
import { PROBE_NAMES, probeNamed, type Probe, type ProbeName } from './probes';

export const failedProbes = signal<readonly ProbeName[]>([]);

export function adoptFailures(names: readonly string[]): void {
  failedProbes.value = PROBE_NAMES.filter((name) => names.includes(name));
  allowGpu(!names.includes('WebGL2'));
}

/** Said before Apply, beside a count that may then not hold. */
export const fallbackWarning = (): string =>
  failedProbes.value.some((name) => 'isUsedBy' in probeNamed(name))
    ? 'A self-check failed here, so Apply may choose another output.'
    : '';

function partsOf(art: Artwork | ArtPath): (Artwork | ArtPath)[] {
  if (art.kind === 'group')
    return [art, ...[...art.children, ...(art.mask ? [art.mask] : [])].flatMap(partsOf)];
  return art.kind === 'path' && typeof art.paint === 'object' ? [art, art.paint] : [art];
}

async function obstaclesTo(document: IsolineDocument, artwork: Artwork): Promise<Probe[]> {
  if (failedProbes.peek().length === 0) return [];
  const parts = partsOf(artwork);
  const usage = {
    document,
    isDisplayP3: await ask('isDisplayP3'),
    parts,
    groups: parts.filter((part) => part.kind === 'group'),
    fills: parts.flatMap((part) => (part.kind === 'path' ? part.fills : [])),
  };
  return failedProbes
    .peek()
    .map(probeNamed)
    .filter((probe) => probe.isUsedBy?.(usage));
}

/** Other ways to make a result, the nearest first. `effect` completes "so this". */
function alternativesTo<Document extends IsolineDocument>(
  document: Document,
  isImageOnly: boolean,
): { document: Document; effect: string }[] {
  const as = (kind: 'vector' | 'image'): Document => ({ ...document, output: { ...document.output, kind } });
  const vectors = as('vector');
  const linear =
    document.kind === 'contour' && !document.gradients
      ? [{ document: { ...vectors, gradients: 'linear' }, effect: 'uses linear gradients only' }]
      : [];
  if (document.output.kind === 'vector') return [...linear, { document: as('image'), effect: 'is an image' }];
  return isImageOnly
    ? []
    : [vectors, ...linear.map((each) => each.document)].map((each) => ({
        document: each,
        effect: 'is made of vectors',
      }));
}

/** The result as it was asked for, or else the nearest that this Figma can show, with a sentence that says so. */
export async function resultThatWorks<Document extends IsolineDocument>(
  document: Document,
  artworkOf: (document: Document) => Promise<Artwork>,
  isImageOnly = false,
): Promise<{ document: Document; artwork: Artwork; remarks: string[] }> {
  const artwork = await artworkOf(document);
  const first = await obstaclesTo(document, artwork);
  let best = { document, artwork, effect: '', obstacles: first };
  for (const other of alternativesTo(document, isImageOnly)) {
    if (best.obstacles.length === 0) break;
    try {
      const made = await artworkOf(other.document);
      const obstacles = await obstaclesTo(other.document, made);
      if (obstacles.length < best.obstacles.length) best = { ...other, artwork: made, obstacles };
    } catch (error) {
      // Such as too many layers. The remark on what stays in the way covers it.
      if (error instanceof Cancelled) throw error;
    }
  }
  const avoided = first.find((probe) => !best.obstacles.includes(probe));
  const remarks = [
    ...(avoided ? [`This Figma cannot ${avoided.can}, so this ${best.effect}.`] : []),
    ...best.obstacles.map(
      ({ can, advice = 'Look the result over.' }) => `This Figma cannot ${can}. ${advice}`,
    ),
  ];
  return { document: best.document, artwork: best.artwork, remarks };
}
