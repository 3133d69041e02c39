/**
 * Takes a layer's own fills out of sight and brings them back. They stay on the layer, hidden, so that
 * images, variables and paints that we know nothing about survive.
 */
import type { Journal } from './journal';
import { isText } from './kinds';
import { isInInstance, type Source } from './parts';
import { sameLook } from './same-look';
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
  /** Those above that one. */
  moreHashes?: string[];
  /** Whether the fills stay in sight under the images. */
  isShown?: boolean;
}

const hidden = (paints: readonly Paint[]): Paint[] => paints.map((paint) => ({ ...paint, visible: false }));
const isMixed = (node: Source): boolean => node.fills === figma.mixed || node.fillStyleId === figma.mixed;

/** Hides the fills, unless `isShown`, and lays the images on top. `before` is what an earlier result did to them. */
export function coverPaints(
  node: Source,
  images: readonly ImagePaint[],
  isShown: boolean,
  before: CoveredPaints | undefined,
  journal: Journal,
): CoveredPaints {
  const network = node.type === 'VECTOR' && isMixed(node) ? node.vectorNetwork : undefined;
  const regions =
    network?.regions?.map(({ fills, fillStyleId }) => ({ fills, fillStyleId })) ?? before?.regions;
  if (regions) checkRegions(node, isShown);
  if (network) journal.afterFailure(() => (node as VectorNode).setVectorNetworkAsync(network));
  const runs = runsUnder(node, before);
  for (const { present, own } of runs) {
    const paints = isShown ? own.paints : hidden(own.paints);
    paint(node, present, runs.length, [...paints, ...images], journal);
  }
  const [imageHash, ...more] = images.flatMap((image) => image.imageHash ?? []);
  return {
    runs: runs.map(({ own }) => own),
    regions,
    imageHash,
    moreHashes: more.length > 0 ? more : undefined,
    isShown: isShown || undefined,
  };
}

export function uncoverPaints(node: Source, covered: CoveredPaints, journal: Journal): void {
  const { regions } = covered;
  const runs = runsUnder(node, covered);
  // Regions that the user has painted since stay as they are.
  if (node.type === 'VECTOR' && isMixed(node)) return;
  if (regions) checkRegions(node, false);
  for (const { present, own } of runs) {
    paint(node, present, runs.length, own.paints, journal);
    if (own.styleId) journal.afterSuccess(() => setStyle(node, own, runs.length));
  }
  if (node.type !== 'VECTOR' || !regions) return;
  const network = node.vectorNetwork;
  const restored = network.regions?.map((region, i) => ({ ...region, ...regions[i] }));
  journal.afterSuccess(() => node.setVectorNetworkAsync({ ...network, regions: restored }));
}

/** What the layer's fills are when nothing covers them. Of a text in several colours, the first. */
export const ownFills = (node: Source, covered: CoveredPaints | undefined): readonly Paint[] =>
  runsUnder(node, covered)[0]?.own.paints ?? [];

/** The own fills of each run or region, if they are not all alike. */
export function ownPatches(
  node: Source,
  covered: CoveredPaints | undefined,
): (readonly Paint[])[] | undefined {
  const regions = node.type === 'VECTOR' && isMixed(node) ? node.vectorNetwork.regions : covered?.regions;
  if (!regions && !isMixed(node)) return undefined;
  const patches =
    regions?.map(({ fills = [] }) => fills) ?? runsUnder(node, covered).map(({ own }) => own.paints);
  return patches.some((paints) => !sameLook(paints, patches[0])) ? patches : undefined;
}

function checkRegions(node: Source, isShown: boolean): void {
  if (isInInstance(node))
    throw new Error(
      'This vector has several colours, which cannot be put back in an instance. Change it in the main component.',
    );
  if (isShown)
    throw new Error('This vector has several colours, which an image on top would wipe. Choose Vector.');
}

/** Each run as it is now, and as it would be without the result. Paints that the user has set since are its own. */
function runsUnder(node: Source, covered: CoveredPaints | undefined): { present: Run; own: Run }[] {
  if (!covered) return runsOf(node).map((run) => ({ present: run, own: run }));
  const ours = [covered.imageHash, ...(covered.moreHashes ?? [])];
  const cuts = isText(node) ? covered.runs.map((run) => run.start) : [];
  return runsOf(node)
    .flatMap((run) => cutAt(run, cuts))
    .map((present) => {
      const paints = present.paints.filter(
        (paint) => paint.type !== 'IMAGE' || !ours.includes(paint.imageHash ?? ''),
      );
      const matches = covered.runs.filter((old) =>
        sameLook(covered.isShown ? old.paints : hidden(old.paints), paints),
      );
      const old: Run | undefined =
        matches.find(({ start, end }) => start <= present.start && present.start < end) ?? matches[0];
      const areHidden = !covered.isShown && paints.every(({ visible }) => visible === false);
      // The present paints have the present colours of their variables.
      const shown = paints.map((paint, i) => ({
        ...paint,
        visible: old ? old.paints[i].visible : areHidden || paint.visible,
      }));
      return {
        present,
        own: { ...present, paints: shown, styleId: present.styleId || (old?.styleId ?? '') },
      };
    });
}

function runsOf(node: Source): Run[] {
  if (isText(node) && isMixed(node)) {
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
      end: isText(node) ? node.characters.length : 1,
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
  if (run.styleId) journal.afterFailure(() => setStyle(node, run, runCount));
  if (!isText(node) || runCount === 1) return setPaints(node, 'fills', paints, run.paints, journal);
  if (hasPattern(paints))
    throw new Error(
      'A part of this text has a pattern fill, which no plugin can put back. Give all of it one fill.',
    );
  node.setRangeFills(run.start, run.end, [...paints]);
  journal.onFailure(() => node.setRangeFills(run.start, run.end, [...run.paints]));
}

/** The style may have been deleted since. The paints are back by now, so that is no loss. */
async function setStyle(node: Source, { start, end, styleId }: Run, runCount: number): Promise<void> {
  if (!(await figma.getStyleByIdAsync(styleId))) return;
  if (isText(node) && runCount > 1) await node.setRangeFillStyleIdAsync(start, end, styleId);
  else await node.setFillStyleIdAsync(styleId);
}
