/** The file's variables and styles, as the plugin sees them. */
import type * as Figma from '@figma/plugin-typings/plugin-api-standalone';
import { stylesOf } from './node-paints';
import type { Scene } from './scene';
import { Exposed } from './session';
import { isGroup } from './state';
import { valueFor, type StoredVariable } from './variables';

export class ApiVariable extends Exposed {
  readonly members = [
    ...(['id', 'key', 'name', 'resolvedType'] as const),
    ...(['variableCollectionId', 'valuesByMode', 'resolveForConsumer'] as const),
  ] satisfies (keyof Figma.Variable)[];
  readonly key: string;
  readonly name: string;
  readonly resolvedType: Figma.VariableResolvedDataType;
  readonly variableCollectionId: string;
  readonly valuesByMode: StoredVariable['valuesByMode'];

  constructor(
    private readonly scene: Scene,
    readonly id: string,
    stored: StoredVariable,
  ) {
    super();
    this.key = `key of ${id}`;
    ({ name: this.name, resolvedType: this.resolvedType, valuesByMode: this.valuesByMode } = stored);
    this.variableCollectionId = stored.collection;
  }

  resolveForConsumer({ id }: { id: string }): ReturnType<Figma.Variable['resolveForConsumer']> {
    const value = valueFor(this.scene, this.id, id);
    if (value === undefined) throw new Error(`The variable "${this.id}" does not exist`);
    return { value, resolvedType: this.resolvedType };
  }
}

export class ApiCollection extends Exposed {
  readonly members = ['id'] satisfies (keyof Figma.VariableCollection)[];

  constructor(readonly id: string) {
    super();
  }
}

export class VariablesApi extends Exposed {
  readonly members = [
    'getVariableByIdAsync',
    'getLocalVariablesAsync',
    'getVariableCollectionByIdAsync',
  ] satisfies (keyof Figma.VariablesAPI)[];

  constructor(private readonly scene: Scene) {
    super();
  }

  getVariableByIdAsync(id: string): Promise<ApiVariable | null> {
    const stored = this.scene.variables.get(id);
    return Promise.resolve(stored ? new ApiVariable(this.scene, id, stored) : null);
  }
  getLocalVariablesAsync(type?: Figma.VariableResolvedDataType): Promise<ApiVariable[]> {
    const all = [...this.scene.variables].map(([id, stored]) => new ApiVariable(this.scene, id, stored));
    return Promise.resolve(all.filter(({ resolvedType }) => !type || resolvedType === type));
  }
  getVariableCollectionByIdAsync(id: string): Promise<ApiCollection | null> {
    const exists = [...this.scene.variables.values()].some(({ collection }) => collection === id);
    return Promise.resolve(exists ? new ApiCollection(id) : null);
  }
}

export type ApiPaintStyle = Pick<Figma.PaintStyle, 'id' | 'type' | 'name' | 'paints'>;

export const paintStylesOf = (scene: Scene): ApiPaintStyle[] =>
  [...scene.styles].flatMap(([id, { name = id, paints }]) =>
    paints ? [{ id, type: 'PAINT', name, paints }] : [],
  );

/** Each colour and gradient in the selection once. Those that come from a style are given as that style. */
export function selectionColours(scene: Scene): { paints: Figma.Paint[]; styles: ApiPaintStyle[] } | null {
  if (scene.selection.length === 0) return null;
  const uses = scene.selection
    .flatMap((id) => scene.subtree(id))
    .map((id) => scene.get(id))
    .filter(({ type }) => !isGroup(type))
    .flatMap((state) => [...stylesOf(state), { fills: state.strokes, fillStyleId: state.strokeStyleId }]);
  const paints = uses
    .flatMap(({ fills, fillStyleId }) => (fillStyleId ? [] : fills))
    .filter((paint) => paint.visible !== false && (paint.type === 'SOLID' || 'gradientStops' in paint));
  return {
    paints: [...new Map(paints.map((paint) => [JSON.stringify(paint), paint])).values()],
    styles: paintStylesOf(scene).filter(({ id }) => uses.some(({ fillStyleId }) => fillStyleId === id)),
  };
}
