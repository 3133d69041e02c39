import { Button } from '@create-figma-plugin/ui';
import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Output } from '../../worker/document/common';
import { formatCount, LIMITS } from '../../worker/limits';
import { fallbackWarning } from '../check/fallbacks';
import { plural } from '../state/notices';
import type { Target } from '../state/selection';
import { task } from '../state/tasks';
import { Choice } from './fields';
import { COMMAND } from './undo-buttons';

/** What applying would make of one layer. */
export interface Estimate {
  imageOnly: string | undefined;
  layers: number;
  /** Whether the count is only near the true one. */
  isRough?: boolean;
  /** How many images it would take, if not one. */
  images?: number;
  /** The layer's own, where layers may differ. */
  output?: Output;
  /** The scale that an image can have within Figma's limit. */
  imageScale: number;
}

interface Props {
  output: Output;
  /** What the selected layers differ in. */
  mixed?: readonly (keyof Output)[];
  onChange: (output: Output, changes: Partial<Output>) => void;
  targets: readonly Target[];
  estimates: readonly Estimate[];
  /** Whether the estimates are still to come. Apply need not wait for them: it checks the limits itself. */
  isEstimating?: boolean;
  onApply: () => void;
  onRemove: (results: Target[]) => void;
  /** Said after the cost. */
  remark?: string;
  /** Shown beside the cost. */
  aside?: ComponentChildren;
  children?: ComponentChildren;
}

export const outputFor = (target: Target, output: Output): Output =>
  target.imageOnly ? { ...output, kind: 'image' } : output;

/** The foot of a tab: the kind of output, what it will cost, Apply and Remove. */
export function OutputSection({
  output,
  mixed = [],
  onChange,
  targets,
  estimates,
  isEstimating = false,
  onApply,
  onRemove,
  remark = '',
  aside,
  children,
}: Props): JSX.Element {
  const isImageOnly = estimates.length > 0 && estimates.every(({ imageOnly }) => imageOnly);
  const kind = isImageOnly ? 'image' : output.kind;
  const vectors = estimates.filter((own) => !own.imageOnly && (own.output ?? output).kind === 'vector');
  const isBlocked =
    !isEstimating &&
    estimates.every((estimate) => vectors.includes(estimate) && estimate.layers > LIMITS.vectorLayers);
  const results = targets.filter((target) => target.result);
  const change = (changes: Partial<Output>): void => onChange({ ...output, ...changes }, changes);
  // A button that is truly disabled would drop the focus, so while a task runs these only say that they are.
  const isBusy = Boolean(task.value);
  const applyButton = useRef<HTMLButtonElement>(null);
  const remove = (): void => {
    applyButton.current?.focus();
    onRemove(results);
  };
  useLayoutEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      if (!event.repeat) applyButton.current?.click();
    };
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, []);
  return (
    <footer class="section">
      <Choice
        label="Output"
        hint="Vector: layers that stay sharp at any zoom. Image: one fill on the layer."
        value={kind}
        options={{ vector: 'Vector', image: 'Image' }}
        disabled={isImageOnly}
        isMixed={mixed.includes('kind') && !isImageOnly}
        onChange={(chosen) => change({ kind: chosen })}
      />
      {kind === 'image' && (
        <Choice
          label="Scale"
          hint="Image pixels to a layer pixel"
          value={String(output.scale)}
          options={{ 1: '1×', 2: '2×', 3: '3×', 4: '4×' }}
          isMixed={mixed.includes('scale')}
          onChange={(scale) => change({ scale: Number(scale) })}
        />
      )}
      {children}
      <div class="row cost">
        <p class="note" aria-live="polite" aria-label="Cost">
          {[...costOf(estimates, vectors, output), remark, fallbackWarning()].filter(Boolean).join(' ')}
        </p>
        {aside}
      </div>
      <div class="row actions">
        {results.length > 0 && (
          <Button
            secondary
            fullWidth
            title="Give the layer back as it was"
            aria-disabled={isBusy}
            onClick={() => isBusy || remove()}
          >
            Remove
          </Button>
        )}
        <Button
          fullWidth
          ref={applyButton}
          title={`Put the gradient on the canvas (${COMMAND}Enter)`}
          disabled={isBlocked}
          aria-disabled={isBusy}
          onClick={() => isBusy || onApply()}
        >
          Apply
        </Button>
      </div>
    </footer>
  );
}

function costOf(estimates: readonly Estimate[], vectors: readonly Estimate[], output: Output): string[] {
  const images = estimates.filter((estimate) => !vectors.includes(estimate));
  const most = vectors.reduce((highest, { layers }) => Math.max(highest, layers), 0);
  const total = vectors.reduce((sum, { layers }) => sum + layers, 0);
  const lowered = images.filter((own) => own.imageScale < (own.output ?? output).scale);
  const scale = lowered.reduce((lowest, { imageScale }) => Math.min(lowest, imageScale), Infinity);
  const lines: string[] = [];
  if (total > 0)
    lines.push(`${vectors.some(({ isRough }) => isRough) ? 'About ' : ''}${plural(total, 'layer')}.`);
  const fills = images.reduce((sum, own) => sum + (own.images ?? 1), 0);
  if (fills > 0) lines.push(`${plural(fills, 'image fill')}.`);
  if (most > LIMITS.vectorLayers)
    lines.push(`The limit is ${formatCount(LIMITS.vectorLayers)}. Choose Image.`);
  else if (total > LIMITS.comfortableLayers) lines.push('That many can slow Figma; try Image.');
  if (lowered.length > 0)
    lines.push(
      `Figma’s limit of ${formatCount(LIMITS.imageFillSide)} px lowers the scale to ${scale.toFixed(2)}×.`,
    );
  return [...lines, ...new Set(images.flatMap(({ imageOnly }) => imageOnly ?? []))];
}
