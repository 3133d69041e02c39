/** How an effect meets the layer's own paint. */
import type { JSX } from 'preact';
import { BLEND_MODES, type Blend } from '../../worker/colour/blend-modes';
import type { Effect } from '../../worker/document/contour';
import { NEW_LIGHT } from '../../worker/document/effects';
import { Menu, PercentSlider, Section } from '../controls/fields';
import { bind, currentEffect, orElse, type Binding } from './effects';

type Meeting = 'replace' | 'over' | 'light';

const BLENDS = Object.fromEntries(
  ['normal', ...BLEND_MODES].map((mode) => [mode, mode[0].toUpperCase() + mode.slice(1).replace('-', ' ')]),
) as Record<Blend | 'normal', string>;

const meetingOf = ({ isOver, isLightOnly }: Effect): Meeting =>
  isLightOnly ? 'light' : isOver ? 'over' : 'replace';

const withMeeting = (meeting: Meeting, { light }: Effect): Partial<Effect> => ({
  isOver: meeting === 'over' || undefined,
  isLightOnly: meeting === 'light' || undefined,
  light: meeting === 'light' && light.strength === 0 ? { ...NEW_LIGHT, angle: light.angle } : light,
});

const isTranslucent = ({ ramp, opacity = 1, blend, feather }: Effect): boolean =>
  feather === 'none' && (opacity < 1 || Boolean(blend) || ramp.stops.some(({ colour }) => colour[3] < 1));

/** An effect goes over the layer's paint as it turns translucent, and replaces it again as it turns opaque. */
export const bindSheer = <Key extends 'ramp' | 'opacity' | 'blend'>(key: Key): Binding<Effect[Key]> =>
  bind(
    (effect) => effect[key],
    (value, effect) => {
      const isSheer = isTranslucent({ ...effect, [key]: value });
      return {
        [key]: value,
        isOver: isSheer === isTranslucent(effect) ? effect.isOver : isSheer || undefined,
      };
    },
  );

export function PaintSection(): JSX.Element {
  const { side, direction, isLightOnly } = currentEffect.value;
  const isOutside = side === 'outside' && !direction;
  return (
    <Section title="With the layer’s paint">
      <Menu
        label="Draw"
        hint="Whether the layer’s own fill or stroke stays in sight. Outside, it always does."
        options={{
          replace: isOutside ? 'Beside it' : 'In its place',
          over: 'Over it',
          light: 'Light alone',
        }}
        {...bind(meetingOf, withMeeting)}
      />
      <PercentSlider label="Opacity" hint="The effect’s opacity" {...orElse(bindSheer('opacity'), 1)} />
      <Menu
        label="Mode"
        hint="How the effect blends with what lies beneath"
        options={BLENDS}
        {...orElse(bindSheer('blend'), 'normal' as const)}
      />
      <Menu
        label="Feather"
        hint="Fades with the bevel’s height"
        options={{ none: 'Off', ramp: 'The ramp’s colours', fill: 'The layer’s own paint' }}
        disabled={isLightOnly}
        {...bind(
          (effect) => effect.feather,
          // Paint that stayed beneath its own feathered copy would hide the fade.
          (feather, { isOver }) => ({ feather, isOver: feather === 'fill' ? undefined : isOver }),
        )}
      />
    </Section>
  );
}
