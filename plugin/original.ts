/** What is stored beside the document: all that is needed to give the layer back as it was. */
import { ownFills, type CoveredPaints, type Run } from './cover-paints';
import { ownStrokes, type CoveredStrokes } from './cover-strokes';
import { artOf, wrapperOf, type Source } from './parts';
import { readText } from './storage';
import type { Handover } from './wrapper';

export interface Original {
  version: 1;
  /** Each is missing if the result leaves it in sight. */
  paints?: CoveredPaints;
  strokes?: CoveredStrokes;
  /** Whether the result is made of layers. */
  hasArt: boolean;
  handover?: Handover;
  /** A hash of the geometry that the result was made for. */
  shape?: number;
  /** How the layer was turned, if the result's light is fixed to the page. */
  turn?: string;
  /** `stroke` if any part of it stands on the stroke. */
  on?: 'fill' | 'stroke';
  /** Where its art lies, to find that if it is ungrouped. If missing, art on a stroke is above and any other below. */
  sides?: Side[];
}

export type Side = 'below' | 'above';

export function storedArt(source: Source, { hasArt, on, sides }: Original): SceneNode[] {
  const above = sides?.map((side) => side === 'above') ?? [on === 'stroke'];
  return hasArt ? [...new Set(above.flatMap((isAbove) => artOf(source, isAbove)))] : [];
}

export function originalOf(source: Source): Original | undefined {
  const text = readText(source, 'original');
  if (text === '') return undefined;
  let record: Original | null = null;
  try {
    record = JSON.parse(text ?? '') as Original | null;
  } catch {
    // Damaged, and treated so below.
  }
  if (record && record.version > 1)
    throw new Error('This was made with a newer Isoline. Update Isoline to change it.');
  if (record && isWhole(record)) return record;
  // The paints themselves are still on the layer, hidden, and the wrapper has the effects.
  const handover: Handover | undefined = wrapperOf(source) && {
    effects: [],
    effectStyleId: '',
    opacity: 1,
    blendMode: 'PASS_THROUGH',
  };
  return { version: 1, paints: { runs: [] }, hasArt: true, handover };
}

const isList = (value: unknown): boolean => Array.isArray(value);

const isWhole = ({ hasArt, paints, strokes, handover }: Original): boolean =>
  typeof hasArt === 'boolean' &&
  (!paints || (isList(paints.runs) && paints.runs.every((run: Run | null) => isList(run?.paints)))) &&
  (!strokes || isList(strokes.paints)) &&
  (!handover || isList(handover.effects));

/** The layer's own paints, whether or not a result covers them. */
export function ownPaints(source: Source, on: 'fill' | 'stroke'): readonly Paint[] {
  const original = originalOf(source);
  return on === 'fill' ? ownFills(source, original?.paints) : ownStrokes(source, original?.strokes).paints;
}
