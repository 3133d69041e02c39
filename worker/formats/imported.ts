import type { Mesh } from '../document/mesh';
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

export function count(counts: Map<string, number>, name: string): void {
  counts.set(name, (counts.get(name) ?? 0) + 1);
}

/** Sentences for the user. */
export function remarksOn({ skipped, notes }: Pick<ImportedFile, 'skipped' | 'notes'>): string[] {
  const left = [...skipped].map(([name, number]) => `${name} (${number})`);
  return [...(left.length > 0 ? [`Left out: ${left.join(', ')}.`] : []), ...notes];
}
