import type { JSX } from 'preact';
import { joinSelection, separate, updateOutline } from '../state/one-shape';
import { selection } from '../state/selection';
import { task } from '../state/tasks';
import { Chip, Choice } from './fields';

/** Shown while several shapes are selected, or one that stands for several. */
export function OneShape(): JSX.Element | null {
  const targets = selection.value ?? [];
  const joined = targets.length === 1 && targets[0].joined ? targets[0] : undefined;
  if (!joined && targets.length < 2) return null;
  return (
    <div class="section">
      <Choice
        label="Shapes"
        hint="As one groups them under a new layer with their united outline. Each, or Remove, takes that layer away."
        value={joined ? 'one' : 'each'}
        options={{ each: 'Each', one: 'As one' }}
        disabled={Boolean(task.value)}
        onChange={() => void (joined ? separate(joined) : joinSelection())}
      />
      {joined?.joined?.isOutdated && (
        <div class="row spread">
          <span class="note">The shapes have changed.</span>
          <Chip hint="Take the outline that they have now" onClick={() => void updateOutline(joined)}>
            Update
          </Chip>
        </div>
      )}
    </div>
  );
}
