/** The other selected layers, and the edited one's own stroke: what the stage shows round the mesh. */
import type { Remote } from 'comlink';
import type { MeshDocument } from '../../../worker/document/mesh';
import type { Engine } from '../../../worker/engine/engine';
import type { Neighbour, Scenery, SurroundingPictures } from '../../../worker/engine/surroundings';
import { invert, multiply } from '../../../worker/geometry/matrix';
import { withEngine } from '../../bridge/engine';
import type { Target } from '../../state/selection';
import { pictureOfLayer } from '../layer-pictures';
import { meshTargets, sessionOf } from '../sessions';

type View = Parameters<Engine['surroundings']['draw']>[2];

/** In pixels, for a layer that has no mesh and is no flat colour. */
const PICTURE_SIDE = 512;

/** A layer, and its mesh if that is to be drawn. */
export interface Subject {
  target: Target;
  document?: MeshDocument;
}

/** What the worker was last sent. A new worker has nothing. */
let sent: { engine: Remote<Engine>; subjects: Map<string, Subject> } | undefined;

/** Bottom first, and none if there is nothing to show but the mesh. Reads the signals that they depend on. */
export function subjectsRound(active: Target | undefined): Subject[] {
  const targets = meshTargets.value;
  if (!active || (targets.length < 2 && !active.paints?.stroke)) return [];
  return targets.map((target) => {
    const session = target.id === active.id ? undefined : sessionOf(target);
    const present = session?.history.present.value;
    const isAsConverted = !target.result && present === session?.applied.value;
    return { target, document: isAsConverted && target.paints?.fill?.isFlat ? undefined : present };
  });
}

async function fillOf({ target, document }: Subject): Promise<Scenery['fill']> {
  const paint = target.paints?.fill;
  if (document) return { document };
  if (target.problem || (!target.result && (!paint || paint.isFlat))) return paint;
  return pictureOfLayer(target, 'paint', PICTURE_SIDE);
}

export function drawSurroundings(
  subjects: readonly Subject[],
  active: Target,
  view: View,
): Promise<SurroundingPictures> {
  return withEngine(async (engine) => {
    const old = sent?.engine === engine ? sent.subjects : undefined;
    const layers: Neighbour[] = [];
    const now = new Map<string, Subject>();
    for (const subject of subjects) {
      const { id, paths, stroke, paints, transform, opacity = 1 } = subject.target;
      const isActive = id === active.id;
      const before = old?.get(id);
      const isKnown = before?.target === subject.target && before.document === subject.document;
      // The edited layer goes without its fill, so it is sent again once it is a neighbour.
      if (!isActive) now.set(id, subject);
      layers.push({
        id,
        opacity,
        matrix: multiply(invert(active.transform), transform),
        scenery: isKnown
          ? undefined
          : {
              paths,
              stroke,
              strokeColour: paints?.stroke?.colour,
              fill: isActive ? undefined : await fillOf(subject),
            },
      });
    }
    sent = { engine, subjects: now };
    return engine.surroundings.draw(
      layers,
      layers.findIndex(({ id }) => id === active.id),
      view,
    );
  });
}
