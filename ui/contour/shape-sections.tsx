import type { JSX } from 'preact';
import { MAX_REPEAT, MAX_STEPS } from '../../worker/document/contour';
import {
  Chip,
  Choice,
  Fold,
  Menu,
  NOT_A_NUMBER,
  NumberField,
  PercentSlider,
  Row,
  Section,
  Slider,
  TextField,
  Tick,
} from '../controls/fields';
import { evaluate } from '../controls/typed-values';
import { ProfileEditor } from './profile-editor';
import { change, settings } from './state';

const MIN_DEPTH = 0.01;

/** `automatic` is the depth of the first layer's deepest point. */
export function ShapeSection({ automatic }: { automatic: number | undefined }): JSX.Element {
  const { on, side, reach, depth, profile, corners } = settings.value;
  return (
    <Section title="Shape">
      <Choice
        label="On"
        hint="Work on the layer’s fill or on its stroke"
        value={on}
        options={{ fill: 'Fill', stroke: 'Stroke' }}
        onChange={(on) => change({ on })}
      />
      <Menu
        label="Side"
        hint="Which side of the outline gets the gradient"
        value={side}
        options={{ inside: 'Inside', outside: 'Outside', both: 'Both' }}
        onChange={(side) => change({ side })}
      />
      {side !== 'inside' && (
        <Row label="Reach" hint="How far out the ramp ends">
          <NumberField
            label="Reach"
            value={reach}
            min={0.01}
            max={1e5}
            unit=" px"
            onChange={(reach) => change({ reach })}
          />
        </Row>
      )}
      {side !== 'outside' && <DepthField automatic={automatic} />}
      {side !== 'outside' && typeof depth === 'string' && (
        <Menu
          label="Deepest"
          hint="With “In each piece”, every letter reaches the last colour"
          value={depth}
          options={{ auto: 'In each layer', piece: 'In each piece', selection: 'In the selection' }}
          onChange={(depth) => change({ depth })}
        />
      )}
      <ProfileEditor profile={profile} onChange={(profile) => change({ profile })} />
      <Choice
        label="Corners"
        hint="How the colour turns round the shape’s corners"
        value={corners}
        options={{ round: 'Round', mitre: 'Mitred' }}
        onChange={(corners) => change({ corners })}
      />
    </Section>
  );
}

export function EffectFolds(): JSX.Element {
  const { pattern, feather, light } = settings.value;
  return (
    <>
      <Fold title="Repeat and steps">
        <Slider
          label="Repeat"
          hint="How often the ramp runs"
          value={pattern.repeat}
          min={1}
          max={MAX_REPEAT}
          onChange={(repeat) => change({ pattern: { ...pattern, repeat: Math.round(repeat) } })}
        />
        <Tick
          label="Mirror"
          hint="Every other repeat runs backward"
          value={pattern.isMirrored}
          disabled={pattern.repeat === 1}
          onChange={(isMirrored) => change({ pattern: { ...pattern, isMirrored } })}
        />
        <Slider
          label="Steps"
          hint="Flat bands of colour. 1 is smooth."
          value={pattern.steps}
          min={1}
          max={MAX_STEPS}
          onChange={(steps) => change({ pattern: { ...pattern, steps: Math.round(steps) } })}
        />
      </Fold>
      <Fold title="Light and feather">
        <PercentSlider
          label="Light"
          hint="Shades the bevel by its slope"
          value={light.strength}
          disabled={feather === 'fill'}
          onChange={(strength) => change({ light: { ...light, strength } })}
        />
        <Slider
          label="Angle"
          hint="Where the light comes from"
          value={light.angle}
          min={0}
          max={360}
          unit="°"
          disabled={light.strength === 0 || feather === 'fill'}
          onChange={(angle) => change({ light: { ...light, angle } })}
        />
        <Menu
          label="Feather"
          hint="Fades with the bevel’s height"
          value={feather}
          options={{ none: 'Off', ramp: 'The ramp’s colours', fill: 'The layer’s own paint' }}
          onChange={(feather) => change({ feather })}
        />
      </Fold>
    </>
  );
}

function DepthField({ automatic = 10 }: { automatic: number | undefined }): JSX.Element {
  const { depth } = settings.value;
  const isAutomatic = typeof depth === 'string';
  const shown = isAutomatic ? Number(automatic.toPrecision(3)) : depth;
  const set = (value: number): void => {
    if (value > 0) change({ depth: Math.max(MIN_DEPTH, value) });
  };
  const type = (text: string, explain: (reason: string) => void): void => {
    const value = evaluate(text, automatic);
    if (/^\s*(auto)?\s*$/i.test(text)) change({ depth: 'auto' });
    else if (value === undefined) explain(NOT_A_NUMBER);
    else if (value <= 0) explain('A depth is above 0. To go outward, set “Side” to Outside.');
    else set(value);
  };
  const hint = 'How far in the ramp ends. Auto is the deepest point, and 50% is half way there.';
  return (
    <Row label="Depth" hint={hint}>
      <TextField
        label="Depth"
        hint={hint}
        value={isAutomatic ? '' : `${Number(depth.toFixed(2))} px`}
        placeholder={`${shown} px`}
        onChange={type}
        onStep={(steps) => set(Math.round(shown) + steps)}
      />
      <Chip
        hint={hint}
        pressed={isAutomatic}
        onClick={() => change({ depth: isAutomatic ? Math.max(MIN_DEPTH, shown) : 'auto' })}
      >
        Auto
      </Chip>
    </Row>
  );
}
