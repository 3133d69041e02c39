/**
 * A document is written in the oldest format that holds it, so that an older Isoline opens all that it can,
 * and says "update" where it would drop something. Newer features are optional fields, missing when unused.
 */

/** The fields of an object, or of each object in a list. `true` ends the search. */
interface Fields {
  [name: string]: Fields | true | undefined;
}

const plain = (names: string): Fields => Object.fromEntries(names.split(' ').map((name) => [name, true]));

/** Every field of format version 1, of both kinds of document. It is released, so this never changes. */
const VERSION_1: Fields = {
  ...plain('format version kind canvas quality grain depth corners skew on side reach feather'),
  output: plain('kind scale'),
  ramp: { space: true, stops: plain('position colour') },
  pattern: plain('repeat isMirrored steps'),
  profile: plain('kind level handles'),
  light: plain('angle strength'),
  shape: plain('canvas paths'),
  meshes: {
    ...plain('name placement clip'),
    blending: plain('interpolant space quadGeometry quadColour gradients gridFilter detailColour peak'),
    vertices: plain('id x y'),
    edges: plain('a b handleA handleB sharpness isHard ribbon'),
    faces: {
      ...plain('id inner'),
      grid: plain('resolution samples'),
      corners: plain('vertex colour spread'),
    },
    details: plain('level face vertex i j offset colour sectorColours handles'),
  },
};

function keepsTo(value: unknown, fields: Fields | true | undefined): boolean {
  if (value === undefined || fields === true) return true;
  if (fields === undefined || typeof value !== 'object' || value === null) return false;
  if (Array.isArray(value)) return value.every((item) => keepsTo(item, fields));
  return Object.entries(value).every(([name, part]) => keepsTo(part, fields[name]));
}

export const versionFor = (document: object): 1 | 2 => (keepsTo(document, VERSION_1) ? 1 : 2);
