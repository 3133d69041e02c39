import type { JSX } from 'preact';
import { altitudeOf } from '../../worker/colour/materials';
import { hex } from '../../worker/colour/rgba';
import type { Material } from '../../worker/colour/tones';
import type { Effect } from '../../worker/document/contour';
import { NEW_LIGHT } from '../../worker/document/effects';
import { ColourField } from '../controls/colour-field';
import { Choice, Fold, PercentSlider, Section, Slider, Tick } from '../controls/fields';
import { asTick, bind, bindPart, currentEffect } from './effects';

type Kind = 'off' | 'plain' | Material;

const KINDS: Record<Kind, string> = {
  off: 'Off',
  plain: 'Plain',
  matte: 'Matte',
  gloss: 'Gloss',
  metal: 'Metal',
};

const kindOf = ({ light }: Effect): Kind => (light.strength === 0 ? 'off' : (light.material ?? 'plain'));

/** Light that is turned on is fixed to the page. Light that is on already keeps its ways. */
function withKind(kind: Kind, { light }: Effect): Partial<Effect> {
  if (kind === 'off') return { light: { ...light, strength: 0 }, isLightOnly: undefined };
  const lit = light.strength > 0 ? light : { ...NEW_LIGHT, ...light, strength: NEW_LIGHT.strength };
  return { light: { ...lit, material: kind === 'plain' ? undefined : kind } };
}

/** At 0 the light would be off, and its slider would go from under the pointer. */
const FAINTEST = 0.01;

export function LightSection(): JSX.Element {
  const { light, feather, isLightOnly } = currentEffect.value;
  const isBarred = feather === 'fill' && !isLightOnly;
  const strength = bindPart('light', 'strength');
  return (
    <Section title="Light">
      <div class="unlabelled">
        <Choice
          label="Material"
          hint={
            isBarred
              ? 'Feathered own paint takes no light. Add an effect of light alone.'
              : 'How the surface takes the light. Plain only mixes in black and white.'
          }
          options={KINDS}
          disabled={isBarred}
          {...bind(kindOf, withKind)}
        />
      </div>
      {light.strength > 0 && !isBarred && (
        <>
          <PercentSlider
            label="Strength"
            hint="How strongly the light shades"
            {...strength}
            onChange={(value) => strength.onChange(Math.max(FAINTEST, value))}
          />
          <Slider
            label="Angle"
            hint="Where the light comes from"
            min={0}
            max={360}
            unit="°"
            {...bindPart('light', 'angle')}
          />
          <Fold title="More light">
            <Slider
              label="Altitude"
              hint="How high above the page the light stands"
              min={0}
              max={90}
              unit="°"
              {...bind(
                (effect) => altitudeOf(effect.light),
                (altitude, effect) => ({ light: { ...effect.light, altitude } }),
              )}
            />
            <Tick
              label="Pressed in"
              hint="Lights the form as a hollow"
              {...asTick(bindPart('light', 'isPressed'))}
            />
            <Tick
              label="Fixed to the page"
              hint="The light stays where it is when the layer is turned or flipped"
              {...asTick(bindPart('light', 'isFixed'))}
            />
            <ToneColour tone="highlight" label="Highlight colour" first="#fff6d6" />
            <ToneColour tone="shadow" label="Shadow colour" first="#2a1058" />
          </Fold>
        </>
      )}
    </Section>
  );
}

interface ToneProps {
  tone: 'highlight' | 'shadow';
  label: string;
  /** The colour that it starts with. */
  first: string;
}

function ToneColour({ tone, label, first }: ToneProps): JSX.Element {
  const { value, isMixed, onChange } = bindPart('light', tone);
  return (
    <div class="stack" role="group" aria-label={label}>
      <Tick
        label={label}
        hint="In place of the one that the material mixes from the colour"
        value={value !== undefined}
        isMixed={isMixed && !value}
        onChange={(isOn) => onChange(isOn ? hex(first) : undefined)}
      />
      {value && <ColourField value={value} isMixed={isMixed} onChange={(colour) => onChange(colour)} />}
    </div>
  );
}
