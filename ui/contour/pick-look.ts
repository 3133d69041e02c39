/** Fits whole looks to the selected layers. */
import { hex } from '../../worker/colour/rgba';
import type { ContourDocument } from '../../worker/document/contour';
import type { Build, Look } from '../../worker/document/looks';
import { IDENTITY } from '../../worker/geometry/matrix';
import { withEngine } from '../bridge/engine';
import { reportError } from '../state/notices';
import { selection, type Target } from '../state/selection';
import { chosenIndex } from './effects';
import { shapeOf, shownPaint } from './shapes';
import { edit, selectedSessions } from './state';

/** Stands in where there is no layer to fit a look to: a heart. */
export const SAMPLE: Target = {
  id: 'sample',
  name: 'Sample',
  kind: 'shape',
  revision: 0,
  width: 120,
  height: 108,
  transform: IDENTITY,
  paths: [
    {
      data: 'M60 108C44 92 0 68 0 33C0 14 14 0 31 0C44 0 54 7 60 18C66 7 76 0 89 0C106 0 120 14 120 33C120 68 76 92 60 108Z',
      rule: 'nonzero',
    },
  ],
  paints: { fill: { colour: hex('#5b6cff'), isFlat: true } },
};

export async function buildsOf(targets: readonly Target[]): Promise<Build[]> {
  const parts = targets.map((target) => ({ shape: shapeOf(target), on: shownPaint(target) }));
  const sizes = await withEngine((engine) => engine.contour.measure(parts));
  return parts.map(({ on }, i) => ({ ...sizes[i], on, colour: targets[i].paints?.[on]?.colour }));
}

/** One for each selected session. */
export const selectedOrSample = (): readonly Target[] =>
  selection.peek()?.length ? (selection.peek() ?? []) : [SAMPLE];

/** The settings that came from a look, and have not been changed since. */
export const lookNames = new WeakMap<ContourDocument, string>();

let picking = Promise.resolve();

/** An Apply that follows a click at once must still get the look. */
export const afterPicking = (): Promise<void> => picking;

export function pickLook(look: Look): void {
  const among = selectedSessions.peek();
  picking = buildsOf(selectedOrSample())
    .then((builds) => {
      chosenIndex.value = 0;
      edit((base, i) => {
        const document = look.fit(builds[i], base);
        lookNames.set(document, look.name);
        return document;
      }, among);
    })
    .catch(reportError);
}
