import type { JSX } from 'preact';
import { MAX_REPEAT, MAX_SKEW, MAX_STEPS } from '../../worker/document/contour';
import {
  Chip,
  Choice,
  Fold,
  Menu,
  NOT_A_NUMBER,
  NumberField,
  Row,
  Section,
  Slider,
  TextField,
  Tick,
} from '../controls/fields';
import { evaluate } from '../controls/typed-values';
import { selection } from '../state/selection';
import { asWhole, bind, bindField, bindPart, currentEffect, orElse, type Binding } from './effects';
import { ProfileEditor } from './profile-editor';
import { isOpenPath } from './shapes';

const MIN_DEPTH = 0.01;

/** `automatic` is the depth of the first layer's deepest point. */
export function ShapeSection({ automatic }: { automatic: number | undefined }): JSX.Element {
  const { direction } = currentEffect.value;
  const targets = selection.value ?? [];
  const areOpen = targets.length > 0 && targets.every(isOpenPath);
  const place = bind(
    (effect) => effect.direction ?? (areOpen ? 'stroke' : effect.on),
    (on) => (on === 'along' ? { on: 'stroke', direction: on } : { on, direction: undefined }),
  );
  return (
    <Section title="Shape">
      <Choice
        label="On"
        hint="Inward from the edges of the fill or the stroke, or along the stroke from its start to its end"
        options={
          { ...(!areOpen && { fill: 'Fill' }), stroke: 'Stroke', along: 'Along' } as Record<
            typeof place.value,
            string
          >
        }
        {...place}
      />
      {!direction && <AcrossFields automatic={automatic} />}
      {direction && targets.some(({ stroke }) => !stroke) && (
        <Length
          label="Width"
          hint="On a layer with no stroke, the colour runs round its outline"
          {...bindField('reach')}
        />
      )}
    </Section>
  );
}

function AcrossFields({ automatic }: { automatic: number | undefined }): JSX.Element {
  const { side, depth, form, offset } = currentEffect.value;
  return (
    <>
      <Choice
        label="Form"
        hint="A roof has sharp ridges, like a chiselled letter. The soft form has none."
        options={{ roof: 'Roof', soft: 'Soft' }}
        {...orElse(bindField('form'), 'roof' as const)}
      />
      <Menu
        label="Side"
        hint="Which side of the outline gets the gradient"
        options={{ inside: 'Inside', outside: 'Outside', both: 'Both' }}
        {...bindField('side')}
      />
      {side !== 'inside' && <Length label="Reach" hint="How far out the ramp ends" {...bindField('reach')} />}
      {side !== 'outside' && <DepthField automatic={automatic} />}
      {side !== 'outside' && typeof depth === 'string' && (
        <Menu
          label="Deepest"
          hint="With “In each piece”, every letter reaches the last colour"
          options={{ auto: 'In each layer', piece: 'In each piece', selection: 'In the selection' }}
          {...bindField('depth')}
          value={depth}
        />
      )}
      {side !== 'both' && (
        <Length
          label="Offset"
          hint="How far from the outline the effect starts"
          min={0}
          {...orElse(bindField('offset'), 0)}
        />
      )}
      <ProfileEditor {...bindField('profile')} />
      {(!form || Boolean(offset)) && (
        <Choice
          label="Corners"
          hint="How the colour turns round the shape’s corners"
          options={{ round: 'Round', mitre: 'Mitred' }}
          {...bindField('corners')}
        />
      )}
      <Row label="Skew" hint="Pushes the ridge to the right and down. Or drag the point in the preview.">
        {['Skew across', 'Skew down'].map((label, axis) => (
          <NumberField
            key={label}
            label={label}
            min={-MAX_SKEW}
            max={MAX_SKEW}
            step={0.02}
            {...bind(
              ({ skew }) => skew[axis],
              (value, { skew }) => ({ skew: axis === 0 ? [value, skew[1]] : [skew[0], value] }),
            )}
          />
        ))}
      </Row>
    </>
  );
}

function Length({
  min = 0.01,
  ...field
}: Binding<number> & { label: string; hint: string; min?: number }): JSX.Element {
  return (
    <Row label={field.label} hint={field.hint}>
      <NumberField {...field} min={min} max={1e5} unit=" px" />
    </Row>
  );
}

export function PatternFold(): JSX.Element {
  const repeat = bindPart('pattern', 'repeat');
  return (
    <Fold title="Repeat and steps">
      <Slider label="Repeat" hint="How often the ramp runs" min={1} max={MAX_REPEAT} {...asWhole(repeat)} />
      <Tick
        label="Mirror"
        hint="Every other repeat runs backward"
        disabled={repeat.value === 1 && !repeat.isMixed}
        {...bindPart('pattern', 'isMirrored')}
      />
      <Slider
        label="Steps"
        hint="Flat bands of colour. 1 is smooth."
        min={1}
        max={MAX_STEPS}
        {...asWhole(bindPart('pattern', 'steps'))}
      />
    </Fold>
  );
}

function DepthField({ automatic = 10 }: { automatic: number | undefined }): JSX.Element {
  const { value: depth, isMixed, onChange } = bindField('depth');
  const isAutomatic = typeof depth === 'string';
  const shown = isAutomatic ? Number(automatic.toPrecision(3)) : depth;
  const set = (value: number): void => {
    if (value > 0) onChange(Math.max(MIN_DEPTH, value));
  };
  const type = (text: string, explain: (reason: string) => void): void => {
    const value = evaluate(text, automatic);
    if (/^\s*(auto)?\s*$/i.test(text)) onChange('auto');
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
        isMixed={isMixed}
        placeholder={`${shown} px`}
        onChange={type}
        onStep={(steps) => set(Math.round(shown) + steps)}
      />
      <Chip
        hint={hint}
        pressed={isAutomatic && !isMixed}
        onClick={() => onChange(isAutomatic && !isMixed ? Math.max(MIN_DEPTH, shown) : 'auto')}
      >
        Auto
      </Chip>
    </Row>
  );
}
