import { ask } from './bridge/sandbox';
import { recolouredAmong } from './colours/follow';
import { forRefresh, remakeContour } from './contour/actions';
import { remakeMesh } from './mesh/apply';
import { forMesh } from './mesh/targets';
import { applyTo } from './state/apply';
import { reportError, tell } from './state/notices';
import { targetOf, type Target } from './state/selection';

const isMesh = ({ document }: Target): boolean => document?.kind === 'mesh';

/** Makes again every result on the page whose layer or variables have changed, as one undo step. */
export async function refreshPage(): Promise<void> {
  try {
    const doubtful = (await ask('doubtfulLayers')).map(targetOf).filter(({ document }) => document);
    const recoloured = await recolouredAmong(doubtful);
    const stale = doubtful.filter((target) => target.result?.isStale || recoloured.includes(target));
    if (stale.length === 0) return tell('Every gradient on this page is up to date.');
    await applyTo(
      stale.map((target) => (isMesh(target) ? forMesh : forRefresh)(target)),
      (target) => (isMesh(target) ? remakeMesh : remakeContour)(target),
    );
  } catch (error) {
    reportError(error);
  }
}
