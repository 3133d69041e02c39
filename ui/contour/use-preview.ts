import { useEffect, useMemo, useState } from 'preact/hooks';
import type { ContourDocument } from '../../worker/document/contour';
import type { ContourPreview, Subject } from '../../worker/engine/contour-service';
import { withEngine } from '../bridge/engine';
import { latestOnly } from '../bridge/latest';
import { inDevicePixels, type Size } from '../controls/picture';
import { reportError } from '../state/notices';
import type { Target } from '../state/selection';
import { showChore } from '../state/tasks';
import { paintsToShow } from './own-paints';
import { asTaken, shapeOf } from './shapes';
import { backdrop, camera, mode } from './view';

/** A preview that takes longer shows its progress, and can be cancelled. */
const PATIENCE_MS = 700;

export interface Choice {
  target: Target;
  document: ContourDocument;
}

export interface Preview extends ContourPreview {
  choices: readonly Choice[];
}

export async function subjectsOf(choices: readonly Choice[]): Promise<Subject[]> {
  const subjects: Subject[] = [];
  for (const { target, document: chosen } of choices) {
    const document = asTaken(target, chosen);
    subjects.push({ shape: shapeOf(target, await paintsToShow(target, document)), document });
  }
  return subjects;
}

/** The latest preview of these layers. While settings change it may lag them, but never shows other layers. */
export function usePreview(choices: readonly Choice[], size: Size | undefined): Preview | undefined {
  const [preview, setPreview] = useState<Preview>();
  const request = useMemo(() => latestOnly(reportError), []);
  const sight = { mode: mode.value, camera: camera.value, backdrop: backdrop.value };
  useEffect(() => {
    if (!size || choices.length === 0) return;
    request(async () => {
      const subjects = await subjectsOf(choices);
      const work = withEngine((engine) =>
        engine.contour.preview(subjects, { ...sight, ...inDevicePixels(size) }),
      );
      showChore('Previewing', work, PATIENCE_MS);
      setPreview({ ...(await work), choices });
    });
  }, [choices, sight.mode, sight.camera, String(sight.backdrop), size]);
  const isOfTargets =
    preview?.choices.length === choices.length &&
    choices.every(({ target }, i) => target.id === preview.choices[i].target.id);
  return isOfTargets ? preview : undefined;
}
