import { IconMinusSmall24, IconPlusSmall24, IconSwapSmall24 } from '@create-figma-plugin/ui';
import type { JSX } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import { colourAt, sortedStops, srgbStops } from '../../worker/colour/ramp';
import { toCss } from '../../worker/colour/rgba';
import { RAMP_PRESETS, type ContourDocument } from '../../worker/document/contour';
import { clamp } from '../../worker/geometry/numbers';
import { LIMITS } from '../../worker/limits';
import { remember } from '../../worker/remember';
import { OwnGradientButton } from '../colours/own-gradient-button';
import { ColourField } from '../controls/colour-field';
import { arrowStep, followPointer, shareOf } from '../controls/drag';
import { Choice, NumberField, Section, ToolButton } from '../controls/fields';
import type { Binding } from './effects';

type Ramp = ContourDocument['ramp'];
type Stop = Ramp['stops'][number];

/** In bar heights: a stop dragged this far off the bar is removed. */
const TEAR_OFF = 2.5;

export const cssStops = remember((ramp: Ramp): string =>
  srgbStops(ramp, LIMITS.gradientStops)
    .map(({ colour, position }) => `${toCss(colour)} ${100 * position}%`)
    .join(),
);

const presetsIn = (space: Ramp['space']): { name: string; preset: Stop[]; paint: string }[] =>
  Object.entries(RAMP_PRESETS).map(([name, preset]) => {
    const outward = preset.map((stop) => ({ ...stop, position: 1 - stop.position }));
    return { name, preset, paint: `radial-gradient(closest-side,${cssStops({ space, stops: outward })})` };
  });

interface Props extends Binding<Ramp> {
  /** The paint whose gradient the ramp may start from. */
  on: ContourDocument['on'];
  isAlong: boolean;
}

export function RampEditor({ value: ramp, isMixed, on, isAlong, onChange }: Props): JSX.Element {
  const { stops, space } = ramp;
  const bar = useRef<HTMLDivElement>(null);
  const presets = useMemo(() => presetsIn(space), [space]);
  const [chosen, choose] = useState(0);
  const current = Math.min(chosen, stops.length - 1);
  const canAdd = stops.length < LIMITS.rampStops;
  const canRemove = stops.length > 2;
  const way = isAlong ? 'from start to end' : 'from the outline inward';

  const setStops = (next: Stop[]): void => onChange({ space, stops: next });
  const edit = (index: number, changes: Partial<Stop>): void =>
    setStops(stops.with(index, { ...stops[index], ...changes }));
  const remove = (index: number): void => setStops(stops.toSpliced(index, 1));
  const add = (position: number): Stop[] => {
    const next = [...stops, { position, colour: colourAt(sortedStops(stops), position, space) }];
    setStops(next);
    choose(stops.length);
    return next;
  };
  const addInWidestGap = (): void => {
    const positions = [0, ...sortedStops(stops).map(({ position }) => position), 1];
    const gaps = positions.slice(1).map((position, i) => position - positions[i]);
    const widest = gaps.indexOf(Math.max(...gaps));
    add(positions[widest] + gaps[widest] / 2);
  };
  const drag = (event: PointerEvent, from: Stop[], index: number): void => {
    if (!bar.current) return;
    const grip = shareOf(event, bar.current)[0] - from[index].position;
    const move = (x: number, y: number): void => {
      const position = clamp(Math.round(200 * (x - grip)) / 200, 0, 1);
      const isTornOff = Math.abs(y - 0.5) > TEAR_OFF && from.length > 2;
      setStops(isTornOff ? from.toSpliced(index, 1) : from.with(index, { ...from[index], position }));
    };
    choose(index);
    followPointer(event, bar.current, move, (isCancelled) => isCancelled && setStops(stops));
  };
  const onStopKey = (event: KeyboardEvent, index: number): void => {
    const step = arrowStep(event);
    if (step) edit(index, { position: clamp(stops[index].position + (step[0] - step[1]) / 100, 0, 1) });
    else if ((event.key === 'Delete' || event.key === 'Backspace') && canRemove) remove(index);
    else return;
    event.preventDefault();
  };
  const reverse = (): void => {
    setStops(stops.map((stop) => ({ ...stop, position: 1 - stop.position })).reverse());
    choose(stops.length - 1 - current);
  };

  const tools = (
    <>
      {isMixed && (
        <span class="note" title="The layers have different ramps. A change gives them all this one.">
          Mixed
        </span>
      )}
      <ToolButton label="Reverse ramp" onClick={reverse}>
        <IconSwapSmall24 />
      </ToolButton>
      <ToolButton label="Remove stop" shortcut="Delete" disabled={!canRemove} onClick={() => remove(current)}>
        <IconMinusSmall24 />
      </ToolButton>
      <ToolButton label="Add stop" disabled={!canAdd} onClick={addInWidestGap}>
        <IconPlusSmall24 />
      </ToolButton>
    </>
  );
  return (
    <Section title="Ramp" tools={tools}>
      <div class="presets">
        {presets.map(({ name, preset, paint }) => (
          <button
            key={name}
            class="swatch round"
            aria-label={name}
            title={name}
            aria-pressed={!isMixed && JSON.stringify(preset) === JSON.stringify(stops)}
            style={{ '--paint': paint }}
            onClick={() => setStops(preset)}
          />
        ))}
      </div>
      <OwnGradientButton on={on} onPick={(own) => onChange({ space: 'srgb', stops: own })} />
      <div
        ref={bar}
        class="ramp"
        role="group"
        aria-label={`Ramp, ${way}`}
        title={`It runs ${way}. Click to add a stop; drag one off to remove it.`}
        style={{ '--paint': `linear-gradient(to right,${cssStops(ramp)})` }}
        onPointerDown={(event) => {
          if (event.target === event.currentTarget && canAdd)
            drag(event, add(clamp(shareOf(event, event.currentTarget)[0], 0, 1)), stops.length);
        }}
      >
        {stops.map(({ position, colour }, i) => (
          <div
            key={i}
            class={i === current ? 'stop chosen' : 'stop'}
            role="slider"
            tabIndex={0}
            aria-label={`Stop ${i + 1}`}
            aria-valuenow={Math.round(100 * position)}
            style={{ left: `${100 * position}%`, '--paint': `linear-gradient(${toCss(colour)} 0 0)` }}
            onFocus={() => choose(i)}
            onPointerDown={(event) => drag(event, stops, i)}
            onKeyDown={(event) => onStopKey(event, i)}
          />
        ))}
      </div>
      <ColourField
        value={stops[current].colour}
        variable={stops[current].variable}
        isMixed={isMixed}
        onChange={(colour, _, variable) => edit(current, { colour, variable })}
      >
        <div class="narrow">
          <NumberField
            label="Stop position"
            value={Math.round(1000 * stops[current].position) / 10}
            min={0}
            max={100}
            unit="%"
            onChange={(percent) => edit(current, { position: percent / 100 })}
          />
        </div>
      </ColourField>
      <Choice
        label="Blend"
        hint="OKLab blends evenly to the eye; sRGB is what Figma’s own gradients do"
        value={space}
        options={{ oklab: 'OKLab', srgb: 'sRGB' }}
        onChange={(next) => onChange({ stops, space: next })}
      />
    </Section>
  );
}
