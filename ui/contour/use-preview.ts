import { useEffect, useMemo, useState } from 'preact/hooks';
import type { ContourDocument } from '../../worker/document/contour';
import type { PreviewMode } from '../../worker/engine/contour-drawing';
import type { ContourPreview } from '../../worker/engine/contour-service';
import { withEngine } from '../bridge/engine';
import { latestOnly } from '../bridge/latest';
import { inDevicePixels, type Size } from '../controls/picture';
import { reportError } from '../state/notices';
import type { Target } from '../state/selection';
import { showChore } from '../state/tasks';
import { paintOf, shapeOf } from './shapes';

/** A preview that takes longer shows its progress, and can be cancelled. */
const PATIENCE_MS = 700;
const PAINT_SIDE = 768;

export interface Preview extends ContourPreview {
  targets: readonly Target[];
}

/** The latest preview of these layers. While settings change it may lag them, but never shows other layers. */
export function usePreview(
  targets: readonly Target[],
  document: ContourDocument,
  look: PreviewMode,
  size: Size | undefined,
): Preview | undefined {
  const [preview, setPreview] = useState<Preview>();
  const request = useMemo(() => latestOnly(reportError), []);
  const paints = useMemo(
    () => new Map<Target, Uint8Array | undefined>(),
    [targets, document.feather, document.on],
  );
  useEffect(() => {
    if (!size || targets.length === 0) return;
    request(async () => {
      for (const target of targets)
        if (!paints.has(target)) paints.set(target, await paintOf(target, document, 4, PAINT_SIDE));
      const shapes = targets.map((target) => shapeOf(target, paints.get(target)));
      const work = withEngine((engine) =>
        engine.contour.preview(shapes, document, look, inDevicePixels(size)),
      );
      const timer = setTimeout(() => showChore('Previewing', work), PATIENCE_MS);
      setPreview({ ...(await work.finally(() => clearTimeout(timer))), targets });
    });
  }, [targets, document, look, size]);
  const isOfTargets =
    preview?.targets.length === targets.length && targets.every(({ id }, i) => id === preview.targets[i].id);
  return isOfTargets ? preview : undefined;
}
