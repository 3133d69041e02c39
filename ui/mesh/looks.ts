import { batch } from '@preact/signals';
import type { Rgba } from '../../worker/colour/rgba';
import { traitsOf } from '../../worker/document/interpolants';
import type { Face, Mesh } from '../../worker/document/mesh';
import { gridRows } from '../../worker/mesh/as-grid';
import { PALETTES, shadeFromLight, spreadPalette, swirl } from '../../worker/mesh/looks';
import { isPainted } from '../../worker/mesh/paint';
import { meanColourOf, sharesOf } from '../../worker/mesh/palette-shares';
import { changed } from '../../worker/mesh/topology';
import { convertRest } from './convert';
import { inOneTurn } from './history';
import type { Session } from './session';
import { selectedSessions } from './sessions';
import { looksActOnAll } from './settings';

interface MeshLook {
  palette?: string;
  /** The shape's colour before its first palette, which decides its share of each. */
  ownColour?: Rgba;
  angle: number;
  strength: number;
  /** The faces before shading, so that moving the light does not shade them again and again. */
  unlit: Face[];
}

/** By the faces that it coloured, so that it follows undo, outlasts moves, and ends when a colour is changed by hand. */
const looks = new WeakMap<Face[], MeshLook>();
let seed = 4;

export const lookOf = (faces: Face[]): MeshLook =>
  looks.get(faces) ?? { angle: 315, strength: 0, unlit: faces };

export const isFresh = (session: Session): boolean => session.fresh?.step === session.history.settled.value;

function withLook(mesh: Mesh, look: MeshLook): Mesh {
  const unlit = changed(mesh, { faces: look.unlit.slice() });
  const lit = look.strength > 0 ? shadeFromLight(unlit, look.angle, look.strength) : unlit;
  looks.set(lit.faces, look);
  return lit;
}

const sessionsInScope = (current: Session): readonly Session[] =>
  looksActOnAll.peek() ? selectedSessions.peek() : [current];

/** The meshes that a look acts on. Painted ones keep their paint. */
function meshesInScope(current: Session): { session: Session; index: number; mesh: Mesh }[] {
  return sessionsInScope(current)
    .flatMap((session) =>
      session.history.present.peek().meshes.map((mesh, index) => ({ session, index, mesh })),
    )
    .filter(
      ({ index, mesh }) => !isPainted(mesh) && (looksActOnAll.peek() || index === current.active.peek()),
    );
}

/** Ends a gesture as one undo step. Selected layers that have no mesh yet get one, and then `change` too. */
export async function commitLook(current: Session, change: () => void): Promise<void> {
  if (looksActOnAll.peek()) await convertRest();
  inOneTurn(() => {
    const sessions = sessionsInScope(current);
    const fresh = sessions.filter(isFresh);
    change();
    for (const { history } of sessions) history.commit();
    for (const session of fresh) if (session.fresh) session.fresh.step = session.history.settled.peek();
  });
}

export function applyPalette(current: Session, palette: string): Promise<void> {
  return commitLook(current, () => {
    const shapes = meshesInScope(current);
    const ownColours = shapes.map(({ mesh }) => lookOf(mesh.faces).ownColour ?? meanColourOf(mesh));
    const shares = sharesOf(PALETTES[palette], ownColours);
    shapes.forEach(({ session, index, mesh }, i) => {
      const fresh = isFresh(session) ? session.fresh?.mesh : undefined;
      // A grid that nobody has shaped yet is bent too: straight rows make a stiff background.
      const { vertices, edges } = fresh && isPlainGrid(fresh) ? swirl(fresh, seed) : mesh;
      const base = changed(mesh, { vertices, edges, blending: { ...mesh.blending, space: 'oklab' } });
      const unlit = spreadPalette(base, shares[i], seed).faces;
      session.show(
        withLook(base, { ...lookOf(mesh.faces), palette, ownColour: ownColours[i], unlit }),
        index,
      );
    });
  });
}

/** An outline's mesh can be rows and columns too, but its rim is no box to slide along. */
function isPlainGrid(mesh: Mesh): boolean {
  const isLevel = ({ handleA }: Mesh['edges'][number]): boolean => handleA[0] * handleA[1] === 0;
  return (
    traitsOf(mesh).isQuadMesh && !isPainted(mesh) && mesh.edges.every(isLevel) && gridRows(mesh) !== undefined
  );
}

export function shuffle(session: Session): Promise<void> {
  const names = Object.keys(PALETTES);
  seed++;
  return applyPalette(session, lookOf(session.faces.peek()).palette ?? names[seed % names.length]);
}

/** Part of a gesture. All the shapes are lit alike. */
export function setLight(
  current: Session,
  changes: Partial<Pick<MeshLook, 'angle' | 'strength'>> = {},
): void {
  const { angle, strength } = { ...lookOf(current.faces.peek()), ...changes };
  batch(() => {
    for (const { session, index, mesh } of meshesInScope(current))
      session.show(withLook(mesh, { ...lookOf(mesh.faces), angle, strength }), index);
  });
}

/** Part of a gesture. */
export function setGrain(current: Session, grain = current.grain.peek()): void {
  batch(() => {
    for (const { history } of sessionsInScope(current))
      if (history.present.peek().grain !== grain) history.show({ ...history.present.peek(), grain });
  });
}
