/** Variables with modes, and component properties. What is bound to one holds its present value, as in Figma. */
import type * as Figma from '@figma/plugin-typings/plugin-api-standalone';
import { ownerOf } from './instances';
import type { NodeState, Styled } from './state';
import type { Tree } from './tree';

export interface StoredVariable {
  name: string;
  collection: string;
  resolvedType: Figma.VariableResolvedDataType;
  valuesByMode: Readonly<Record<string, Figma.VariableValue>>;
}

export interface Library {
  variables: ReadonlyMap<string, StoredVariable>;
}

const WHITE = { r: 1, g: 1, b: 1, a: 1 };

export const alias = (id: string): Figma.VariableAlias => ({ type: 'VARIABLE_ALIAS', id });

/** The nearest explicit mode of each collection wins. */
export const modesOf = (tree: Tree, id: string): Record<string, string> =>
  Object.fromEntries(
    [id, ...tree.ancestors(id)]
      .reverse()
      .flatMap((each) => Object.entries(tree.get(each).explicitVariableModes)),
  );

/** A collection's first mode is its default. */
export function valueFor(
  file: Tree & Library,
  id: string,
  consumer: string,
): Figma.VariableValue | undefined {
  const variable = file.variables.get(id);
  if (!variable) return undefined;
  const { valuesByMode, collection } = variable;
  const value = valuesByMode[modesOf(file, consumer)[collection]] ?? Object.values(valuesByMode)[0];
  return typeof value === 'object' && 'id' in value ? valueFor(file, value.id, consumer) : value;
}

export function applyBindings(file: Tree & Library, id: string): void {
  const state = file.get(id);
  const colourOf = (bound: Figma.VariableAlias): Figma.RGBA => ({
    ...WHITE,
    ...(valueFor(file, bound.id, id) as Figma.RGB | undefined),
  });
  const coloured = <Part extends Figma.ColorStop | Figma.Effect>(part: Part): Part => {
    const { color } = (part as Figma.ColorStop).boundVariables ?? {};
    return color ? { ...part, color: colourOf(color) } : part;
  };
  const painted = (paint: Figma.Paint): Figma.Paint => {
    if ('gradientStops' in paint) return { ...paint, gradientStops: paint.gradientStops.map(coloured) };
    if (paint.type !== 'SOLID' || !paint.boundVariables?.color) return paint;
    // The variable's alpha wins over whatever opacity was written.
    const { r, g, b, a } = colourOf(paint.boundVariables.color);
    return { ...paint, color: { r, g, b }, opacity: a };
  };
  const filled = <Part extends Partial<Styled>>(part: Part): Part =>
    part.fills ? { ...part, fills: part.fills.map(painted) } : part;

  const { fills, strokes, effects, characterStyles, network } = state;
  const wanted: Record<string, unknown> = hasBinding([
    fills,
    strokes,
    effects,
    characterStyles,
    network?.regions,
  ])
    ? {
        fills: fills.map(painted),
        strokes: strokes.map(painted),
        effects: effects.map(coloured),
        characterStyles: characterStyles?.map(({ fills, fillStyleId }) => filled({ fills, fillStyleId })),
        network: network && { ...network, regions: network.regions?.map(filled) },
      }
    : {};
  for (const [field, bound] of Object.entries(state.boundFields)) {
    const value = valueFor(file, bound.id, id);
    wanted[field] = field === 'opacity' && typeof value === 'number' ? value / 100 : value;
  }
  for (const [field, name] of Object.entries(state.componentPropertyReferences ?? {})) {
    const owner = ownerOf(file, id);
    wanted[field] = owner && file.get(owner).propertyValues[name];
  }
  const differs = ([key, value]: [string, unknown]): boolean =>
    value !== undefined && JSON.stringify(value) !== JSON.stringify(state[key as keyof NodeState]);
  const changed = Object.fromEntries(Object.entries(wanted).filter(differs)) as Partial<NodeState>;
  const { width = state.width, height = state.height, ...others } = changed;
  file.resize(id, width, height, true);
  if (Object.keys(others).length > 0) file.update(id, others);
}

const hasBinding = (value: unknown): boolean =>
  typeof value === 'object' &&
  value !== null &&
  ('boundVariables' in value || Object.values(value).some(hasBinding));
