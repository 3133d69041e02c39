import type { Mesh } from '../../document/mesh';
import { checkFaceCount } from '../../document/mesh-checks';
import { overlap } from '../../geometry/box';
import { IDENTITY, multiply, transformPoints, type Point } from '../../geometry/matrix';
import { clipOutline, formatOutline, outlineBounds, parseOutline } from '../../geometry/outline';
import { count, type ImportedFile } from '../imported';
import type { SvgDrawing, SvgShape } from './drawing';
import { gridToMesh, readGrid, rowsOf } from './mesh-gradient';
import { takeOpacity, wholeOf } from './mesh-parts';
import { ownBoxOf } from './object-boxes';
import { isInBox, ROLES, type Paint } from './paints';
import { fadingMasksOf, partsOf, rolesOf, unmaskedOutline } from './parts';
import { readSvg } from './read';
import { rewritten } from './rewrite';
import { boxMatrix } from './shapes';
import { lengthOf, referenceIn, transformOf } from './values';
import { ONE_MESH, OPACITY_TWIN } from './write-meshes';
import { isMeshGradient, labelOf, nameOf, parentOf, type SvgElement } from './xml';

type MeshPaint = Paint & { kind: 'mesh' };

const DRAWN = [
  'path',
  'rect',
  'circle',
  'ellipse',
  'line',
  'polyline',
  'polygon',
  'use',
  'text',
  'flowRoot',
  'image',
];
const CONTAINERS = ['svg', 'g', 'a', 'switch'];

interface Found {
  mesh: Mesh;
  shape: SvgShape;
}

/** With `keepsArtwork`, what is not a mesh comes along as SVG text for another importer; else it is counted as skipped. */
export function readSvgMeshes(text: string, keepsArtwork: boolean): ImportedFile {
  const drawing = readSvg(text);
  const { canvas, shapes, elements, byId } = drawing;
  const gradientOf = (paint: string | undefined): SvgElement | undefined =>
    [byId.get(referenceIn(paint) ?? '')].find((element) => element && isMeshGradient(element));
  const file: ImportedFile = {
    canvas,
    layers: [],
    skipped: new Map(keepsArtwork ? [] : drawing.skipped),
    notes: new Set(),
    pages: 1,
  };
  const parts: Found[] = [];
  const overrides = new Map<SvgElement, string>();
  const plain = new Set(elements.filter((element) => /^(text|flowRoot|image)$/.test(nameOf(element))));
  const unused = new Set(elements.filter((element) => isMeshGradient(element) && rowsOf(element).length > 0));
  let faces = 0;

  for (const shape of shapes) {
    for (const role of rolesOf(shape)) {
      const paint = shape[role];
      if (paint && paint.kind !== 'mesh') {
        plain.add(shape.host);
        if (!keepsArtwork) count(file.skipped, `plain ${role}`);
      }
      if (paint?.kind !== 'mesh') continue;
      overrides.set(shape.element, `${overrides.get(shape.element) ?? ''};${role}:none`);
      for (const link of [...paint.chain, twinOf(shape, paint, drawing)]) if (link) unused.delete(link);
      const clip = partsOf([shape], [role]).flatMap(unmaskedOutline);
      const mesh = clip.length > 0 ? meshOn(shape, paint, drawing) : undefined;
      if (!mesh) count(file.skipped, 'empty mesh');
      else checkFaceCount((faces += mesh.faces.length));
      if (mesh) parts.push({ mesh: { ...mesh, clip: formatOutline(clip) }, shape });
      if (fadingMasksOf(shape).length > 0) file.notes.add('A mask that fades a mesh only cuts it.');
      // Without the other artwork, all of these are in the count of what was left out.
      for (const what of keepsArtwork ? [...shape.ignored, ...drawing.doubts] : [])
        file.notes.add(`Left off a mesh: ${what}.`);
    }
  }
  if (overlapInVeil(parts)) file.notes.add('Meshes that overlap in a faded group are faded one by one.');
  if (unused.size > 0) file.skipped.set('mesh that paints no shape', unused.size);
  for (const element of elements) {
    if (
      /^(text|tspan|flowRoot)$/.test(nameOf(element)) &&
      ROLES.some((role) => gradientOf(drawing.sheet.styleOf(element, {})[role]))
    ) {
      file.notes.add('Live text has a mesh on it. Convert the text to outlines to bring that mesh in.');
    }
  }

  const found = joined(parts);
  const order = new Map(elements.map((element, i) => [element, i]));
  const artworkBetween = (from: number, to: number): string[] => {
    const isIn = (element: SvgElement): boolean =>
      (order.get(element) ?? 0) >= from && (order.get(element) ?? 0) < to;
    if (!keepsArtwork || ![...plain].some((element) => isIn(element) && isOnStage(element))) return [];
    const edit = (element: SvgElement): Record<string, string> | null => {
      if (
        isMeshGradient(element) ||
        (DRAWN.includes(nameOf(element)) && isOnStage(element) && !(isIn(element) && plain.has(element)))
      )
        return null;
      const size = element === drawing.root && { width: String(canvas.width), height: String(canvas.height) };
      return {
        ...size,
        ...(overrides.has(element) && {
          style: `${element.attributes.style ?? ''}${overrides.get(element)}`,
        }),
      };
    };
    return [rewritten(drawing.root, edit)];
  };
  const starts = [0, ...found.map(({ shape }) => order.get(shape.host) ?? 0), Infinity];
  file.layers = [
    ...artworkBetween(0, starts[1]),
    ...found.flatMap(({ mesh }, k) => [mesh, ...artworkBetween(starts[k + 1], starts[k + 2])]),
  ];
  return file;
}

/** Makes one mesh again of the parts into which our writer had to cut it. */
function joined(parts: readonly Found[]): Found[] {
  const groupOf = ({ shape }: Found): SvgElement | undefined => {
    const parent = parentOf(shape.element);
    return shape.host === shape.element && parent?.attributes[ONE_MESH] ? parent : undefined;
  };
  const runs: Found[][] = [];
  parts.forEach((part, k) => {
    if (k > 0 && groupOf(part) && groupOf(part) === groupOf(parts[k - 1])) runs[runs.length - 1].push(part);
    else runs.push([part]);
  });
  return runs.map((run) => {
    if (run.length === 1) return run[0];
    const [{ mesh: first, shape }] = run;
    const clip = shape.clips.length > 0 && { clip: formatOutline(shape.clips.reduce(clipOutline)) };
    const whole = wholeOf(run.map(({ mesh }) => mesh));
    return { shape, mesh: { ...whole, ...clip, ...(first.name && { name: first.name }) } };
  });
}

/** Whether it is drawn where it stands, rather than being a definition. */
function isOnStage(element: SvgElement): boolean {
  const parent = parentOf(element);
  return !parent || (CONTAINERS.includes(nameOf(parent)) && isOnStage(parent));
}

/** Whether a group's opacity ought to act on two meshes together. */
function overlapInVeil(found: readonly Found[]): boolean {
  const veiled = found.filter(
    ({ shape }) => shape.veils.length > 0 && !parentOf(shape.element)?.attributes[ONE_MESH],
  );
  const boxes = veiled.map(({ mesh }) => outlineBounds(parseOutline(mesh.clip ?? [])));
  return veiled.some((a, i) =>
    veiled.some((b, k) => k > i && a.shape.veils[0] === b.shape.veils[0] && overlap(boxes[i], boxes[k])),
  );
}

/** The grey mesh in which our writer kept this one's opacity. */
const twinOf = ({ element }: SvgShape, { chain }: MeshPaint, { byId }: SvgDrawing): SvgElement | undefined =>
  parentOf(element)?.attributes.mask ? byId.get(chain[0].attributes[OPACITY_TWIN]) : undefined;

/** Not yet clipped. Rows and units come through links. As in Inkscape, the place, type and transform do not. */
export function meshOn(shape: SvgShape, paint: MeshPaint, drawing: SvgDrawing): Mesh | undefined {
  const { chain } = paint;
  const { x, y, type, gradientTransform } = chain[0].attributes;
  const { width, height } = isInBox(chain) ? { width: 1, height: 1 } : shape.viewport;
  const origin: Point = [lengthOf(x, width) ?? 0, lengthOf(y, height) ?? 0];
  const box = isInBox(chain) ? boxMatrix(ownBoxOf(shape)) : IDENTITY;
  const matrix = multiply(shape.matrix, box, transformOf(gradientTransform));
  if (!(
    Math.abs(matrix[0] * matrix[3] - matrix[1] * matrix[2]) > 0 &&
    matrix.every((value) => Math.abs(value) < 1e9)
  ))
    return undefined;
  const grid = readGrid(chain.map(rowsOf).find((rows) => rows.length > 0) ?? [], origin, drawing.sheet);
  if (grid.patches.length === 0) return undefined;
  const twin = twinOf(shape, paint, drawing);
  if (twin) takeOpacity(grid, readGrid(rowsOf(twin), origin, drawing.sheet));
  const mesh = gridToMesh(grid, type?.toLowerCase() === 'bicubic', shape.opacity * paint.opacity, (points) =>
    transformPoints(matrix, points),
  );
  const name = labelOf(shape.element);
  return name ? { ...mesh, name } : mesh;
}
