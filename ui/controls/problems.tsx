import type { JSX } from 'preact';
import type { Target } from '../state/selection';

const MAX_LISTED = 3;

/** Why the stage is empty, or which of the selected layers it leaves out. */
export function Problems({
  targets,
  problems,
}: {
  targets: readonly Target[];
  problems: readonly Target[];
}): JSX.Element | null {
  if (targets.length === 0) return <p class="empty">Select a shape, text or frame on the canvas.</p>;
  if (problems.length === 0) return null;
  if (targets.length === 1) return <p class="empty">{problems[0].problem}</p>;
  return (
    <div class="banner">
      {problems.slice(0, MAX_LISTED).map(({ id, name, problem }) => (
        <p key={id}>
          <b>{name}</b> {problem}
        </p>
      ))}
      {problems.length > MAX_LISTED && <p>And {problems.length - MAX_LISTED} more.</p>}
    </div>
  );
}
