import { meshDocument, type Mesh } from '../document/mesh';
import { errorOf, fitPicture } from '../fit/fit';
import { pictureKind } from '../formats/pictures/header';
import { IDENTITY } from '../geometry/matrix';
import { convertShape, type Layout } from '../layout/convert';
import { LIMITS } from '../limits';
import { gridMesh } from '../mesh/builder';
import { extendPaint, type Picture } from '../raster/paint-sampler';
import type { Canvas } from '../raster/views';
import { OUTPUT_OPTIONS, runBatch, type Job, type Result } from './batch';
import type { Command, Flags } from './command';
import { decodePicture } from './decode-picture';
import { appearanceOf } from './read-picture';
import { readShape } from './read-shape';
import { LOOK_OPTIONS, lookFrom, withLook, writeMeshes } from './write-meshes';

const DEFAULT_SAMPLES = 20_000;

export const meshCommand: Command = {
  usage: 'mesh FILE.svg|png|jpg|webp|gif... (-o FILE | --out-dir DIR) [options]',
  summary: 'Converts the shapes of an SVG, or a picture, into a gradient mesh that looks like it.',
  options: {
    layout: { value: 'outline|grid', help: 'faces that follow the outline, or rows by columns (outline)' },
    detail: { value: 'N', help: 'how fine the outline layout is, from 0 to 1 (0.25)' },
    rows: { value: 'N', help: 'of the grid layout (3)' },
    columns: { value: 'N', help: 'of the grid layout (3)' },
    samples: {
      value: 'N',
      help: `fit colour grids with at most N samples (${DEFAULT_SAMPLES} for a picture; none for an SVG)`,
    },
    ...LOOK_OPTIONS,
    ...OUTPUT_OPTIONS,
  },
  run(inputs, flags) {
    const layout = layoutFrom(flags);
    const look = lookFrom(flags);
    const samples = flags.integer('samples', 4, LIMITS.colourSamples);
    const write = (canvas: Canvas, mesh: Mesh, job: Job, picture?: Picture): Result => {
      const { content, report } = writeMeshes(meshDocument(canvas, [mesh]), look, job);
      return {
        content,
        report:
          picture && flags.has('json')
            ? { ...report, error: Number(errorOf(withLook(mesh, look), picture).toFixed(2)) }
            : report,
      };
    };
    return runBatch(inputs, flags, 'json', async (job) => {
      if (pictureKind(job.bytes)) {
        const picture = { pixels: await decodePicture(job.bytes, job.warn), matrix: IDENTITY };
        const box = { x: 0, y: 0, width: picture.pixels.width, height: picture.pixels.height };
        const isGiven = layout.kind === 'grid' && (flags.has('rows') || flags.has('columns'));
        return write(
          box,
          fitPicture(
            picture,
            isGiven ? gridMesh(box, layout.rows, layout.columns) : box,
            samples ?? DEFAULT_SAMPLES,
          ),
          job,
          picture,
        );
      }
      const { outline, canvas } = readShape(job);
      const paint = extendPaint(await appearanceOf(job.bytes, outline, samples && 1024), outline);
      const mesh = convertShape(outline, layout, paint);
      return samples ? write(canvas, fitPicture(paint, mesh, samples), job, paint) : write(canvas, mesh, job);
    });
  },
};

function layoutFrom(flags: Flags): Layout {
  const [rows, columns] = ['rows', 'columns'].map((name) => flags.integer(name, 1, 1000) ?? 3);
  const detail = flags.number('detail', 0, 1) ?? 0.25;
  return (flags.choice('layout', ['outline', 'grid']) ??
    (flags.has('rows') || flags.has('columns') ? 'grid' : 'outline')) === 'grid'
    ? { kind: 'grid', rows, columns }
    : { kind: 'outline', detail };
}
