/** How the preview is seen. None of it reaches the canvas. */
import { computed, signal } from '@preact/signals';
import { hex, type Rgba } from '../../worker/colour/rgba';
import type { Camera, PreviewMode } from '../../worker/engine/contour-preview';
import { clamp } from '../../worker/geometry/numbers';
import { selection } from '../state/selection';

export const FITTED: Camera = { zoom: 1, x: 0, y: 0 };
const ZOOM = { least: 1 / 16, most: 32 };

export const mode = signal<PreviewMode>({ kind: 'colour' });
export const camera = signal(FITTED);

export const BACKDROPS = computed<Record<string, Rgba | undefined>>(() => ({
  Canvas: selection.value?.at(0)?.backdrop,
  White: hex('#ffffff'),
  Dark: hex('#14121f'),
  Checks: undefined,
}));
export const backdropName = signal('Canvas');
export const backdrop = computed(() => BACKDROPS.value[backdropName.value]);

/** The point at x, y stays where it is. Both are shares of the stage, from its middle. */
export function zoomBy(factor: number, x = 0, y = 0): void {
  const old = camera.peek();
  const zoom = clamp(old.zoom * factor, ZOOM.least, ZOOM.most);
  const growth = zoom / old.zoom;
  panTo({ zoom, x: x + (old.x - x) * growth, y: y + (old.y - y) * growth });
}

/** The artwork cannot be pushed far out of sight. */
export function panTo({ zoom, x, y }: Camera): void {
  const reach = Math.max(0, zoom - 0.5) / 2;
  camera.value = { zoom, x: clamp(x, -reach, reach), y: clamp(y, -reach, reach) };
}
