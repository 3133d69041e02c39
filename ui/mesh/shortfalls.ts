import { signal } from '@preact/signals';

/** What the chosen interpolant ignores or leaves to another. It is one text, so that a drag which changes none of it redraws nothing. */
export const shortfalls = signal('');

/** From the latest picture of the mesh, on the stage or in Compare. */
export const showShortfalls = (lines: readonly string[]): void => void (shortfalls.value = lines.join(' '));
