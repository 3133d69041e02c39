/** The effects on the layer, bottom first. The controls below edit the one that is pressed. */
import { IconMinusSmall24, IconPlusSmall24, IconSwapSmall24 } from '@create-figma-plugin/ui';
import type { JSX } from 'preact';
import { hex } from '../../worker/colour/rgba';
import { DEFAULT_CONTOUR, evenly, MAX_EFFECTS, type Effect } from '../../worker/document/contour';
import { effectsOf, placeOf } from '../../worker/document/effects';
import { ToolButton } from '../controls/fields';
import { chosenIndex, currentIndex, editEffects } from './effects';
import { cssStops } from './ramp-editor';
import { allSettings, settings } from './state';

function nameOf({ direction, isLightOnly, feather, side, on, form }: Effect): string {
  if (isLightOnly) return 'Light';
  if (direction) return 'Along';
  if (feather === 'fill') return 'Feather';
  if (side === 'inside') return on === 'fill' ? 'Inside' : 'Stroke';
  return side === 'both' ? 'Edge' : form ? 'Glow' : 'Outside';
}

/** It starts where the others end, so that it shows: first as an outline, then as a glow. */
function nextEffect(effects: readonly Effect[], width: number): Effect {
  const ends = effects.map(({ side, reach, offset = 0 }) => (side === 'inside' ? 0 : offset + reach));
  const offset = Math.max(...ends) || undefined;
  const base: Effect = { ...effectsOf(DEFAULT_CONTOUR)[0], on: effects[0].on, side: 'outside', offset };
  const stops = offset
    ? evenly('#7a4dff', '#7a4dff').with(1, { position: 1, colour: hex('#7a4dff00') })
    : evenly('#ffffff', '#ffffff');
  return {
    ...base,
    form: offset ? 'soft' : undefined,
    reach: offset ? 3 * width : width,
    ramp: { stops, space: 'oklab' },
  };
}

/** `deepest` is the height of the first layer's first effect, which sizes a new one. */
export function EffectList({ deepest }: { deepest: number | undefined }): JSX.Element {
  const effects = effectsOf(settings.value);
  const index = currentIndex.value;
  const isMixed = allSettings.value.some((document) => effectsOf(document).length !== effects.length);
  // Effects in different places lie in the order of those places, whatever the list says.
  const below = effects.findLastIndex((other, i) => i < index && placeOf(other) === placeOf(effects[index]));
  const add = (): void => {
    const width = Math.max(1, Math.round(Math.min(12, (deepest || 12) / 2)));
    editEffects((all) => (all.length < MAX_EFFECTS ? [...all, nextEffect(all, width)] : all));
    chosenIndex.value = effects.length;
  };
  const lower = (): void => {
    editEffects((all) => (index < all.length ? all.with(index, all[below]).with(below, all[index]) : all));
    chosenIndex.value = below;
  };
  const remove = (): void => editEffects((all) => (all.length > 1 ? all.toSpliced(index, 1) : all));
  return (
    <section class="section effects" aria-label="Effects">
      <header>
        <h2>Effects</h2>
        {isMixed && <span class="note">Mixed</span>}
        {effects.length > 1 && (
          <>
            <ToolButton label="Move effect down" disabled={below < 0} onClick={lower}>
              <IconSwapSmall24 />
            </ToolButton>
            <ToolButton label="Remove effect" onClick={remove}>
              <IconMinusSmall24 />
            </ToolButton>
          </>
        )}
        <ToolButton label="Add effect" disabled={effects.length === MAX_EFFECTS} onClick={add}>
          <IconPlusSmall24 />
        </ToolButton>
      </header>
      {effects.length > 1 && (
        <div class="row">
          {effects.map((effect, i) => (
            <button
              key={i}
              class="chip"
              aria-label={`Effect ${i + 1}: ${nameOf(effect)}`}
              title={`Edit effect ${i + 1}`}
              aria-pressed={i === index}
              style={{ '--paint': `linear-gradient(to right,${cssStops(effect.ramp)})` }}
              onClick={() => (chosenIndex.value = i)}
            >
              {nameOf(effect)}
            </button>
          ))}
        </div>
      )}
    </section>
  );
}
