import { parseCssColour } from '../colour/css';
import type { Stop } from '../colour/ramp';
import { raiseBevel, depthOf } from '../contour/bevel';
import { contourField } from '../contour/field';
import { contourLayerCount, contourVectors } from '../contour/vector';
import { DEFAULT_CONTOUR, RAMP_PRESETS, type ContourDocument } from '../document/contour';
import { writeDocument } from '../document/document';
import { artworkToPdf } from '../formats/pdf/write-artwork';
import { encodePng } from '../formats/png';
import { artworkToSvg } from '../formats/svg/write-artwork';
import { formatOutline, type Outline } from '../geometry/outline';
import { LIMITS } from '../limits';
import { clipPixels } from '../raster/clip';
import { rasteriseContour } from '../raster/contour';
import { canvasView, type Canvas } from '../raster/views';
import { OUTPUT_OPTIONS, runBatch, type Job, type Result } from './batch';
import { UsageError, type Command, type Flags } from './command';
import { readShape } from './read-shape';

export const contourCommand: Command = {
  usage: 'contour FILE.svg... (-o FILE | --out-dir DIR) [options]',
  summary: 'Fills the union of the shapes in each SVG with a gradient that follows its outline inward.',
  options: {
    stops: {
      value: 'LIST',
      help: `colours from the outline inward, as '#000,#f80 30%,#fff', or a preset: ${Object.keys(RAMP_PRESETS).join(', ')}`,
    },
    space: { value: 'srgb|oklab', help: 'the space that colours blend in (oklab)' },
    corners: { value: 'mitre|round', help: 'how the colour turns round inner corners (round)' },
    depth: { value: 'N|auto', help: 'how far in the last colour lies, in px (auto: the deepest point)' },
    ...OUTPUT_OPTIONS,
  },
  run(inputs, flags) {
    const document = documentFrom(flags);
    return runBatch(inputs, flags, 'svg', (job) => {
      const { outline, canvas } = readShape(job);
      return exportContour(document, outline, canvas, job);
    });
  },
};

export function exportContour(
  document: ContourDocument,
  outline: Outline,
  canvas: Canvas,
  { format, scale }: Job,
): Result {
  const bevel = raiseBevel(outline, document.corners);
  const report = {
    faces: bevel.faces.length,
    layers: contourLayerCount(bevel, document),
    depth: depthOf(bevel, document),
  };
  switch (format) {
    case 'svg':
      return { report, content: artworkToSvg(contourVectors(bevel, document), canvas) };
    case 'pdf':
      return { report, content: artworkToPdf(contourVectors(bevel, document), canvas) };
    case 'json':
      return {
        report,
        content: writeDocument({ ...document, shape: { canvas, paths: formatOutline(outline) } }),
      };
    case 'png': {
      const view = canvasView(canvas, scale);
      const pixels = rasteriseContour(contourField(bevel, document), view);
      clipPixels(pixels, outline, view);
      return { report, content: encodePng(pixels) };
    }
  }
}

function documentFrom(flags: Flags): ContourDocument {
  const stops = flags.text('stops');
  return {
    ...DEFAULT_CONTOUR,
    ramp: {
      stops: stops === undefined ? DEFAULT_CONTOUR.ramp.stops : parseStops(stops),
      space: flags.choice('space', ['srgb', 'oklab']) ?? DEFAULT_CONTOUR.ramp.space,
    },
    corners: flags.choice('corners', ['mitre', 'round']) ?? DEFAULT_CONTOUR.corners,
    depth: flags.text('depth') === 'auto' ? 'auto' : (flags.number('depth', 0.001, 1e6) ?? 'auto'),
  };
}

/** As in a CSS gradient: stops without a position are spread between those with one. */
function parseStops(list: string): Stop[] {
  const preset = Object.keys(RAMP_PRESETS).find((name) => name.toLowerCase() === list.trim().toLowerCase());
  if (preset) return RAMP_PRESETS[preset];
  const items = list.split(/,(?![^(]*\))/).map((item) => {
    const [, text = item, percent] = /^(.*\S)\s+([\d.]+)%\s*$/.exec(item) ?? [];
    const colour = parseCssColour(text);
    if (!colour) throw new UsageError(`--stops: "${text.trim()}" is not a colour.`);
    if (percent && !(Number(percent) <= 100))
      throw new UsageError(`--stops: ${percent}% is not from 0% to 100%.`);
    return { colour, position: percent ? Number(percent) / 100 : NaN };
  });
  if (items.length < 2 || items.length > LIMITS.rampStops) {
    throw new UsageError(`--stops takes 2 to ${LIMITS.rampStops} colours, separated by commas.`);
  }
  const last = items[items.length - 1];
  items[0].position ||= 0;
  if (Number.isNaN(last.position)) last.position = 1;
  for (let i = 1; i < items.length; i++) {
    const before = items[i - 1].position;
    const steps = items.slice(i).findIndex(({ position }) => !Number.isNaN(position));
    items[i].position = Math.max(before, before + (items[i + steps].position - before) / (steps + 1));
  }
  return items;
}
