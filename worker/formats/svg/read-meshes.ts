import type { Mesh } from '../../document/mesh';
import { checkFaceCount } from '../../document/mesh-checks';
import { InputError } from '../../errors';
import { multiply, transformPoints, type Point } from '../../geometry/matrix';
import { clipOutline, formatOutline } from '../../geometry/outline';
import { pathBounds } from '../../geometry/path';
import { LIMITS } from '../../limits';
import { count, type ImportedFile } from '../imported';
import { gridToMesh, isMeshGradient, readGrid, rowsOf } from './mesh-gradient';
import { takeOpacity, wholeOf } from './mesh-parts';
import {
  hasFill,
  hasStroke,
  opacityOf,
  outlineOfShapes,
  readSvg,
  strokeOutline,
  type SvgDrawing,
  type SvgShape,
} from './read';
import { rewritten } from './rewrite';
import { lengthOf, referenceIn, transformOf } from './values';
import { ONE_MESH, OPACITY_TWIN } from './write-meshes';
import { linkOf, nameOf, parentOf, type SvgElement } from './xml';

const PAINTS = ['fill', 'stroke'] as const;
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
  // A mask on a mesh is read or remarked on below, and one on other artwork goes with that.
  file.skipped.delete('mask');
  const parts: Found[] = [];
  const overrides = new Map<SvgElement, string>();
  const plain = new Set(elements.filter((element) => /^(text|flowRoot|image)$/.test(nameOf(element))));
  const unused = new Set(elements.filter((element) => isMeshGradient(element) && rowsOf(element).length > 0));
  let faces = 0;

  for (const shape of shapes) {
    for (const paint of PAINTS) {
      const gradient = gradientOf(shape.style[paint]);
      if (!gradient && (paint === 'fill' ? hasFill(shape) : hasStroke(shape))) {
        plain.add(shape.host);
        if (!keepsArtwork) count(file.skipped, `plain ${paint}`);
      }
      if (!gradient) continue;
      overrides.set(shape.element, `${overrides.get(shape.element) ?? ''};${paint}:none`);
      const chain = chainOf(gradient, byId);
      const twin = parentOf(shape.element)?.attributes.mask
        ? byId.get(gradient.attributes[OPACITY_TWIN])
        : undefined;
      for (const link of twin ? [...chain, twin] : chain) unused.delete(link);
      const mesh = meshOn(shape, paint, chain, twin, drawing);
      if (!mesh) count(file.skipped, 'empty mesh');
      else checkFaceCount((faces += mesh.faces.length));
      if (mesh) parts.push({ mesh, shape });
      if (paint === 'stroke' && /\d/.test(shape.style['stroke-dasharray'] ?? ''))
        file.notes.add('A dashed stroke with a mesh is drawn solid.');
      for (let element: SvgElement | null = shape.element; element; element = parentOf(element)) {
        const style = drawing.sheet.styleOf(element, {});
        if (referenceIn(style.filter) || (referenceIn(style.mask) && !(twin && element.attributes[ONE_MESH])))
          file.notes.add('Filters and masks on a mesh are left off.');
      }
    }
  }
  if (unused.size > 0) file.skipped.set('mesh that paints no shape', unused.size);
  for (const element of elements) {
    if (
      /^(text|tspan|flowRoot)$/.test(nameOf(element)) &&
      PAINTS.some((paint) => gradientOf(drawing.sheet.styleOf(element, {})[paint]))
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

/** A mesh gradient, and those that it links to. */
function chainOf(gradient: SvgElement, byId: SvgDrawing['byId']): SvgElement[] {
  const chain = [gradient];
  for (let next; (next = byId.get(linkOf(chain[chain.length - 1]) ?? '')) && isMeshGradient(next);) {
    if (chain.includes(next))
      throw new InputError(`The SVG's mesh gradient "${next.attributes.id}" refers to itself.`);
    if (chain.push(next) > LIMITS.nesting)
      throw new InputError(`The SVG's links are nested deeper than the limit of ${LIMITS.nesting} levels.`);
  }
  return chain;
}

/** Rows and units come through links. As in Inkscape, the place, type and transform do not. */
function meshOn(
  shape: SvgShape,
  paint: (typeof PAINTS)[number],
  chain: readonly SvgElement[],
  twin: SvgElement | undefined,
  { sheet }: SvgDrawing,
): Mesh | undefined {
  const { x, y, type, gradientTransform } = chain[0].attributes;
  const isInBox = chain.map(({ attributes }) => attributes.gradientUnits).find(Boolean) !== 'userSpaceOnUse';
  const origin: Point = [
    lengthOf(x, isInBox ? 1 : shape.viewport.width) ?? 0,
    lengthOf(y, isInBox ? 1 : shape.viewport.height) ?? 0,
  ];

  const clip = shape.clips.reduce(
    clipOutline,
    paint === 'fill' ? outlineOfShapes([shape]) : strokeOutline(shape),
  );
  if (clip.length === 0) return undefined;

  const box = isInBox ? pathBounds(shape.path) : { x: 0, y: 0, width: 1, height: 1 };
  const matrix = multiply(
    shape.matrix,
    [box.width, 0, 0, box.height, box.x, box.y],
    transformOf(gradientTransform),
  );
  if (!(
    Math.abs(matrix[0] * matrix[3] - matrix[1] * matrix[2]) > 0 &&
    matrix.every((value) => Math.abs(value) < 1e9)
  ))
    return undefined;
  const grid = readGrid(chain.map(rowsOf).find((rows) => rows.length > 0) ?? [], origin, sheet);
  if (grid.patches.length === 0) return undefined;
  if (twin) takeOpacity(grid, readGrid(rowsOf(twin), origin, sheet));
  const opacity = shape.opacity * opacityOf(shape.style[`${paint}-opacity`]);
  const mesh = gridToMesh(grid, type?.toLowerCase() === 'bicubic', opacity, (points) =>
    transformPoints(matrix, points),
  );
  const { 'inkscape:label': label, 'data-name': dataName, id } = shape.element.attributes;
  const name = label ?? dataName ?? id;
  return { ...mesh, clip: formatOutline(clip), ...(name && { name }) };
}
