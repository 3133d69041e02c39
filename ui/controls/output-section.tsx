import { Button } from '@create-figma-plugin/ui';
import type { ComponentChildren, JSX } from 'preact';
import type { Output } from '../../worker/document/common';
import { formatCount, LIMITS } from '../../worker/limits';
import { fallbackWarning } from '../check/fallbacks';
import { plural } from '../state/notices';
import type { Target } from '../state/selection';
import { task } from '../state/tasks';
import { Choice } from './fields';

/** What applying would make of one layer. */
export interface Estimate {
  imageOnly: string | undefined;
  layers: number;
  /** Whether the count is only near the true one. */
  isRough?: boolean;

  /** The scale that an image can have within Figma's limit. */
  imageScale: number;
}

interface Props {
  output: Output;
  onChange: (output: Output) => void;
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
  const vectors = kind === 'vector' ? estimates.filter(({ imageOnly }) => !imageOnly) : [];
  const isBlocked =
    !isEstimating &&
    estimates.every((estimate) => vectors.includes(estimate) && estimate.layers > LIMITS.vectorLayers);
  const results = targets.filter((target) => target.result);
  return (
    <footer class="section">
      <Choice
        label="Output"
        hint="Vector: layers that stay sharp at any zoom. Image: one fill on the layer."
        value={kind}
        options={{ vector: 'Vector', image: 'Image' }}
        disabled={isImageOnly}
        onChange={(chosen) => onChange({ ...output, kind: chosen })}
      />
      {kind === 'image' && (
        <Choice
          label="Scale"
          hint="Image pixels to a layer pixel"
          value={String(output.scale)}
          options={{ 1: '1×', 2: '2×', 3: '3×', 4: '4×' }}
          onChange={(scale) => onChange({ ...output, scale: Number(scale) })}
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
            disabled={Boolean(task.value)}
            onClick={() => onRemove(results)}
          >
            Remove
          </Button>
        )}
        <Button
          fullWidth
          title="Put the gradient on the canvas"
          disabled={isBlocked || Boolean(task.value)}
          onClick={onApply}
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
  const scale = images.reduce((lowest, { imageScale }) => Math.min(lowest, imageScale), output.scale);
  const lines: string[] = [];
  if (total > 0)
    lines.push(`${vectors.some(({ isRough }) => isRough) ? 'About ' : ''}${plural(total, 'layer')}.`);
  if (images.length > 0) lines.push(`${plural(images.length, 'image fill')}.`);
  if (most > LIMITS.vectorLayers)
    lines.push(`The limit is ${formatCount(LIMITS.vectorLayers)}. Choose Image.`);
  else if (total > LIMITS.comfortableLayers) lines.push('That many can slow Figma; try Image.');
  if (scale < output.scale)
    lines.push(
      `Figma’s limit of ${formatCount(LIMITS.imageFillSide)} px lowers the scale to ${scale.toFixed(2)}×.`,
    );
  return [...lines, ...new Set(images.flatMap(({ imageOnly }) => imageOnly ?? []))];
}
