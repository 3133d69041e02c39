/**
 * Points that follow Figma's colour variables. The mesh lists them apart from its faces, so no edit need
 * know of them: a point that is deleted or given another colour simply stops following.
 */
import { colourGap, type Rgba } from '../colour/rgba';
import type { Address, Mesh, VariableUse } from '../document/mesh';
import type { ColourVariable, LinkedColour } from '../document/variable';
import { addressKey } from './addresses';
import { recolour } from './colours';
import { isPainted } from './paint';
import { changed } from './topology';

export type Points = Pick<VariableUse, 'vertices' | 'addresses'>;

/** A vertex by its id, or a point of a finer level. */
type Place = number | Address;

const keyOf = (place: Place): string => (typeof place === 'number' ? String(place) : addressKey(place));
const placesIn = ({ vertices, addresses }: Points): Place[] => [...vertices, ...addresses];
const slotOf = (place: Place, colour: Rgba): string => `${keyOf(place)}: ${colour.join()}`;

/** Every colour that the mesh holds at a point. */
function pointColours({ faces, details }: Mesh): [Place, Rgba][] {
  return [
    ...faces.flatMap(({ corners }) => corners.map(({ vertex, colour }): [Place, Rgba] => [vertex, colour])),
    ...details.flatMap(({ level, face, vertex, i, j, colour, sectorColours = [] }) =>
      [colour, ...sectorColours].flatMap((each): [Place, Rgba][] =>
        each ? [[{ level, face, vertex, i, j }, each]] : [],
      ),
    ),
  ];
}

/** Looks up the variable that a point follows where it has that colour. */
function variablesAt({ variables = [] }: Mesh): (place: Place, colour: Rgba) => ColourVariable | undefined {
  const slots = new Map(
    variables.flatMap((use) => placesIn(use).map((place) => [slotOf(place, use.colour), use.variable])),
  );
  return (place, colour) => (slots.size > 0 ? slots.get(slotOf(place, colour)) : undefined);
}

/** The one variable that all of these points follow in this colour. Without points, that is all vertices. */
export function sharedVariable(mesh: Mesh, colour: Rgba, points?: Points): ColourVariable | undefined {
  const variableAt = variablesAt(mesh);
  const places = points ? placesIn(points) : mesh.vertices.map(({ id }) => id);
  const [first, ...others] = places.map((place) => variableAt(place, colour));
  return others.every((other) => other?.key === first?.key) ? first : undefined;
}

/** Paint hides the colours of the points, so a painted mesh has none. */
export function linkedColours(mesh: Mesh): LinkedColour[] {
  if (isPainted(mesh)) return [];
  const variableAt = variablesAt(mesh);
  return pointColours(mesh).map(([place, colour]) => ({ colour, variable: variableAt(place, colour) }));
}

/** The mesh with its list made afresh, of the points that `variableAt` links. */
function listing(mesh: Mesh, variableAt: ReturnType<typeof variablesAt>): Mesh {
  const uses = new Map<string, VariableUse>();
  const listed = new Set<string>();
  for (const [place, colour] of pointColours(mesh)) {
    const variable = variableAt(place, colour);
    if (!variable || listed.has(slotOf(place, colour))) continue;
    listed.add(slotOf(place, colour));
    const key = `${variable.key} ${colour.join()}`;
    const use = uses.get(key) ?? { variable, colour, vertices: [], addresses: [] };
    uses.set(key, use);
    if (typeof place === 'number') use.vertices.push(place);
    else use.addresses.push(place);
  }
  return changed(mesh, { variables: uses.size > 0 ? [...uses.values()] : undefined });
}

/** Without the points that have stopped following. */
export const withoutLapsedPoints = (mesh: Mesh): Mesh =>
  mesh.variables ? listing(mesh, variablesAt(mesh)) : mesh;

/** Makes the points follow a variable, or none, wherever they have `colour`. Without points, that is all that have it. */
export function link(mesh: Mesh, { colour, variable }: LinkedColour, points?: Points): Mesh {
  if (!variable && !mesh.variables) return mesh;
  const [before, chosen] = [variablesAt(mesh), points && new Set(placesIn(points).map(keyOf))];
  return listing(mesh, (place, own) =>
    colourGap(own, colour) === 0 && (chosen?.has(keyOf(place)) ?? true) ? variable : before(place, own),
  );
}

/** Gives each point what `follow` makes of it. The mesh stays the same object if that changes nothing. */
export function followVariables(
  mesh: Mesh,
  follow: (linked: Required<LinkedColour>) => Required<LinkedColour>,
): Mesh {
  if (!mesh.variables?.some((use) => follow(use) !== use)) return mesh;
  const variableAt = variablesAt(mesh);
  const now = <Colour extends Rgba | null | undefined>(place: Place, colour: Colour): Colour | Rgba => {
    const variable = colour && variableAt(place, colour);
    return variable ? follow({ colour, variable }).colour : colour;
  };
  const followed = changed(
    recolour(mesh, (old, { id }) => (variableAt(id, old) ? now(id, old) : undefined)),
    {
      details: mesh.details.map((detail) => ({
        ...detail,
        colour: now(detail, detail.colour),
        sectorColours: detail.sectorColours?.map((colour) => now(detail, colour)),
      })),
      variables: mesh.variables.map((use) => ({ ...use, ...follow(use) })),
    },
  );
  return listing(followed, variablesAt(followed));
}
