/** The effect that the controls edit, and their bindings to it on every selected layer. */
import { computed, signal } from '@preact/signals';
import type { ContourDocument, Effect } from '../../worker/document/contour';
import { effectsOf, withEffects } from '../../worker/document/effects';
import { allSettings, change, edit, settings } from './state';

export const chosenIndex = signal(0);
export const currentIndex = computed(() => Math.min(chosenIndex.value, settings.value.effects?.length ?? 0));

/** On each selected layer that has so many. */
const currentEffects = computed(() =>
  allSettings.value.flatMap((document) => effectsOf(document).at(currentIndex.value) ?? []),
);
export const currentEffect = computed(() => currentEffects.value[0]);

export const editEffects = (next: (effects: Effect[]) => Effect[]): void =>
  edit((document) => withEffects(document, next(effectsOf(document))));

export function editEffect(changesTo: (effect: Effect) => Partial<Effect>): void {
  const index = currentIndex.peek();
  editEffects((effects) => effects.map((own, i) => (i === index ? { ...own, ...changesTo(own) } : own)));
}

export interface Binding<Value> {
  value: Value;
  isMixed: boolean;
  onChange: (value: Value) => void;
}

function firstOf<Value>(values: Value[]): Omit<Binding<Value>, 'onChange'> {
  const first = JSON.stringify(values[0]);
  return { value: values[0], isMixed: values.some((value) => JSON.stringify(value) !== first) };
}

/** A control changes only its own setting, so that layers keep whatever else sets them apart. */
export const bind = <Value>(
  read: (effect: Effect) => Value,
  write: (value: Value, effect: Effect) => Partial<Effect>,
): Binding<Value> => ({
  ...firstOf(currentEffects.value.map(read)),
  onChange: (value) => editEffect((effect) => write(value, effect)),
});

export const bindField = <Key extends keyof Effect>(key: Key): Binding<Effect[Key]> =>
  bind(
    (effect) => effect[key],
    (value) => ({ [key]: value }),
  );

export const bindPart = <Group extends 'light' | 'pattern', Key extends keyof Effect[Group]>(
  group: Group,
  key: Key,
): Binding<Effect[Group][Key]> =>
  bind(
    (effect) => effect[group][key],
    (value, effect) => ({ [group]: { ...effect[group], [key]: value } }),
  );

/** For what all of a layer's effects share. */
export const bindShared = <Key extends keyof ContourDocument>(key: Key): Binding<ContourDocument[Key]> => ({
  ...firstOf(allSettings.value.map((document) => document[key])),
  onChange: (value) => change({ [key]: value }),
});

/** An optional field, for a control that shows its absence as `usual`. */
export const orElse = <Value, Usual>(
  { value, isMixed, onChange }: Binding<Value | undefined>,
  usual: Usual,
): Binding<Value | Usual> => ({
  value: value ?? usual,
  isMixed,
  onChange: (next) => onChange(next === usual ? undefined : (next as Value)),
});

export const asTick = (flag: Binding<true | undefined>): Binding<boolean> => orElse(flag, false as const);

export const asWhole = (binding: Binding<number>): Binding<number> => ({
  ...binding,
  onChange: (value) => binding.onChange(Math.round(value)),
});
