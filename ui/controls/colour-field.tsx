import { IconDetachSmall24 } from '@create-figma-plugin/ui';
import { convertHsvToRgb, convertRgbToHsv } from 'culori/fn';
import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { toCss, toHex, withAlpha, type Rgba } from '../../worker/colour/rgba';
import type { ColourVariable } from '../../worker/document/variable';
import { clamp } from '../../worker/geometry/numbers';
import { Palette } from '../colours/palette';
import { arrowStep, followPointer, shareOf } from './drag';
import { Eyedropper } from './eyedropper';
import { NumberField, reveal, TextField, ToolButton } from './fields';
import { typedColour } from './typed-values';

interface Props {
  value: Rgba;
  /** The variable that the colour follows. */
  variable?: ColourVariable;
  /** The layer in whose mode variables are offered, if not the first that is selected. */
  layerId?: string;
  /** Several colours are being edited as one. */
  isMixed?: boolean;
  /** `part` says whether the user changed the colour, its opacity, or both. Any change but choosing a variable leaves it. */
  onChange: (colour: Rgba, part: 'rgb' | 'alpha' | 'both', variable?: ColourVariable) => void;
  /** Marks the end of a gesture. */
  onDone?: () => void;
  children?: JSX.Element;
}

/** A swatch that opens a picker, with hex and opacity beside it, or the name of the variable. */
export function ColourField({
  value,
  variable,
  layerId,
  isMixed,
  onChange,
  onDone,
  children,
}: Props): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const type: Props['onChange'] = (...change) => {
    onChange(...change);
    onDone?.();
  };
  const typeHex = (text: string, explain: (reason: string) => void): void => {
    const colour = typedColour(text);
    if (!colour) explain('Type a colour such as FF8800, F80, red or rgb(255 136 0).');
    else if (Number.isNaN(colour[3])) type(withAlpha(colour, value[3]), 'rgb');
    else type(colour, 'both');
  };
  return (
    <>
      <div class="row">
        <Swatch colour={value} label="Colour picker" pressed={isOpen} onClick={() => setOpen(!isOpen)} />
        {variable ? (
          <div class="field variable" title={variable.name}>
            <span aria-label="Variable">{variable.name}</span>
            <ToolButton label="Detach variable" onClick={() => type(value, 'both')}>
              <IconDetachSmall24 />
            </ToolButton>
          </div>
        ) : (
          <>
            <TextField
              label="Hex colour"
              value={isMixed ? '' : toHex(value).slice(1).toUpperCase()}
              placeholder="Mixed"
              onChange={typeHex}
            />
            <div class="narrow">
              <NumberField
                label="Opacity"
                value={Math.round(100 * value[3])}
                min={0}
                max={100}
                unit="%"
                onChange={(percent) => type(withAlpha(value, percent / 100), 'alpha')}
              />
            </div>
          </>
        )}
        {children}
      </div>
      {isOpen && (
        <div class="stack" ref={reveal}>
          <Picker value={value} onChange={onChange} onDone={onDone} />
          <Palette
            chosen={variable?.key}
            layerId={layerId}
            onPick={(picked) => type(picked.colour, 'both', picked.variable)}
          />
        </div>
      )}
    </>
  );
}

export function Swatch({
  colour,
  label,
  pressed,
  onClick,
}: {
  colour: Rgba;
  label: string;
  pressed?: boolean;
  onClick: () => void;
}): JSX.Element {
  return (
    <button
      class="swatch"
      style={{ '--paint': `linear-gradient(${toCss(colour)} 0 0)` }}
      aria-label={label}
      title={label}
      aria-pressed={pressed}
      onClick={onClick}
    />
  );
}

function Picker({ value, onChange, onDone }: Props): JSX.Element {
  // Greys have no hue and black no saturation, so the last ones chosen are kept.
  const chosen = useRef({ h: 0, s: 0, v: 0, hex: '' });
  if (chosen.current.hex !== toHex(value)) {
    const { h = chosen.current.h, s, v } = convertRgbToHsv({ r: value[0], g: value[1], b: value[2] });
    chosen.current = { h, s, v, hex: toHex(value) };
  }
  const { h, s, v } = chosen.current;
  const set = (hsv: { h: number; s: number; v: number }): void => {
    const { r, g, b } = convertHsvToRgb(hsv);
    const colour: Rgba = [r, g, b, value[3]];
    chosen.current = { ...hsv, hex: toHex(colour) };
    onChange(colour, 'rgb');
  };
  const pick = (x: number, y: number): void => set({ h, s: clamp(x, 0, 1), v: clamp(1 - y, 0, 1) });
  return (
    <>
      <div
        class="shades"
        role="slider"
        tabIndex={0}
        aria-label="Saturation and brightness"
        aria-valuenow={Math.round(100 * s)}
        title="Saturation and brightness (arrow keys)"
        style={{ '--hue': h, '--x': s, '--y': 1 - v }}
        onPointerDown={(event) => {
          pick(...shareOf(event, event.currentTarget));
          followPointer(event, event.currentTarget, pick, onDone);
        }}
        onKeyDown={(event) => {
          const step = arrowStep(event);
          if (!step) return;
          event.preventDefault();
          pick(s + step[0] / 100, 1 - v + step[1] / 100);
          onDone?.();
        }}
      />
      <div class="row">
        <Eyedropper
          onPick={(colour) => {
            onChange(withAlpha(colour, value[3]), 'rgb');
            onDone?.();
          }}
        />
        <div class="tracks">
          <input
            class="track hues"
            type="range"
            aria-label="Hue"
            title="Hue"
            max={359}
            value={h}
            onInput={({ currentTarget }) => set({ h: currentTarget.valueAsNumber, s, v })}
            onChange={onDone}
          />
          <input
            class="track alphas"
            type="range"
            aria-label="Alpha"
            title="Opacity"
            style={{ '--colour': toHex(value) }}
            value={Math.round(100 * value[3])}
            onInput={({ currentTarget }) =>
              onChange(withAlpha(value, currentTarget.valueAsNumber / 100), 'alpha')
            }
            onChange={onDone}
          />
        </div>
      </div>
    </>
  );
}
