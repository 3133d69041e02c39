/**
 * Takes a layer's own fills out of sight and brings them back. They stay on the layer, hidden, so that
 * images, variables and paints that we know nothing about survive.
 */
import type { Journal } from './journal';
import type { Source } from './parts';
import { hasPattern, setPaints } from './set-paints';

/** A stretch of text with one list of fills; on other layers, the whole layer. */
export interface Run {
  start: number;
  end: number;
  paints: readonly Paint[];
  styleId: string;
}

export interface CoveredPaints {
  runs: Run[];
  /** A vector whose regions had fills of their own, which setting the layer's fills wipes. */
  regions?: Pick<VectorRegion, 'fills' | 'fillStyleId'>[];
  /** The image that was put on top. */
  imageHash?: string;
}

const hidden = (paints: readonly Paint[]): Paint[] => paints.map((paint) => ({ ...paint, visible: false }));
const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
const isMixed = (node: Source): boolean => node.fills === figma.mixed || node.fillStyleId === figma.mixed;

/** Fills can only be set on part of a text when its fonts are loaded. */
export async function prepareToPaint(node: Source, covered: CoveredPaints | undefined): Promise<void> {
  if (node.type !== 'TEXT' || !(isMixed(node) || (covered && covered.runs.length > 1))) return;
  if (node.hasMissingFont)
    throw new Error('This text has several colours and a missing font. Replace the font first.');
  await Promise.all(
    node.getRangeAllFontNames(0, node.characters.length).map((font) => figma.loadFontAsync(font)),
  );
}

/** Hides the fills, unless `before` says that they are hidden already, and lays the image on top. */
export function coverPaints(
  node: Source,
  image: ImagePaint | undefined,
  before: CoveredPaints | undefined,
  journal: Journal,
): CoveredPaints {
  const runs = runsOf(node);
  const hasRegions = node.type === 'VECTOR' && node.fills === figma.mixed;
  const network = hasRegions ? node.vectorNetwork : undefined;
  if (hasRegions && network) journal.onFailure(() => node.setVectorNetworkAsync(network));
  for (const run of runs) {
    const own = hidden(withoutImage(run.paints, before));
    paint(node, run, runs.length, image ? [...own, image] : own, journal);
  }
  const regions = network?.regions?.map(({ fills, fillStyleId }) => ({ fills, fillStyleId }));
  // Paints that the user has set or shown since are the ones to bring back.
  const kept = runs.flatMap((run) => {
    const own = withoutImage(run.paints, before);
    return before && same(own, hidden(own)) ? [] : [{ ...run, paints: own }];
  });
  return {
    runs: [...kept, ...(before?.runs ?? [])],
    regions: regions ?? before?.regions,
    imageHash: image?.imageHash ?? undefined,
  };
}

export function uncoverPaints(node: Source, covered: CoveredPaints, journal: Journal): void {
  const cuts = node.type === 'TEXT' ? covered.runs.map((run) => run.start) : [];
  const runs = runsOf(node).flatMap((run) => cutAt(run, cuts));
  for (const run of runs) {
    const own = withoutImage(run.paints, covered);
    const matches = covered.runs.filter((old) => same(hidden(old.paints), own));
    const original: Run | undefined =
      matches.find((old) => old.start <= run.start && run.start < old.end) ?? matches[0];
    const isAllHidden = own.every((paint) => paint.visible === false);
    const paints =
      original?.paints ?? (isAllHidden ? own.map((paint) => ({ ...paint, visible: true })) : own);
    paint(node, run, runs.length, paints, journal);
    if (original?.styleId) journal.onSuccess(() => setStyle(node, run, runs.length, original.styleId));
  }
  const { regions } = covered;
  if (node.type !== 'VECTOR' || !regions) return;
  const network = node.vectorNetwork;
  const restored = network.regions?.map((region, i) => ({ ...region, ...regions[i] }));
  journal.onSuccess(() => node.setVectorNetworkAsync({ ...network, regions: restored }));
}

/** What the layer's fills are when nothing covers them. Of a text in several colours, the first. */
export function ownFills(node: Source, covered: CoveredPaints | undefined): readonly Paint[] {
  const paints = withoutImage(runsOf(node)[0]?.paints ?? [], covered);
  return covered?.runs.find((old) => same(hidden(old.paints), paints))?.paints ?? paints;
}

const withoutImage = (paints: readonly Paint[], covered: CoveredPaints | undefined): Paint[] =>
  paints.filter((paint) => !(paint.type === 'IMAGE' && covered?.imageHash === paint.imageHash));

function runsOf(node: Source): Run[] {
  if (node.type === 'TEXT' && isMixed(node)) {
    const segments = node.getStyledTextSegments(['fills', 'fillStyleId']);
    return segments.map(({ start, end, fills, fillStyleId }) => ({
      start,
      end,
      paints: fills,
      styleId: fillStyleId,
    }));
  }
  const { fills, fillStyleId } = node;
  const regions = node.type === 'VECTOR' && fills === figma.mixed ? node.vectorNetwork.regions : undefined;
  return [
    {
      start: 0,
      end: node.type === 'TEXT' ? node.characters.length : 1,
      paints: fills === figma.mixed ? (regions ?? []).flatMap((region) => region.fills ?? []) : fills,
      styleId: fillStyleId === figma.mixed ? '' : fillStyleId,
    },
  ];
}

function cutAt(run: Run, cuts: readonly number[]): Run[] {
  const inner = [...new Set(cuts)].filter((cut) => cut > run.start && cut < run.end).sort((a, b) => a - b);
  return [run.start, ...inner].map((start, i) => ({ ...run, start, end: inner[i] ?? run.end }));
}

function paint(node: Source, run: Run, runCount: number, paints: readonly Paint[], journal: Journal): void {
  // Steps are taken back last first, so the style returns after the paints.
  if (run.styleId) journal.onFailure(() => setStyle(node, run, runCount, run.styleId));
  if (node.type !== 'TEXT' || runCount === 1) return setPaints(node, 'fills', paints, run.paints, journal);
  if (hasPattern(paints))
    throw new Error(
      'A part of this text has a pattern fill, which no plugin can put back. Give all of it one fill.',
    );
  node.setRangeFills(run.start, run.end, [...paints]);
  journal.onFailure(() => node.setRangeFills(run.start, run.end, [...run.paints]));
}

/** The style may have been deleted since. The paints are back by now, so that is no loss. */
async function setStyle(node: Source, run: Run, runCount: number, styleId: string): Promise<void> {
  if (!(await figma.getStyleByIdAsync(styleId))) return;
  if (node.type === 'TEXT' && runCount > 1) await node.setRangeFillStyleIdAsync(run.start, run.end, styleId);
  else await node.setFillStyleIdAsync(styleId);
}
