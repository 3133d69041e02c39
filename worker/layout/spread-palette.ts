/** Colours meshes from a palette. Shapes of one colour, such as a word's letters, share one field. */
import { withAlpha, type Rgba } from '../colour/rgba';
import type { Mesh } from '../document/mesh';
import { paintInField } from '../fit/paint-in-field';
import { pointAt } from '../geometry/bezier';
import { multiply, transformPoint, type Matrix, type Point } from '../geometry/matrix';
import { isPainted } from '../mesh/paint';
import { paletteField } from '../mesh/palette-field';
import { edgeCurve } from '../mesh/queries';
import { evenOpacityOf, paintOfMesh } from './carry-colours';
import { inField } from './fit-field';
import type { PaintAt } from './follow-paint';
import { recipeOf, withRecipe } from '../mesh/recipe';

/** A face that misses a smooth field by more has slopes that its neighbours do not share, which shows as a crease. */
const NEAR_ENOUGH = 10 / 255;

export interface PaletteShape {
  mesh: Mesh;
  /** From its canvas to the page. */
  transform: Matrix;
  /** Shapes of one kind have the same colours. */
  kind: number;
  colours: readonly Rgba[];
}

/** Opacity and the detail of paint stay. Lines are added where there are too few to hold the colours. */
export function spreadPalette(
  shapes: readonly PaletteShape[],
  seed: number,
  report?: (share: number) => void,
): Mesh[] {
  const fields = new Map<number, PaintAt>();
  for (const { kind, colours } of shapes) {
    if (fields.has(kind)) continue;
    const places = shapes.filter((shape) => shape.kind === kind).flatMap(placesOf);
    fields.set(kind, paletteField(colours, seed, places));
  }
  return shapes.map(({ mesh, transform, kind }, i) => {
    if (shapes.length > 1) report?.(i / shapes.length);
    const [field, alphaAt] = [fields.get(kind) as PaintAt, opacityOf(mesh)];
    const toPage = multiply(transform, mesh.placement);
    const paintAt: PaintAt = (x, y) => withAlpha(field(...transformPoint(toPage, x, y)), alphaAt(x, y));
    if (isPainted(mesh)) return paintInField(mesh, paintAt);
    const fitted = inField(mesh, paintAt, NEAR_ENOUGH);
    const recipe = recipeOf(mesh);
    return recipe ? withRecipe(fitted, recipe) : fitted;
  });
}

function placesOf({ mesh, transform }: PaletteShape): Point[] {
  const toPage = multiply(transform, mesh.placement);
  return mesh.edges.flatMap((edge) =>
    [0, 0.5, 1].map((t) => transformPoint(toPage, ...pointAt(edgeCurve(mesh, edge), t))),
  );
}

function opacityOf(mesh: Mesh): (x: number, y: number) => number {
  const alpha = evenOpacityOf(mesh);
  // A mesh that is wholly clear would show no palette.
  if (alpha !== undefined) return () => alpha || 1;
  const paintAt = paintOfMesh(mesh);
  return (x, y) => paintAt(x, y)[3];
}
