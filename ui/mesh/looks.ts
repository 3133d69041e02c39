import { traitsOf } from '../../worker/document/interpolants';
import type { Face, Mesh } from '../../worker/document/mesh';
import { gridRows } from '../../worker/mesh/as-grid';
import { PALETTES, shadeFromLight, spreadPalette, swirl } from '../../worker/mesh/looks';
import { isPainted } from '../../worker/mesh/paint';
import { changed } from '../../worker/mesh/topology';
import type { Session } from './session';

interface MeshLook {
  palette?: string;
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

export function applyPalette(session: Session, palette: string): void {
  const fresh = isFresh(session) ? session.fresh : undefined;
  const current = session.mesh.peek();
  // A grid that nobody has shaped yet is bent too: straight rows make a stiff background.
  const { vertices, edges } =
    fresh && traitsOf(fresh.mesh).isQuadMesh && !isPainted(fresh.mesh) && gridRows(fresh.mesh)
      ? swirl(fresh.mesh, seed)
      : current;
  const base = changed(current, { vertices, edges, blending: { ...current.blending, space: 'oklab' } });
  const unlit = spreadPalette(base, PALETTES[palette], seed).faces;
  session.edit(() => withLook(base, { ...lookOf(current.faces), palette, unlit }));
  if (fresh) fresh.step = session.history.settled.peek();
}

export function shuffle(session: Session): void {
  const names = Object.keys(PALETTES);
  seed++;
  applyPalette(session, lookOf(session.faces.peek()).palette ?? names[seed % names.length]);
}

/** Part of a gesture. */
export function setLight(session: Session, changes: Partial<Pick<MeshLook, 'angle' | 'strength'>>): void {
  session.show(withLook(session.mesh.peek(), { ...lookOf(session.faces.peek()), ...changes }));
}
