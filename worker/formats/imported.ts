import type { Mesh } from '../document/mesh';
import { boundsOf, type Box } from '../geometry/box';
import { transformBox } from '../geometry/matrix';
import { outlineBounds, parseOutline } from '../geometry/outline';
import { edgeCurve } from '../mesh/queries';
import type { Canvas } from '../raster/views';

/** The meshes of a file from another tool. */
export interface ImportedFile {
  canvas: Canvas;
  /** Bottom first. SVG text is the other artwork that lies between two meshes. */
  layers: (Mesh | string)[];
  /** What was not brought in: how many, by name. */
  skipped: Map<string, number>;
  /** What was brought in, but not exactly. */
  notes: Set<string>;
  pages: number;
}

export const meshesOf = ({ layers }: ImportedFile): Mesh[] =>
  layers.filter((layer) => typeof layer !== 'string');

/** Notes it if the picture would be empty, although the file has meshes. */
export function withPageChecked(file: ImportedFile): ImportedFile {
  const { width, height } = file.canvas;
  const isOnPage = (box: Box): boolean =>
    box.x < width && box.y < height && box.x + box.width > 0 && box.y + box.height > 0;
  const shows = (mesh: Mesh): boolean =>
    isOnPage(transformBox(mesh.placement, boundsOf(mesh.edges.map((edge) => edgeCurve(mesh, edge))))) &&
    (!mesh.clip || isOnPage(outlineBounds(parseOutline(mesh.clip))));
  const meshes = meshesOf(file);
  if (meshes.length > 0 && !meshes.some(shows)) file.notes.add('Every mesh lies outside the page.');
  return file;
}

export function count(counts: Map<string, number>, name: string): void {
  counts.set(name, (counts.get(name) ?? 0) + 1);
}

/** Sentences for the user. */
export function remarksOn({ skipped, notes }: Pick<ImportedFile, 'skipped' | 'notes'>): string[] {
  const left = [...skipped].map(([name, number]) => `${name} (${number})`);
  return [...(left.length > 0 ? [`Left out: ${left.join(', ')}.`] : []), ...notes];
}
