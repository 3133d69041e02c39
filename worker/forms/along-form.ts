import { coated, ownCoat, type Drawing } from '../artwork/coats';
import { alongProbe, trackOf } from '../contour/along';
import { alongCoats, stretchRings } from '../contour/along-vectors';
import { strengthOf } from '../contour/palette';
import type { Probe } from '../contour/probe';
import { strandsOf } from '../contour/strand';
import type { ContourDocument } from '../document/contour';
import { InputError } from '../errors';
import type { Box } from '../geometry/box';
import type { Form } from './form';
import { BYTES_A_POINT, type Ground, type Source } from './ground';
import { probedBands } from './probed-bands';
import { probedForm } from './probed-form';

const BYTES_A_LEG = 20 * BYTES_A_POINT;

export function alongForm(ground: Ground, source: Source, document: ContourDocument): Form {
  const track = ground.keep(
    'track',
    () => {
      const { lines, isOneSided } = source.lines();
      const strands = strandsOf(lines, ground.tolerance / 2);
      if (strands.length === 0)
        throw new InputError('This stroke has no path to follow. Use a path or a shape with a stroke.');
      return trackOf(strands, isOneSided, ground.bounds);
    },
    ({ strands }) => strands.reduce((sum, { legs }) => sum + BYTES_A_LEG * legs.length, 2e6),
  );
  const isFeathered = document.feather !== 'none';
  const probeFor = (): Probe => alongProbe(track, isFeathered);
  const form = probedForm(document, ground.outline, ground.rings(), probeFor);
  const isLit = strengthOf(document) > 0 || Boolean(document.isLightOnly);
  const depth =
    track.strands.reduce((most, { pen }) => Math.max(most, pen.width), 0) / (track.isOneSided ? 4 : 2);
  // A linear gradient cannot change across the stroke as well as along it, so light and feathering take bands.
  const drawing = (ownBox?: Box): Drawing => {
    if (isLit) return probedBands(form, probeFor);
    const [colour, opacity] = alongCoats(track, form, ground.tolerance);
    if (isFeathered) return probedBands(form, probeFor, ownBox ? ownCoat(ownBox) : colour);
    return coated('Contour gradient', () => form.region, colour, opacity);
  };
  return {
    ...form,
    vectors: (ownBox) => drawing(ownBox).artwork(),
    wires: () => stretchRings(track, document, ground.tolerance),
    figures: () => ({
      faces: 0,
      layers: drawing().layers,
      isRough: isLit || isFeathered,
    }),
    deepest: () => depth,
  };
}
