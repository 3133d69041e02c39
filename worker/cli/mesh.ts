import { meshDocument, type Mesh } from '../document/mesh';
import { parseTypedNumber } from '../document/typed-number';
import { InputError } from '../errors';
import { errorBetween, errorOf, fitPicture } from '../fit/fit';
import { exportMeshes } from '../formats/export';
import { pictureKind } from '../formats/pictures/header';
import { IDENTITY, type Point } from '../geometry/matrix';
import type { Layout } from '../layout/convert';
import type { FollowReport } from '../layout/follow-layout';
import { LIMITS } from '../limits';
import { gridMesh } from '../mesh/builder';
import type { Picture } from '../raster/paint-sampler';
import type { Canvas } from '../raster/views';
import { OUTPUT_OPTIONS, runBatch, type Job, type Result } from './batch';
import { UsageError, type Command, type Flags } from './command';
import { SHAPES } from './contour-shapes';
import { decodePicture } from './decode-picture';
import { fitShapes } from './fit-shapes';
import { meshesFor, paintedShapes } from './mesh-shapes';
import { drawSvg } from './read-picture';
import { LOOK_OPTIONS, lookFrom, withLook, writeMeshes, type MeshOverrides } from './write-meshes';

const DEFAULT_SAMPLES = 20_000;

export const meshCommand: Command = {
  usage: 'mesh FILE.svg|png|jpg|webp|gif... (-o FILE | --out-dir DIR) [options]',
  summary: 'Converts each shape of an SVG, or a picture, into a gradient mesh that looks like it.',
  options: {
    shapes: {
      value: 'union|each',
      help: 'one mesh for the whole SVG, or one for each fill and stroke (each)',
    },
    layout: {
      value: 'outline|follow|grid',
      help: 'lines that flow with the shape, or rows by columns: bent to it, or straight (outline)',
    },
    detail: { value: 'N', help: 'how fine the outline layout is, from 0 to 1 (0.25)' },
    rows: { value: 'N', help: 'of the follow and grid layouts (3)' },
    columns: { value: 'N', help: 'of the follow and grid layouts (3)' },
    corners: {
      value: "'X,Y X,Y X,Y X,Y'",
      help: 'of the follow layout, top left first; four for each piece (chosen to suit)',
    },
    samples: {
      value: 'N',
      help: `fit colour grids with at most N samples (${DEFAULT_SAMPLES} for a picture; none for an SVG)`,
    },
    ...LOOK_OPTIONS,
    ...OUTPUT_OPTIONS,
  },
  run(inputs, flags) {
    const chosen = layoutFrom(flags);
    const look = lookFrom(flags);
    const samples = flags.integer('samples', 4, LIMITS.colourSamples);
    const isOneShape = flags.choice('shapes', SHAPES) === 'union';
    const asWritten = flags.has('json') ? (mesh: Mesh): Mesh => withLook(mesh, look) : undefined;
    const write = (canvas: Canvas, meshes: Mesh[], job: Job, error?: number): Result => {
      const { content, report } = writeMeshes(meshDocument(canvas, meshes), look, job);
      return {
        content,
        report: error === undefined ? report : { ...report, error: Number(error.toFixed(2)) },
      };
    };
    return runBatch(inputs, flags, 'json', async (job) => {
      const layout = warningOf(chosen, job);
      if (pictureKind(job.bytes)) {
        if (flags.has('corners')) job.warn('A picture has no outline, so --corners is not used.');
        const picture = { pixels: await decodePicture(job.bytes, job.warn), matrix: IDENTITY };
        const box = { x: 0, y: 0, width: picture.pixels.width, height: picture.pixels.height };
        const isGiven =
          (layout.kind === 'grid' || layout.kind === 'follow') && (flags.has('rows') || flags.has('columns'));
        const place = isGiven ? gridMesh(box, layout.rows, layout.columns) : box;
        const mesh = fitPicture(picture, place, samples ?? DEFAULT_SAMPLES);
        return write(box, [mesh], job, asWritten && (await pictureError(mesh, picture, look, job)));
      }
      const { canvas, shapes } = await paintedShapes(job, { isOneShape, isForGrids: samples !== undefined });
      if (shapes.length === 0) throw new InputError('The outline encloses no area. Draw a closed shape.');
      if (flags.has('corners') && shapes.length > 1)
        throw new InputError(
          `--corners is for one shape, and this file has ${shapes.length}. Add --shapes union.`,
        );
      if (samples === undefined)
        return write(
          canvas,
          meshesFor(shapes, layout, ({ paint }) => (Array.isArray(paint) ? paint : paint())),
          job,
        );
      const { meshes, error } = fitShapes(shapes, layout, samples, asWritten);
      return write(canvas, meshes, job, error);
    });
  },
};

/** Paths are far coarser than the mesh, so they are drawn and measured themselves. A PDF has the same ones as an SVG. */
async function pictureError(
  mesh: Mesh,
  picture: Picture,
  look: MeshOverrides,
  { format }: Job,
): Promise<number> {
  const written = withLook(mesh, look);
  if (!look.asPaths || format === 'png' || format === 'json') return errorOf(written, picture);
  const document = meshDocument(picture.pixels, [written]);
  const paths = { format: 'svg', scale: 1, asPaths: true } as const;
  const { content } = exportMeshes({ ...document, quality: look.quality ?? document.quality }, paths);
  return errorBetween(await drawSvg(String(content)), picture.pixels);
}

function layoutFrom(flags: Flags): Layout {
  const [rows, columns] = ['rows', 'columns'].map((name) => flags.integer(name, 1, 1000) ?? 3);
  const detail = flags.number('detail', 0, 1) ?? 0.25;
  const isSized = flags.has('rows') || flags.has('columns');
  const kind =
    flags.choice('layout', ['outline', 'follow', 'grid']) ??
    (flags.has('corners') ? 'follow' : isSized ? 'grid' : 'outline');
  if (kind !== 'follow' && flags.has('corners')) throw new UsageError('--corners goes with --layout follow.');
  if (kind === 'outline') return { kind, detail };
  return kind === 'grid'
    ? { kind, rows, columns }
    : { kind, rows, columns, corners: cornersFrom(flags.text('corners')) };
}

function cornersFrom(text: string | undefined): Point[][] | undefined {
  if (text === undefined) return undefined;
  const numbers = text
    .trim()
    .split(/[\s,]+/)
    .map((word) => parseTypedNumber(word) ?? NaN);
  if (numbers.length % 8 !== 0 || !numbers.every(Number.isFinite))
    throw new UsageError(`--corners takes four points, such as '0,0 100,0 100,80 0,80', not "${text}".`);
  return Array.from({ length: numbers.length / 8 }, (_, piece) =>
    [0, 2, 4, 6].map((i): Point => [numbers[8 * piece + i], numbers[8 * piece + i + 1]]),
  );
}

/** The layout, with each way in which it falls short said once for the file. */
function warningOf(layout: Layout, job: Job): Layout {
  const said = new Set<string>();
  const onLaid = ({ remarks }: FollowReport): void => {
    for (const remark of remarks.filter((each) => !said.has(each))) {
      said.add(remark);
      job.warn(remark);
    }
  };
  return layout.kind === 'follow' ? { ...layout, onLaid } : layout;
}
