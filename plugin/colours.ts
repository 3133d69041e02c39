/** Figma's own colours: those of the selection, and the file's styles and variables, each in a layer's mode. */
import type { Rgba } from '../worker/colour/rgba';
import type { ColourVariable, LinkedColour } from '../worker/document/variable';
import type { ColourSandbox, NamedColour, OwnGradient, Palette } from './colour-protocol';
import { ownPaints } from './original';
import { hasResult, isSource, type Source } from './parts';
import { Slices } from './slices';

const MAX_SELECTION_COLOURS = 48;
/** Figma refuses cycles of aliases, but the loop need not trust that. */
const MAX_ALIASES = 16;

const toRgba = (colour: RGB | RGBA, opacity = 1): Rgba => [
  colour.r,
  colour.g,
  colour.b,
  opacity * ('a' in colour ? colour.a : 1),
];
const isShown = ({ visible }: Paint): boolean => visible !== false;

async function sourceOrNone(id: string | undefined): Promise<Source | undefined> {
  const node = id ? await figma.getNodeByIdAsync(id) : null;
  return node && !node.removed && isSource(node) ? node : undefined;
}

/** Without a layer, in its first mode. */
async function resolve(
  variable: Variable | null,
  layer: Source | undefined,
): Promise<Required<LinkedColour> | undefined> {
  if (variable?.resolvedType !== 'COLOR') return undefined;
  const firstValue = (of: Variable | null): VariableValue | undefined =>
    Object.values(of?.valuesByMode ?? {})[0];
  let value = layer ? variable.resolveForConsumer(layer).value : firstValue(variable);
  for (let i = 0; i < MAX_ALIASES && typeof value === 'object' && 'id' in value; i++)
    value = firstValue(await figma.variables.getVariableByIdAsync(value.id));
  if (typeof value !== 'object' || !('r' in value)) return undefined;
  return { colour: toRgba(value), variable: { id: variable.id, key: variable.key, name: variable.name } };
}

const resolveId = (id: string, layer: Source | undefined): Promise<Required<LinkedColour> | undefined> =>
  figma.variables
    .getVariableByIdAsync(id)
    .then((variable) => resolve(variable, layer))
    // As when its library is out of reach. The colour that was stored then stands.
    .catch(() => undefined);

async function resolveVariables(
  id: string | undefined,
  variables: readonly ColourVariable[],
): Promise<Required<LinkedColour>[]> {
  const layer = await sourceOrNone(id);
  const found = await Promise.all(variables.map((variable) => resolveId(variable.id, layer)));
  return found.flatMap((each, i) => (each?.variable.key === variables[i].key ? [each] : []));
}

/** A solid's colour, or those of a gradient's stops. */
async function coloursOf(paint: Paint, layer: Source | undefined): Promise<LinkedColour[]> {
  const { opacity = 1 } = paint;
  const spots = paint.type === 'SOLID' ? [paint] : 'gradientStops' in paint ? paint.gradientStops : [];
  return Promise.all(
    spots.map(async ({ color, boundVariables }) => {
      const bound = boundVariables?.color && (await resolveId(boundVariables.color.id, layer));
      // A bound solid takes its opacity from the variable. A faded gradient's stop is no longer the variable's colour.
      return bound && (paint.type === 'SOLID' || opacity === 1) ? bound : { colour: toRgba(color, opacity) };
    }),
  );
}

/** What lies under the results counts, and their own many faces do not. */
function selectedPaints(layers: readonly Source[]): Paint[] {
  const own = layers.flatMap((layer) => [...ownPaints(layer, 'fill'), ...ownPaints(layer, 'stroke')]);
  const all = layers.some(hasResult) ? null : figma.getSelectionColors();
  return [...own, ...(all?.paints ?? []), ...(all?.styles.flatMap(({ paints }) => paints) ?? [])].filter(
    isShown,
  );
}

async function palette(ids: readonly string[]): Promise<Palette> {
  const layers = (await Promise.all(ids.map(sourceOrNone))).flatMap((layer) => layer ?? []);
  const [layer] = layers;
  const slices = new Slices();

  const selection = new Map<string, LinkedColour>();
  for (const paint of selectedPaints(layers)) {
    if (selection.size >= MAX_SELECTION_COLOURS) break;
    if (slices.isSpent) await slices.next();
    for (const each of await coloursOf(paint, layer))
      selection.set(each.variable?.key ?? each.colour.join(), each);
  }
  const variables: NamedColour[] = [];
  for (const variable of await figma.variables.getLocalVariablesAsync('COLOR')) {
    if (slices.isSpent) await slices.next();
    const linked = await resolve(variable, layer);
    if (linked) variables.push({ ...linked, name: linked.variable.name });
  }
  const styles: NamedColour[] = [];
  for (const { name, paints } of await figma.getLocalPaintStylesAsync()) {
    if (slices.isSpent) await slices.next();
    const colours: LinkedColour[] = [];
    for (const paint of paints.filter(isShown)) colours.push(...(await coloursOf(paint, layer)));
    styles.push(
      ...colours.map((each, i) => ({ ...each, name: colours.length > 1 ? `${name} ${i + 1}` : name })),
    );
  }
  return { selection: [...selection.values()], variables, styles };
}

async function ownGradient(id: string, on: 'fill' | 'stroke'): Promise<OwnGradient | undefined> {
  const layer = await sourceOrNone(id);
  const paint = (layer ? ownPaints(layer, on) : [])
    .filter((each): each is GradientPaint => 'gradientStops' in each && isShown(each))
    .pop();
  if (!paint) return undefined;
  const colours = await coloursOf(paint, layer);
  return {
    stops: paint.gradientStops.map(({ position }, i) => ({ position, ...colours[i] })),
    runsOutward: paint.type === 'GRADIENT_RADIAL' || paint.type === 'GRADIENT_DIAMOND',
  };
}

export const colourSandbox: ColourSandbox = { palette, resolveVariables, ownGradient };
