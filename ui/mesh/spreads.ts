/** What palettes did to meshes, so that the panel can show which is in use, and a new layout can wear it too. */
import type { Rgba } from '../../worker/colour/rgba';
import type { Face, Mesh } from '../../worker/document/mesh';
import { withEngine } from '../bridge/engine';
import type { PaletteShape } from '../../worker/engine/engine';

export interface Spread {
  palette?: readonly Rgba[];
  /** The mesh's share of the palette. */
  colours: readonly Rgba[];
  /** The shape's colour before its first palette, which decides that share. */
  ownColour: Rgba;
  /** The mesh without the lines that the colours took, and with them. */
  before: Mesh;
  after: Mesh;
  /** The shapes that the colours ran across, this one first, and the way that they ran. */
  run: { shapes: PaletteShape[]; seed: number };
}

/** By the faces that it coloured, so that it follows undo, outlasts moves, and ends when a colour is changed by hand. */
export const spreads = new WeakMap<Face[], Spread>();

export const paletteOf = (faces: Face[]): readonly Rgba[] | undefined => spreads.get(faces)?.palette;

export const inShadingOf = (old: Mesh | undefined, mesh: Mesh): Mesh =>
  old?.shading ? { ...mesh, shading: old.shading } : mesh;

/** A new layout of the same shape, with the colours running as they did over the old one. */
export async function inPaletteOf(old: Mesh | undefined, before: Mesh): Promise<Mesh> {
  const spread = old && spreads.get(old.faces);
  if (!spread) return before;
  const [own, ...others] = spread.run.shapes;
  const shapes = [{ ...own, mesh: before }, ...others];
  const [coloured] = await withEngine((engine) => engine.meshLook.spreadPalette(shapes, spread.run.seed));
  const after = { ...coloured, placement: before.placement, clip: before.clip };
  spreads.set(after.faces, { ...spread, before, after });
  return after;
}
