import { convertShape, type Layout } from '../convert/convert';
import { extendPaint } from '../convert/paint-sampler';
import { meshDocument } from '../document/mesh';
import { OUTPUT_OPTIONS, runBatch } from './batch';
import type { Command, Flags } from './command';
import { exportMeshes, LOOK_OPTIONS, lookFrom } from './export-meshes';
import { appearanceOf } from './read-picture';
import { readShape } from './read-shape';

export const meshCommand: Command = {
  usage: 'mesh FILE.svg|png|jpg... (-o FILE | --out-dir DIR) [options]',
  summary: 'Converts the shapes of an SVG, or a picture, into a gradient mesh that looks like it.',
  options: {
    layout: { value: 'outline|grid', help: 'faces that follow the outline, or rows by columns (outline)' },
    detail: { value: 'N', help: 'how fine the outline layout is, from 0 to 100 (25)' },
    rows: { value: 'N', help: 'of the grid layout (3)' },
    columns: { value: 'N', help: 'of the grid layout (3)' },
    ...LOOK_OPTIONS,
    ...OUTPUT_OPTIONS,
  },
  run(inputs, flags) {
    const layout = layoutFrom(flags);
    const look = lookFrom(flags);
    return runBatch(inputs, flags, 'json', async (job) => {
      const { outline, canvas } = readShape(job);
      const paint = extendPaint(await appearanceOf(job.bytes, outline), outline);
      return exportMeshes(meshDocument(canvas, [convertShape(outline, layout, paint)]), look, job);
    });
  },
};

function layoutFrom(flags: Flags): Layout {
  const [rows, columns] = ['rows', 'columns'].map((name) => flags.integer(name, 1, 1000) ?? 3);
  const detail = (flags.number('detail', 0, 100) ?? 25) / 100;
  return flags.choice('layout', ['outline', 'grid']) === 'grid' ? { kind: 'grid', rows, columns } : { kind: 'outline', detail };
}
