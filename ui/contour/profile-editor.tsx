import type { JSX } from 'preact';
import { PROFILES, type Profile } from '../../worker/document/contour';
import { clamp } from '../../worker/geometry/numbers';
import { arrowStep, followPointer } from '../controls/drag';
import { Menu, PercentSlider } from '../controls/fields';
import type { Binding } from './effects';

type Handles = Extract<Profile, { kind: 'curve' }>['handles'];

export function ProfileEditor({ value: profile, isMixed, onChange }: Binding<Profile>): JSX.Element {
  return (
    <>
      <Menu
        label="Profile"
        hint="The bevel as seen from the side"
        value={profile.kind}
        isMixed={isMixed}
        options={{ linear: 'Linear', truncated: 'Truncated', round: 'Rounded', cove: 'Cove', curve: 'Curve' }}
        onChange={(kind) => onChange(PROFILES[kind])}
      />
      {profile.kind === 'truncated' && (
        <PercentSlider
          label="Level at"
          hint="The share of the depth at which the top turns level"
          value={profile.level}
          onChange={(level) => onChange({ ...profile, level: Math.max(0.01, level) })}
        />
      )}
      {profile.kind === 'curve' && (
        <Curve handles={profile.handles} onChange={(handles) => onChange({ ...profile, handles })} />
      )}
    </>
  );
}

function Curve({
  handles,
  onChange,
}: {
  handles: Handles;
  onChange: (handles: Handles) => void;
}): JSX.Element {
  const [x1, y1, x2, y2] = handles;
  const place = (i: number, x: number, y: number): void => {
    const moved = [clamp(x, 0, 1), clamp(y, 0, 1)] as const;
    onChange(i === 0 ? [...moved, x2, y2] : [x1, y1, ...moved]);
  };
  return (
    <div class="curve">
      <svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden="true">
        <path class="body" d={`M0 1C${x1} ${1 - y1} ${x2} ${1 - y2} 1 0V1Z`} />
        <path d={`M0 1L${x1} ${1 - y1}M1 0L${x2} ${1 - y2}`} />
      </svg>
      {['Curve handle at the outline', 'Curve handle at the top'].map((label, i) => {
        const [x, y] = handles.slice(2 * i);
        return (
          <button
            key={label}
            class="knob"
            aria-label={label}
            title={`${label} (arrow keys)`}
            style={{ left: `${100 * x}%`, top: `${100 * (1 - y)}%` }}
            onPointerDown={(event) =>
              followPointer(
                event,
                event.currentTarget.parentElement ?? event.currentTarget,
                (across, down) => place(i, across, 1 - down),
                (isCancelled) => isCancelled && onChange(handles),
              )
            }
            onKeyDown={(event) => {
              const step = arrowStep(event);
              if (!step) return;
              event.preventDefault();
              place(i, x + step[0] / 100, y - step[1] / 100);
            }}
          />
        );
      })}
    </div>
  );
}
