import { useEffect, useMemo, useState } from 'preact/hooks';
import type { ContourDocument } from '../../worker/document/contour';
import type { ContourPreview } from '../../worker/engine/contour-service';
import { withEngine } from '../bridge/engine';
import { latestOnly } from '../bridge/latest';
import { inDevicePixels, type Size } from '../controls/picture';
import { reportError } from '../state/notices';
import type { Target } from '../state/selection';

export interface Preview extends ContourPreview {
  targets: readonly Target[];
}

/** The latest preview of these layers. While settings change it may lag them, but never shows other layers. */
export function usePreview(
  targets: readonly Target[],
  document: ContourDocument,
  size: Size | undefined,
): Preview | undefined {
  const [preview, setPreview] = useState<Preview>();
  const request = useMemo(() => latestOnly(reportError), []);
  useEffect(() => {
    if (!size || targets.length === 0) return;
    request(async () => {
      const shapes = targets.map(({ paths, transform }) => ({ paths, transform }));
      setPreview({
        ...(await withEngine((engine) => engine.contour.preview(shapes, document, inDevicePixels(size)))),
        targets,
      });
    });
  }, [targets, document, size]);
  const isOfTargets =
    preview?.targets.length === targets.length && targets.every(({ id }, i) => id === preview.targets[i].id);
  return isOfTargets ? preview : undefined;
}
