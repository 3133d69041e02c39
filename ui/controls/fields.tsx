/** Labelled controls in Figma's look. Each has an accessible name. */
import { Checkbox, IconButton, RangeSlider, SegmentedControl, Textbox } from '@create-figma-plugin/ui';
import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { clamp } from '../../worker/geometry/numbers';
import { evaluate } from './typed-values';

interface Field<Value> {
  label: string;
  value: Value;
  onChange: (value: Value) => void;
  /** The tooltip, if the label does not say enough. */
  hint?: string;
  disabled?: boolean;
  /** The selected layers differ here, and `value` is only the first one's. */
  isMixed?: boolean;
}

const MIXED = 'Mixed';

/** As a `ref`, scrolls an element into view when it appears. */
export const reveal = (element: Element | null): void => element?.scrollIntoView({ block: 'nearest' });

export function Section({
  title,
  tools,
  children,
}: {
  title: string;
  tools?: ComponentChildren;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <section class="section" aria-label={title}>
      <header>
        <h2>{title}</h2>
        {tools}
      </header>
      {children}
    </section>
  );
}

/** A section that starts closed. */
export function Fold({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const details = useRef<HTMLDetailsElement>(null);
  useLayoutEffect(() => {
    if (isOpen) reveal(details.current);
  }, [isOpen]);
  return (
    <details ref={details} class="section" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary title={`Show or hide: ${title}`}>{title}</summary>
      {isOpen && <div class="stack">{children}</div>}
    </details>
  );
}

export function Row({
  label,
  hint,
  children,
}: {
  label: string;
  hint?: string;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <div class="row" title={hint ?? label}>
      <span class="label">{label}</span>
      {children}
    </div>
  );
}

/** `options` maps each value to its name. */
export function Choice<Value extends string>(
  props: Field<Value> & { options: Record<Value, string> },
): JSX.Element {
  const { label, hint, value, onChange, options, disabled, isMixed } = props;
  const name = useId();
  if (isMixed) return <Menu {...props} />;
  return (
    <Row label={label} hint={hint}>
      <div class="choice" role="radiogroup" aria-label={label}>
        <SegmentedControl
          name={name}
          value={value}
          disabled={disabled}
          options={Object.entries<string>(options).map(([key, text]) => ({ value: key, children: text }))}
          onValueChange={(chosen: string) => onChange(chosen as Value)}
        />
      </div>
    </Row>
  );
}

export function Menu<Value extends string>({
  label,
  hint,
  value,
  onChange,
  options,
  disabled,
  isMixed,
}: Field<Value> & { options: Record<Value, string> }): JSX.Element {
  return (
    <Row label={label} hint={hint}>
      <select
        aria-label={label}
        value={isMixed ? '' : value}
        disabled={disabled}
        onChange={({ currentTarget }) => onChange(currentTarget.value as Value)}
      >
        {isMixed && (
          <option value="" disabled>
            {MIXED}
          </option>
        )}
        {Object.entries<string>(options).map(([key, text]) => (
          <option key={key} value={key}>
            {text}
          </option>
        ))}
      </select>
    </Row>
  );
}

const EXPLANATION_MS = 6_000;

interface TextProps extends Omit<Field<string>, 'onChange'> {
  /** `explain` says beside the field why the text was not taken as it is. */
  onChange: (text: string, explain: (reason: string) => void) => void;
  placeholder?: string;
  onStep?: (steps: number) => void;
}

/** Takes its text on Enter or on leaving. Text that is not taken gives way to the value again. */
export function TextField({
  label,
  hint,
  value,
  onChange,
  onStep,
  placeholder,
  disabled,
  isMixed,
}: TextProps): JSX.Element {
  const [typed, setTyped] = useState<string>();
  const [reason, explain] = useState<string>();
  useEffect(() => {
    const timer = reason && window.setTimeout(() => explain(undefined), EXPLANATION_MS);
    return () => clearTimeout(timer);
  }, [reason]);
  const take = (): void => {
    setTyped(undefined);
    if (typed !== undefined) onChange(typed, explain);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    explain(undefined);
    if (event.key === 'Enter') take();
    if (event.key === 'Escape') setTyped(undefined);
    if (onStep && (event.key === 'ArrowUp' || event.key === 'ArrowDown')) {
      event.preventDefault();
      setTyped(undefined);
      onStep((event.key === 'ArrowUp' ? 1 : -1) * (event.shiftKey ? 10 : 1));
    }
  };
  return (
    <div
      class="field"
      onKeyDownCapture={onKeyDown}
      onFocusOut={(event) => event.target === document.activeElement || take()}
    >
      <Textbox
        aria-label={label}
        title={hint ?? label}
        value={typed ?? (isMixed ? '' : value)}
        placeholder={isMixed ? MIXED : placeholder}
        disabled={disabled}
        aria-invalid={reason !== undefined}
        onValueInput={setTyped}
      />
      {reason && (
        <p class="reason" role="alert" ref={reveal}>
          {reason}
        </p>
      )}
    </div>
  );
}

interface NumberProps extends Field<number> {
  min: number;
  max: number;
  step?: number;
  unit?: string;
}

export const NOT_A_NUMBER = 'Type a number, a percentage, or a sum such as 10*2.';

export function NumberField({
  value,
  onChange,
  min,
  max,
  step = 1,
  unit = '',
  ...rest
}: NumberProps): JSX.Element {
  // An angle that can go all the way round has no ends.
  const wraps = unit === '°' && max - min === 360;
  const inRange = (number: number): number =>
    wraps && (number < min || number > max)
      ? number - 360 * Math.floor((number - min) / 360)
      : clamp(number, min, max);
  const type: TextProps['onChange'] = (text, explain) => {
    // As in Figma, a percentage in any other field is of the value that it had.
    const number = evaluate(text, unit === '%' ? 100 : value);
    if (number === undefined) return explain(NOT_A_NUMBER);
    if (!wraps && inRange(number) !== number) explain(`This goes from ${min}${unit} to ${max}${unit}.`);
    onChange(inRange(number));
  };
  return (
    <TextField
      {...rest}
      value={`${Number(value.toFixed(2))}${unit}`}
      onChange={type}
      onStep={(steps) => onChange(inRange(value + steps * step))}
    />
  );
}

/** `onChange` follows the thumb; `onDone` marks the end of a gesture. */
export function Slider({ onDone, ...props }: NumberProps & { onDone?: () => void }): JSX.Element {
  const { label, hint, value, onChange, min, max, step = 1, disabled } = props;
  const type = (number: number): void => {
    onChange(number);
    onDone?.();
  };
  return (
    <Row label={label} hint={hint}>
      <div class="slider" onChange={onDone}>
        <RangeSlider
          aria-label={label}
          value={String(value)}
          minimum={min}
          maximum={max}
          increment={step}
          disabled={disabled}
          onNumericValueInput={onChange}
        />
      </div>
      <div class="narrow">
        <NumberField {...props} label={`${label} value`} onChange={type} />
      </div>
    </Row>
  );
}

export function Tick({ label, hint, value, onChange, disabled, isMixed }: Field<boolean>): JSX.Element {
  return (
    <div class="tick" title={hint ?? label}>
      <Checkbox value={isMixed ? null : value} disabled={disabled} onValueChange={onChange}>
        {label}
      </Checkbox>
    </div>
  );
}

interface ToolProps {
  label: string;
  shortcut?: string;
  onClick: () => void;
  disabled?: boolean;
  pressed?: boolean;
  children: ComponentChildren;
}

export function ToolButton({ label, shortcut, pressed, children, ...rest }: ToolProps): JSX.Element {
  return (
    <IconButton
      {...rest}
      aria-label={label}
      aria-pressed={pressed}
      title={shortcut ? `${label} (${shortcut})` : label}
    >
      {children}
    </IconButton>
  );
}

/** A slider for a value from 0 to 1. */
export function PercentSlider({
  value,
  onChange,
  ...rest
}: Field<number> & { onDone?: () => void }): JSX.Element {
  return (
    <Slider
      {...rest}
      value={Math.round(100 * value)}
      min={0}
      max={100}
      unit="%"
      onChange={(percent) => onChange(percent / 100)}
    />
  );
}

/** A small button with a word on it. */
export function Chip({
  hint,
  pressed,
  ...rest
}: Omit<ToolProps, 'label' | 'shortcut'> & { hint: string }): JSX.Element {
  return <button class="chip" title={hint} aria-pressed={pressed} {...rest} />;
}
