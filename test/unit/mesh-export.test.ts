// How few patches an export takes, and that nothing is lost for it.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readDocument, writeDocument } from '../../worker/document/document';
import { countSamples, meshDocument } from '../../worker/document/mesh';
import { flawOf } from '../../worker/document/mesh-checks';
import { exportMeshes } from '../../worker/formats/export';
import { withOverhang } from '../../worker/formats/overhang';
import { encodePng } from '../../worker/formats/png';
import { outlineBounds, parseOutline } from '../../worker/geometry/outline';
import { convertShape } from '../../worker/layout/convert';
import { gridMesh } from '../../worker/mesh/builder';
import { recolour } from '../../worker/mesh/colours';
import { sampleDocument } from '../../worker/samples/samples';
import { countFolds } from '../../worker/surface/create-surface';
import { FIGURES } from '../support/figures';
import { drawSvg, hasCommand, readPng, workspace } from '../support/files';
import { blended, meshOf } from '../support/meshes';
import { drawMeshes, openFile, wavyGrid } from '../support/meshes-for-files';
import { errorsOf, everywhere, insideOf, pixelAt } from '../support/pictures';
import { pictureOf } from '../support/scene-picture';

const CANVAS = { width: 100, height: 100 };
const BLUE = recolour(gridMesh({ x: 0, y: 0, ...CANVAS }, 1, 1), () => [0, 0, 1, 1]);
const withDetails = (details) =>
  meshDocument(CANVAS, [{ ...blended(BLUE, { interpolant: 'subdivision' }), details }]);
const at = (level, i, j) => ({ level, face: 0, vertex: 0, i, j });
const stored = (name) => fs.readFileSync(`test/data/cases/${name}.json`, 'utf8');
const pentagon = (alphaOf) =>
  meshDocument(CANVAS, [
    meshOf(
      [
        [10, 10],
        [90, 10],
        [95, 60],
        [50, 95],
        [5, 60],
      ].map((point, k) => [...point, 0.1 * k, 0.3, 0.6, alphaOf(k)]),
      [[0, 1, 2, 3, 4]],
    ),
  ]);

describe.each(['svg', 'pdf'])('%s', (format) => {
  function roundTrip(document, scale) {
    const { content, ...rest } = exportMeshes(document, { format, scale: 1 });
    const file = openFile(content);
    return { ...rest, file, ...errorsOf(drawMeshes(file, scale), insideOf(drawMeshes(document, scale))) };
  }

  test('holds a card of nine faces in under 1,000 patches', () => {
    const { patches, file, mean, worst, sizeWarning } = roundTrip(sampleDocument('Background'), 1);
    expect(patches).toBeLessThan(1000);
    expect([file.meshes[0].faces.length, sizeWarning]).toEqual([patches, undefined]);
    expect(mean).toBeLessThan(1);
    expect(worst).toBeLessThanOrEqual(2);
  });

  test('keeps a fine edit on flat colour', () => {
    const document = withDetails([{ ...at(4, 5, 3), colour: [0.3, 0.3, 1, 1] }]);
    expect(errorsOf(drawMeshes(document, 2), () => [0, 0, 255, 255]).worst).toBeGreaterThan(20);
    expect(roundTrip(document, 2).worst).toBeLessThanOrEqual(3);
  });

  test.each([
    ['even', () => 0.5],
    ['varying', (k) => 0.4 + 0.1 * k],
  ])('brings back a pentagon of %s opacity as one mesh', (_, alphaOf) => {
    const { file, worst } = roundTrip(pentagon(alphaOf), 1);
    expect([file.meshes.map(flawOf), file.skipped.size, file.notes.size]).toEqual([[undefined], 0, 0]);
    expect(worst).toBeLessThanOrEqual(2);
  });
});

test.skipIf(!hasCommand('inkscape'))(
  'Inkscape draws translucent parts without seams, and a bicubic card true',
  () => {
    const documents = [pentagon(() => 0.5), pentagon((k) => 0.4 + 0.1 * k), sampleDocument('Background')];
    const names = documents.map((_, k) => `${k}.svg`);
    const files = documents.map((document, k) => [
      names[k],
      exportMeshes(document, { format: 'svg' }).content,
    ]);
    const { at: path, read } = workspace(Object.fromEntries(files));
    spawnSync('inkscape', [...names.map(path), '-d', '192', '--export-type=png']);
    documents.forEach((document, k) =>
      expect(errorsOf(readPng(read(`${k}.png`)), insideOf(drawMeshes(document, 2), 3)).worst).toBeLessThan(6),
    );
  },
);

test('a large export says its size', () => {
  const { patches, sizeWarning } = exportMeshes(wavyGrid(1, 42, 50), { format: 'pdf' });
  expect([patches, sizeWarning]).toEqual([2100, expect.stringMatching(/2,100 patches and \d+ kB/)]);
});

describe('an outline that overhangs the canvas', () => {
  const mesh = recolour(gridMesh({ x: -20, y: 0, width: 140, height: 100 }, 1, 1), () => [0, 0, 1, 1]);
  const document = meshDocument(CANVAS, [
    { ...mesh, clip: [{ data: 'M-4.2 40H112V60H-4.2Z', rule: 'nonzero' }] },
  ]);

  test('gets room', () => {
    const picture = drawMeshes(withOverhang(document));
    expect([picture.width, picture.height]).toEqual([117, 100]);
    expect([0, 116].map((x) => pixelAt(picture, x, 50)[3])).toEqual([51, 255]);
    expect(withOverhang(withDetails([])).canvas).toEqual(CANVAS);
  });

  test('is warned of on the command line, and kept by a flag', () => {
    const { isoline, read } = workspace({ 'tail.json': writeDocument(document) });
    expect(isoline('render', 'tail.json', '-o', 'a.png').stderr).toContain('--overhang');
    expect(isoline('render', 'tail.json', '-o', 'b.png', '--overhang').stderr).toBe('');
    expect(['a.png', 'b.png'].map((name) => readPng(read(name)).width)).toEqual([100, 117]);
  });
});

describe('counts', () => {
  test('folds is one number, whatever the format and scale', () => {
    const { isoline } = workspace({ 'a.json': stored('folds-by-format') });
    const runs = [['b.json'], ['b.png', '--scale', '0.02']].map((flags) =>
      isoline('render', 'a.json', '--json', '-o', ...flags),
    );
    expect(runs.map(({ reports }) => reports[0].folds)).toEqual([1, 1]);
  });

  test('a narrow fold between the samples is found', () => {
    expect(countFolds(readDocument(stored('fold-missed-mean-value')).meshes[0])).toBe(1);
  });

  test('samples counts the colours of details', () => {
    const red = [1, 0, 0, 1];
    const { meshes } = withDetails([
      { ...at(1, 1, 1), sectorColours: [red, null, red, red] },
      { ...at(2, 1, 1), colour: red },
      at(2, 1, 2),
    ]);
    expect(countSamples(meshes)).toBe(4 + 3 + 1);
  });

  test.each([
    ['b.png', ['--interpolant', 'gregory'], readPng, /shows no paint/],
    ['b.svg', ['--paths', '--quality', '0'], drawSvg, /^$/],
  ])('error is that of the picture written to %s', (name, flags, draw, warning) => {
    const { pixels } = pictureOf(32, (u, v) => [128 + 100 * Math.sin(20 * u), 255 * v, 80, 255]);
    const { isoline, read } = workspace({ 'a.png': encodePng(pixels) });
    const { reports, stderr } = isoline('mesh', 'a.png', '-o', name, '--rows', '1', '--json', ...flags);
    const squares = draw(read(name)).data.reduce(
      (sum, value, i) => sum + (i % 4 < 3) * (value - pixels.data[i]) ** 2,
      0,
    );
    expect(reports[0].error).toBeCloseTo(Math.sqrt(squares / (3 * pixels.width * pixels.height)), 1);
    expect(stderr).toMatch(warning);
  });
});

test('a damaged clip is refused on reading, with its place', () => {
  const text = writeDocument(
    meshDocument(CANVAS, [{ ...BLUE, clip: [{ data: 'M0 0L9', rule: 'nonzero' }] }]),
  );
  expect(() => readDocument(text)).toThrow('damaged at meshes.0.clip.0.data');
});

test.each(['svg', 'pdf'])('a shape of one colour takes few patches in %s, and they fill it', (format) => {
  const outline = parseOutline([{ data: FIGURES.heart, rule: 'nonzero' }]);
  const { x, y, width, height } = outlineBounds(outline);
  const mesh = convertShape(outline, { kind: 'outline', detail: 0.25 }, [1, 0, 0.4, 1]);
  const document = meshDocument({ width: x + width, height: y + height }, [mesh]);
  const { content, patches } = exportMeshes(document, { format, scale: 1 });
  // With no clip to hide a bulge, the insides of patches must follow the surface too.
  const unclipped = exportMeshes(
    { ...document, meshes: [{ ...mesh, clip: undefined }] },
    { format, scale: 1 },
  );
  expect(patches).toBeLessThan(0.75 * unclipped.patches);
  const [picture, wanted] = [openFile(content), document].map((each) => drawMeshes(each));
  expect(errorsOf(picture, everywhere(wanted)).mean).toBeLessThan(0.5);
});
