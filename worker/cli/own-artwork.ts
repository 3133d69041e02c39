/** An SVG's own fills and strokes as paths, for a PDF, which cannot hold the SVG itself. */
import type { ArtGroup } from '../artwork/artwork';
import { group, outlineMask } from '../artwork/build';
import { withAlpha } from '../colour/rgba';
import { ROLES, type Role } from '../formats/svg/paints';
import { convertShape, type Layout } from '../layout/convert';
import { vectorise } from '../vectorise/vectorise';
import type { Job } from './batch';
import { paintedShapes } from './mesh-shapes';

/** Paint that is not flat becomes a mesh, and that becomes paths. The shape's outline clips them, so a grid serves. */
const LAYOUT: Layout = { kind: 'grid', rows: 2, columns: 2, mayGrow: true };
const QUALITY = 0.5;

export async function ownArtwork(job: Job, paint: Role | 'both'): Promise<ArtGroup> {
  // The file has had its warnings.
  const { shapes } = await paintedShapes(
    { ...job, warn: () => undefined },
    { isOneShape: false, isForGrids: false, roles: paint === 'both' ? ROLES : [paint] },
  );
  return group(
    'Artwork',
    shapes.map(({ name = 'Shape', outline, paint }) => {
      if (!Array.isArray(paint))
        return vectorise([convertShape(outline, LAYOUT, paint())], QUALITY).artwork();
      const fill = { kind: 'solid', colour: withAlpha(paint, 1) } as const;
      return group(name, [{ ...outlineMask(outline), fills: [fill] }], undefined, paint[3]);
    }),
  );
}
