import { signal } from '@preact/signals';
import type { Mesh } from '../../worker/document/mesh';
import { gridRows } from '../../worker/mesh/as-grid';
import { PALETTES, shadeFromLight, spreadPalette, swirl } from '../../worker/mesh/looks';
import { isPainted } from '../../worker/mesh/paint';
import { changed } from '../../worker/mesh/topology';
import type { Session } from './session';

export const palette = signal<string | undefined>(undefined);
export const light = signal({ angle: 315, strength: 0 });

let seed = 4;
/** The mesh before it was shaded, and after, so that moving the light does not shade it again and again. */
let shaded: { before: Mesh; after: Mesh } | undefined;

export const isFresh = (session: Session): boolean => session.fresh?.step === session.history.settled.value;

export function applyPalette(session: Session, name: string): void {
  const fresh = isFresh(session) ? session.fresh : undefined;
  const current = session.mesh.peek();
  // A grid that nobody has shaped yet is bent too: straight rows make a stiff background.
  const base =
    fresh && fresh.mesh.blending.interpolant === 'quad' && !isPainted(fresh.mesh) && gridRows(fresh.mesh)
      ? swirl(fresh.mesh, seed)
      : current;
  session.edit(() =>
    changed(spreadPalette(base, PALETTES[name], seed), {
      blending: { ...current.blending, space: 'oklab' },
      placement: current.placement,
      clip: current.clip,
    }),
  );
  if (fresh) fresh.step = session.history.settled.peek();
  palette.value = name;
  light.value = { ...light.peek(), strength: 0 };
}

export function shuffle(session: Session): void {
  const names = Object.keys(PALETTES);
  seed++;
  applyPalette(session, palette.peek() ?? names[seed % names.length]);
}

/** Part of a gesture. */
export function setLight(session: Session, changes: Partial<typeof light.value>): void {
  const { angle, strength } = (light.value = { ...light.peek(), ...changes });
  const before = shaded?.after === session.mesh.peek() ? shaded.before : session.mesh.peek();
  shaded = { before, after: strength > 0 ? shadeFromLight(before, angle, strength) : before };
  session.show(shaded.after);
}
