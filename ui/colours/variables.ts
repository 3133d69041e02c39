/** Documents whose colours follow Figma's variables. */
import type { ArtGroup, Artwork } from '../../worker/artwork/artwork';
import { colourGap, type Rgba } from '../../worker/colour/rgba';
import type { IsolineDocument } from '../../worker/document/document';
import type { ColourVariable, LinkedColour } from '../../worker/document/variable';
import { followVariables, linkedColours, withoutLapsedPoints } from '../../worker/mesh/variables';
import { ask } from '../bridge/sandbox';

/** Variables as they are now, in one layer's mode. */
export type Resolved = readonly Required<LinkedColour>[];

/** Far under what a user can set, and over the rounding of Figma's single precision. */
const SAME = 1e-4;

const isExactly = (a: Rgba, b: Rgba): boolean => colourGap(a, b) < SAME;

/** Maps every stop, however deep in the settings. What does not change stays the same object. */
function mapStops<Value>(value: Value, change: (stop: LinkedColour) => LinkedColour): Value {
  if (typeof value !== 'object' || value === null) return value;
  if ('position' in value && 'colour' in value) return change(value as LinkedColour) as Value;
  const entries = Object.entries(value).map(
    ([key, part]: [string, unknown]) => [key, mapStops(part, change), part] as const,
  );
  if (entries.every(([, now, old]) => now === old)) return value;
  return (Array.isArray(value) ? entries.map(([, now]) => now) : Object.fromEntries(entries)) as Value;
}

/** The colours of its stops or points. Meshes without variables are passed over: they can be large. */
function coloursOf(document: IsolineDocument): LinkedColour[] {
  if (document.kind === 'mesh')
    return document.meshes.some(({ variables }) => variables) ? document.meshes.flatMap(linkedColours) : [];
  const stops: LinkedColour[] = [];
  mapStops(document, (stop) => (stops.push(stop), stop));
  return stops;
}

const known = new WeakMap<IsolineDocument, Resolved>();

/** Each variable that the document follows, with each colour that it holds for it. */
export function linksOf(document: IsolineDocument): Resolved {
  let links = known.get(document);
  if (!links) {
    const linked = coloursOf(document).flatMap(({ colour, variable }) =>
      variable ? [{ colour, variable }] : [],
    );
    links = [...new Map(linked.map((link) => [link.variable.key + link.colour.join(), link])).values()];
    known.set(document, links);
  }
  return links;
}

const valueOf = ({ key }: ColourVariable, resolved: Resolved): Resolved[number] | undefined =>
  resolved.find(({ variable }) => variable.key === key);

export async function resolveFor(layerId: string | undefined, document: IsolineDocument): Promise<Resolved> {
  const variables = linksOf(document).map(({ variable }) => variable);
  return variables.length > 0 ? ask('resolveVariables', layerId, variables) : [];
}

export const differsFrom = (document: IsolineDocument, resolved: Resolved): boolean =>
  linksOf(document).some(
    ({ colour, variable }) => !isExactly(colour, valueOf(variable, resolved)?.colour ?? colour),
  );

/** The document in these colours and names. It is the same object if it has them already. */
export function withResolved<Document extends IsolineDocument>(
  document: Document,
  resolved: Resolved,
): Document {
  const follow = <Linked extends LinkedColour>(linked: Linked): Linked => {
    const now = linked.variable && valueOf(linked.variable, resolved);
    const isSame =
      !now || (isExactly(now.colour, linked.colour) && now.variable.name === linked.variable?.name);
    return isSame ? linked : { ...linked, ...now };
  };
  if (document.kind !== 'mesh') return mapStops(document, follow);
  const meshes = document.meshes.map((mesh) => followVariables(mesh, follow));
  return meshes.every((mesh, i) => mesh === document.meshes[i]) ? document : { ...document, meshes };
}

export const withoutLapsed = <Document extends IsolineDocument>(document: Document): Document =>
  document.kind === 'mesh' ? { ...document, meshes: document.meshes.map(withoutLapsedPoints) } : document;

/** Marks the paths that show colours for binding. Where another stop has a variable's colour, no paint can be told to be its own. */
export function withBindings(artwork: Artwork, document: IsolineDocument, resolved: Resolved): Artwork {
  if (artwork.kind === 'image' || resolved.length === 0) return artwork;
  const colours = coloursOf(document);
  const bindings = resolved
    .filter(({ colour, variable }) =>
      colours.every((other) => other.variable?.key === variable.key || !isExactly(other.colour, colour)),
    )
    .map(({ colour, variable: { id } }) => ({ id, colour }));
  // Masks are passed over, and so are fills that hold one channel each.
  const marked = (group: ArtGroup): ArtGroup => ({
    ...group,
    children: group.children.map((child) =>
      child.kind === 'group' ? marked(child) : child.fills.length === 1 ? { ...child, bindings } : child,
    ),
  });
  return marked(artwork);
}

export const remarksOnLost = (document: IsolineDocument, resolved: Resolved): string[] =>
  linksOf(document)
    .filter(({ variable }) => !valueOf(variable, resolved))
    .map(
      ({ variable }) => `The variable “${variable.name}” is not in this file, so its last colour was used.`,
    );
