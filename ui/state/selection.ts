import { signal } from '@preact/signals';
import type { Layer } from '../../plugin/protocol';
import type { IsolineDocument } from '../../worker/document/document';
import { readJoined } from '../../worker/mesh/join-rims';
import { messageOf } from '../../worker/errors';

export interface Target extends Layer {
  /** What was applied to it before. */
  document?: IsolineDocument;
  /** Whether `paths` is its stroke's outline, in place of its fill's. */
  isOnStroke?: boolean;
}

/** Undefined until the sandbox has reported. */
export const selection = signal<Target[] | undefined>(undefined);

let reported: Layer[] | undefined;
/** By layer: the stored document that holds an old value of a variable. */
let recoloured = new Map<string, string | undefined>();

/** The results of these layers are out of date, until their documents change. */
export function markRecoloured(targets: readonly Target[]): void {
  if (targets.length === 0 && recoloured.size === 0) return;
  recoloured = new Map(targets.map(({ id, result }) => [id, result?.document]));
  if (reported) receiveSelection(reported);
}

const withMark = (layer: Layer): Layer =>
  layer.result?.document && recoloured.get(layer.id) === layer.result.document
    ? { ...layer, result: { ...layer.result, isStale: true } }
    : layer;

/** Ignores a report that changes nothing: every edit to the page brings one. */
export function receiveSelection(layers: Layer[]): void {
  reported = layers;
  const before = new Map(selection.peek()?.map((target) => [target.id, target]));
  const summary = ({
    revision,
    paintHash,
    name,
    transform,
    imageOnly,
    result,
    opacity,
    joined,
    paints,
    backdrop,
  }: Layer): string =>
    [
      revision,
      paintHash,
      name,
      transform,
      imageOnly,
      !result,
      result?.isStale,
      opacity,
      joined?.isOutdated,
      paints?.fill?.hash,
      backdrop,
    ].join();
  const targets = layers.map(withMark).map((layer) => {
    const old = before.get(layer.id);
    if (!old || old.result?.document !== layer.result?.document) return targetOf(layer);
    if (!old.document && old.result) return summary(old) === summary(layer) ? old : targetOf(layer);
    return summary(old) === summary(layer) && old.problem === layer.problem
      ? old
      : { ...layer, document: old.document };
  });
  const old = selection.peek();
  if (old?.length !== targets.length || targets.some((target, i) => target !== old[i]))
    selection.value = targets;
}

/** A document that cannot be read makes its layer unusable, so that it is never overwritten. */
export function targetOf(layer: Layer): Target {
  if (!layer.result) return layer;
  try {
    if (layer.result.document === undefined)
      throw new Error('The Isoline data is damaged: a part of it is missing.');
    return { ...layer, document: readJoined(layer.result.document) };
  } catch (error) {
    return { ...layer, lacksArea: false, problem: `${messageOf(error)} The layer is left as it is.` };
  }
}
