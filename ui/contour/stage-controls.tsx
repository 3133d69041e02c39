/** What lies over the preview: the choice of view, and the point that skews or the surface that turns. */
import type { JSX } from 'preact';
import { MAX_SKEW } from '../../worker/document/contour';
import type { PreviewMode } from '../../worker/engine/contour-preview';
import { invert, transformPoint, type Matrix } from '../../worker/geometry/matrix';
import { clamp, norm } from '../../worker/geometry/numbers';
import { arrowStep, followPointer, shareOf } from '../controls/drag';
import { Chip } from '../controls/fields';
import { bindField, currentEffect } from './effects';
import { mode } from './view';

const MODES: { label: string; hint: string; mode: PreviewMode }[] = [
  { label: 'Colour', hint: 'Show the result', mode: { kind: 'colour' } },
  { label: 'Faces', hint: 'Show the faces of the bevel', mode: { kind: 'faces' } },
  {
    label: '3D',
    hint: 'Show the bevel in 3D. Drag to turn it.',
    mode: { kind: 'relief', turn: -0.35, lean: 0.95 },
  },
];
/** The point snaps to the middle when it is this near. */
const SNAP = 0.06;

/** `transform` is the first layer's, so that the ridge follows the pointer on a turned layer too. */
export function StageControls({ transform }: { transform: Matrix }): JSX.Element {
  const shown = mode.value;
  return (
    <>
      {shown.kind === 'relief' && <Turntable shown={shown} />}
      {shown.kind !== 'relief' && !currentEffect.value.direction && <SkewPoint transform={transform} />}
      <div class="over-stage" role="group" aria-label="View">
        {MODES.map((choice) => (
          <Chip
            key={choice.label}
            hint={choice.hint}
            pressed={choice.mode.kind === shown.kind}
            onClick={() => (mode.value = choice.mode)}
          >
            {choice.label}
          </Chip>
        ))}
      </div>
    </>
  );
}

function SkewPoint({ transform: [a, b, c, d] }: { transform: Matrix }): JSX.Element {
  const { value: skew, onChange } = bindField('skew');
  const turn: Matrix = [a, b, c, d, 0, 0];
  const [x, y] = transformPoint(turn, ...skew);
  const place = (across: number, down: number, snap: number): void => {
    const length = norm(across, down);
    const scale = length < snap ? 0 : Math.min(1, MAX_SKEW / length);
    const [skewX, skewY] = transformPoint(invert(turn), across, down).map((value) =>
      clamp(Math.round(100 * scale * value) / 100 || 0, -MAX_SKEW, MAX_SKEW),
    );
    onChange([skewX, skewY]);
  };
  const percent = (value: number): string => `${50 + (50 * value) / MAX_SKEW}%`;
  return (
    <div class="skew">
      <button
        class="knob"
        aria-label="Skew"
        title="Drag to skew (arrow keys). Double-click to reset."
        style={{ left: percent(x), top: percent(y) }}
        onDblClick={() => onChange([0, 0])}
        onPointerDown={(event) =>
          followPointer(
            event,
            event.currentTarget.parentElement ?? event.currentTarget,
            (across, down) => place(MAX_SKEW * (2 * across - 1), MAX_SKEW * (2 * down - 1), SNAP),
            (isCancelled) => isCancelled && onChange(skew),
          )
        }
        onKeyDown={(event) => {
          const step = arrowStep(event);
          if (step) place(x + step[0] / 50, y + step[1] / 50, 0);
        }}
      />
    </div>
  );
}

function Turntable({ shown }: { shown: Extract<PreviewMode, { kind: 'relief' }> }): JSX.Element {
  const turnBy = (across: number, down: number): void => {
    mode.value = { ...shown, turn: shown.turn - 4 * across, lean: clamp(shown.lean - 2 * down, 0, 1.45) };
  };
  return (
    <button
      class="turntable"
      aria-label="Turn the bevel"
      title="Drag to turn (arrow keys)"
      onPointerDown={(event) => {
        const [x, y] = shareOf(event, event.currentTarget);
        followPointer(event, event.currentTarget, (across, down) => turnBy(across - x, down - y));
      }}
      onKeyDown={(event) => {
        const step = arrowStep(event);
        if (step) turnBy(step[0] / 40, step[1] / 40);
      }}
    />
  );
}
