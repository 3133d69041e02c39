import type { Artwork } from '../../worker/artwork/artwork';
import type { IsolineDocument } from '../../worker/document/document';
import { failedProbes, resultThatWorks } from '../check/fallbacks';
import { remarksOnLost, resolveFor, withBindings, withoutLapsed, withResolved } from '../colours/variables';
import type { Result } from './apply';
import type { Target } from './selection';

/** A document's result for one layer: in the colours of the layer's mode, and in a form that this Figma can show. */
export async function makeResult<Document extends IsolineDocument>(
  { id, imageOnly }: Target,
  chosen: Document,
  artworkOf: (document: Document) => Promise<Artwork>,
): Promise<Result & { document: Document }> {
  const resolved = await resolveFor(id, chosen);
  const document = withoutLapsed(withResolved(chosen, resolved));
  const result = await resultThatWorks(document, artworkOf, Boolean(imageOnly));
  const canBind = !failedProbes.peek().includes('bound stops');
  return {
    document: result.document,
    artwork: canBind ? withBindings(result.artwork, document, resolved) : result.artwork,
    remarks: [...result.remarks, ...remarksOnLost(document, resolved)],
  };
}
