import { spawnSync } from 'node:child_process';
import { gzipSync, inflateSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { flawOf } from '../../worker/document/mesh-checks';
import { InputError } from '../../worker/errors';
import { meshesToPdf } from '../../worker/formats/pdf/write-meshes';
import { meshesToSvg } from '../../worker/formats/svg/write-meshes';
import { parseSvgXml } from '../../worker/formats/svg/xml';
import { toSwiftUi } from '../../worker/formats/swiftui';
import { seededRandom } from '../../worker/geometry/random';
import { gridMesh, MeshBuilder } from '../../worker/mesh/builder';
import { gridOf } from '../../worker/mesh/colour-grid';
import { drawPdf, hasCommand, readPng, svg, workspace } from '../support/files';
import { drawMeshes, openFile, wavyGrid } from '../support/meshes-for-files';
import { errorsOf, insideOf, overWhite, pixelAt } from '../support/pictures';

const WRITERS = { SVG: meshesToSvg, PDF: meshesToPdf };
const withMesh = (document, changes) => ({ ...document, meshes: [{ ...document.meshes[0], ...changes }] });
const DISC = [{ data: 'M20 50A30 30 0 0 0 80 50A30 30 0 0 0 20 50Z', rule: 'nonzero' }];

function pentagon(interpolant) {
  const builder = new MeshBuilder();
  const corners = [
    [50, 8],
    [92, 40],
    [76, 90],
    [24, 90],
    [8, 40],
  ].map(([x, y]) => builder.addVertex(x, y));
  builder.addFace(corners, (k) => [0.3 + 0.1 * k, 0.3 + 0.3 * (k % 2), 0.5, 1]);
  return { ...wavyGrid(1, 1, 1), meshes: [builder.finish({ interpolant })] };
}

function painted() {
  const document = wavyGrid(5, 1, 1);
  const grid = gridOf(8, (u, v) => [u * u, 0.5 + 0.4 * Math.sin(5 * v), 0.5, 1]);
  return withMesh(document, { faces: [{ ...document.meshes[0].faces[0], grid }] });
}

describe.each(Object.keys(WRITERS))('a mesh written as %s', (format) => {
  const write = WRITERS[format];
  const gapAfterReading = (document) =>
    errorsOf(drawMeshes(openFile(write(document))), insideOf(drawMeshes(document)));

  test.each([1, 2, 3, 4])('comes back as the same grid (seed %i)', (seed) => {
    const document = wavyGrid(seed, 1 + (seed % 3), 1 + (seed % 4), { hasAlpha: seed % 2 === 0 });
    const { meshes, canvas, skipped } = openFile(write(document));
    const counts = ({ vertices, edges, faces }) => [vertices.length, edges.length, faces.length];
    expect([canvas, skipped.size]).toEqual([document.canvas, 0]);
    expect(meshes.map(counts)).toEqual(document.meshes.map(counts));
    for (const { x, y } of document.meshes[0].vertices)
      expect(
        Math.min(...meshes[0].vertices.map((other) => Math.hypot(other.x - x, other.y - y))),
      ).toBeLessThan(1e-3);
    expect(gapAfterReading(document).worst).toBeLessThan(2);
  });

  test.each([
    ['smooth colour', () => wavyGrid(1, 1, 2, { blending: { quadColour: 'smooth' } })],
    ['OKLab', () => wavyGrid(2, 1, 2, { blending: { space: 'oklab' } })],
    ['a clip', () => withMesh(wavyGrid(3, 2, 2), { clip: DISC })],
    ['a placement', () => withMesh(wavyGrid(4, 2, 1), { placement: [-0.8, 0.1, 0.1, 0.8, 85, 5] })],
    ['paint', painted],
    ...['gregory', 'cubic-mean-value', 'subdivision'].map((name) => [
      `a ${name} pentagon`,
      () => pentagon(name),
    ]),
  ])('keeps %s to a level', (_, make) => {
    const { mean, worst } = gapAfterReading(make());
    expect(mean).toBeLessThan(1);
    // Each of the two pictures is rounded and dithered, which adds a level.
    expect(worst).toBeLessThanOrEqual(2);
  });

  test('gives a result or a clear error however it is damaged', () => {
    const written = Buffer.from(write(withMesh(wavyGrid(7, 2, 2), { clip: DISC }))).toString('latin1');
    // Damage inside a packed stream would reach no further than the unpacking.
    const whole = written.replace(
      /\/Filter \/FlateDecode \/Length \d+ >>\nstream\n(.*?)\nendstream/gs,
      (_, packed) =>
        `>>\nstream\n${inflateSync(Buffer.from(packed, 'latin1')).toString('latin1')}\nendstream`,
    );
    const outcomes = { read: 0, refused: 0 };
    for (let seed = 1; seed <= 200; seed++) {
      const random = seededRandom(seed);
      const pick = (items) => items[Math.floor(random() * items.length)];
      const at = Math.floor(random() * whole.length);
      const [head, tail] = [whole.slice(0, at), whole.slice(at)];
      const absurd = () => pick(['0', '-1', '1e400', '99999999999', '100000', '1e-300', '', 'NaN']);
      const damaged = pick([
        () => head,
        () => head + String.fromCharCode(256 * random()) + tail.slice(1),
        () => head + tail.slice(40 * random()),
        () => head + tail.slice(0, 200 * random()) + tail,
        () => head + tail.replace(/[\d.]+/, absurd),
        () => head + tail.replace(/[\d.]+/g, (number) => (random() < 0.05 ? absurd() : number)),
      ])();
      try {
        const { meshes } = openFile(Buffer.from(damaged, 'latin1'), { keepsArtwork: true });
        expect(meshes.map(flawOf).filter(Boolean), `seed ${seed}`).toEqual([]);
        expect(JSON.stringify(meshes), `seed ${seed}`).not.toContain('null');
        drawMeshes({ meshes, canvas: { width: 100, height: 100 } }, 0.2);
        outcomes.read++;
      } catch (error) {
        if (!(error instanceof InputError)) throw new Error(`Seed ${seed}`, { cause: error });
        outcomes.refused++;
      }
    }
    expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(20);
  });
});

describe('other programs draw what we write', () => {
  const document = withMesh(wavyGrid(8, 2, 2, { hasAlpha: true }), { clip: DISC });
  const gapTo = (theirs) => {
    const ours = insideOf(drawMeshes(document, 2));
    return errorsOf(theirs, (x, y) => ours(x, y) && overWhite(ours(x, y)), 3).mean;
  };

  test.skipIf(!hasCommand('pdftoppm'))('poppler', () => {
    expect(gapTo(drawPdf(meshesToPdf(document), 2))).toBeLessThan(2);
  });

  test.skipIf(!hasCommand('inkscape'))('Inkscape', () => {
    const { at, read } = workspace({ 'mesh.svg': meshesToSvg(document) });
    spawnSync('inkscape', [at('mesh.svg'), '-w', '200', '-b', 'white', '-y', '1', '-o', at('mesh.png')]);
    expect(gapTo(readPng(read('mesh.png')))).toBeLessThan(2);
  });
});

describe('SVG mesh gradients', () => {
  const rows = (side, colours = ['#f00', '#0f0', '#00f', '#ff0']) =>
    `<meshrow><meshpatch>${[`${side},0`, `0,${side}`, `-${side},0`, `0,-${side}`].map((step, k) => `<stop path="l ${step}" stop-color="${colours[k]}"/>`).join('')}</meshpatch></meshrow>`;
  const gradient = (content = rows(80), attributes = '') =>
    `<meshgradient id="m" x="10" y="10" gradientUnits="userSpaceOnUse" ${attributes}>${content}</meshgradient>`;
  const BOX = '<rect x="10" y="10" width="80" height="80" fill="url(#m)"/>';
  const CLEAN = svg(`<title>Café</title>\n${gradient()}\n${BOX}`);

  test.each([
    ['nothing unusual', CLEAN],
    ['box units', svg(`<meshgradient id="m">${rows(1)}</meshgradient>${BOX}`)],
    [
      'a gradient transform',
      svg(gradient(rows(40), 'gradientTransform="translate(-10 -10) scale(2)"') + BOX),
    ],
    [
      'rows through a link',
      svg(`<meshgradient id="r" x="55">${rows(80)}</meshgradient>${gradient('', 'xlink:href="#r"')}${BOX}`),
    ],
    [
      'old spellings',
      CLEAN.replaceAll('meshgradient', 'mesh')
        .replaceAll('meshrow', 'meshRow')
        .replaceAll('meshpatch', 'meshPatch'),
    ],
    ['a fill from a group', svg(`${gradient()}<g fill="url('#m')">${BOX.replace(/fill=".*"/, '')}</g>`)],
    ['a stroke', svg(`${gradient()}<path d="M10 50H90" fill="none" stroke="url(#m)" stroke-width="80"/>`)],
    [
      'CSS classes',
      svg(
        `<style>.a{fill:url(#m)} stop:first-child{stop-color:red}</style>${gradient().replace('#f00', '#000')}${BOX.replace(/fill=".*"/, 'class="a"')}`,
      ),
    ],
    ['millimetres', svg(gradient() + BOX, 'width="26.458333mm" height="26.458333mm" viewBox="0 0 100 100"')],
    [
      'other colour spellings',
      svg(gradient(rows(80, ['RED', 'hsl(120deg 100% 50%)', 'rgb(0%, 0%, 100%)', '#FFFF00ff'])) + BOX),
    ],
    [
      'the current colour',
      svg(
        `<g color="red">${gradient(rows(80, ['currentColor', 'lime', 'color(srgb 0 0 1)', '#ff0 icc-color(p, 1)']))}</g>${BOX}`,
      ),
    ],
    ['UTF-16 and CRLF', Buffer.from(`\ufeff${CLEAN.replaceAll('\n', '\r\n')}`, 'utf16le')],
    ['Latin-1', Buffer.from(CLEAN, 'latin1')],
    ['gzip and a byte-order mark', gzipSync(`\ufeff${CLEAN}`)],
    [
      'DOCTYPE entities',
      `<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd" [<!ENTITY ns_svg "http://www.w3.org/2000/svg">]>${CLEAN.replace('http://www.w3.org/2000/svg', '&ns_svg;')}`,
    ],
  ])('a file with %s shows the blend of its corners', (_, file) => {
    const picture = drawMeshes(openFile(file));
    const { worst } = errorsOf(picture, (x, y) => {
      const [u, v] = [(x - 10) / 80, (y - 10) / 80];
      if (Math.min(u, v) < 0 || Math.max(u, v) > 1) return [0, 0, 0, 0];
      return [1 - u, u * (1 - v) + (1 - u) * v, u * v, 1].map((value) => 255 * value);
    });
    expect([picture.width, picture.height]).toEqual([100, 100]);
    expect(worst).toBeLessThan(2.5);
  });

  test.skipIf(!hasCommand('inkscape'))('bicubic colour is as Inkscape draws it', () => {
    const files = [
      [3, 3],
      [1, 2],
    ].map(([down, across]) =>
      meshesToSvg(wavyGrid(9, down, across)).replace('<meshgradient', '$& type="bicubic"'),
    );
    const { at, read } = workspace({ '0.svg': files[0], '1.svg': files[1] });
    spawnSync('inkscape', [at('0.svg'), at('1.svg'), '-w', '400', '--export-type=png']);
    files.forEach((file, k) =>
      expect(
        errorsOf(readPng(read(`${k}.png`)), insideOf(drawMeshes(openFile(file), 4), 3), 3).mean,
      ).toBeLessThan(2.5),
    );
  });

  test('opacities multiply', () => {
    const file = svg(`${gradient()}<g opacity="0.5">${BOX.replace('/>', ' fill-opacity="50%"/>')}</g>`);
    expect(pixelAt(drawMeshes(openFile(file)), 50, 50)[3]).toBeCloseTo(64, -0.5);
  });

  test('a mesh that every child paints over is named, not drawn', () => {
    const { meshes, skipped } = openFile(
      svg(`${gradient()}<g fill="url(#m)"><circle r="9" fill="red"/></g>`),
    );
    expect(meshes).toEqual([]);
    expect(Object.fromEntries(skipped)).toEqual({ 'plain fill': 1, 'mesh that paints no shape': 1 });
  });

  test('live text with a mesh asks to be outlined', () => {
    expect([...openFile(svg(`${gradient()}<text fill="url(#m)">Hi</text>`)).notes].join()).toContain(
      'Convert the text to outlines',
    );
  });

  test('other artwork keeps its order, and loses its scripts and outside links', () => {
    const above =
      '<script>run()</script><circle r="9" onload="run()"/><image href="outside.png"/><style>@import "outside.css";</style>';
    const { layers } = openFile(svg(`${gradient()}<ellipse rx="9" ry="5"/>${BOX}${above}`), {
      keepsArtwork: true,
    });
    expect(
      layers.map((layer) => (typeof layer === 'string' ? layer.match(/<(ellipse|circle|rect)/g) : 'mesh')),
    ).toEqual([['<ellipse'], 'mesh', ['<circle']]);
    expect(layers[0] + layers[2]).not.toMatch(/run|outside/);
  });

  test('a name stays text', () => {
    const name = '"/><script>run()</script>&';
    const written = meshesToSvg(withMesh(wavyGrid(1, 1, 1), { name }));
    expect(parseSvgXml(written).elements.map((element) => element.name)).not.toContain('script');
    expect(openFile(written).meshes[0].name).toBe(name);
  });

  test.each([
    ['an empty file', () => '', 'empty'],
    ['a picture', () => 'GIF89a', 'not an SVG, PDF'],
    ['a cycle of links', () => svg(gradient('', 'xlink:href="#m"') + BOX), 'refers to itself'],
    ['a missing stop', () => CLEAN.replace(/<stop[^>]*>/, ''), 'too few stops'],
    ['a damaged path', () => CLEAN.replace('l 80,0', 'c 80,0'), 'damaged path'],
    [
      'too many patches',
      () => svg(gradient(`<meshrow>${'<meshpatch/>'.repeat(20_001)}</meshrow>`) + BOX),
      'limit of 20,000 faces',
    ],
    ['an oversized file', () => new Uint8Array(100e6 + 1), 'limit of 100 MB'],
  ])('%s is refused with its cause', (_, make, cause) => {
    expect(() => openFile(make())).toThrow(cause);
  });
});

describe('SwiftUI', () => {
  test('lists the points and colours row by row, and says what is lost', () => {
    const document = withMesh(wavyGrid(1, 1, 2, { hasAlpha: true }), { clip: DISC });
    const [mesh] = document.meshes;
    const { code, lost } = toSwiftUi(document, mesh);
    const numbersOf = (pattern) => code.match(pattern).flatMap((item) => item.match(/[\d.]+/g).map(Number));
    const near = (values) => values.map((value) => expect.closeTo(value, 3));
    const colourOf = ({ id }) =>
      mesh.faces.flatMap(({ corners }) => corners).find(({ vertex }) => vertex === id).colour;
    const byRows = mesh.vertices.toSorted((a, b) => (a.y > 50) - (b.y > 50) || a.x - b.x);
    expect(code).toMatch(
      /^MeshGradient\(\s+width: 3,\s+height: 2,.*smoothsColors: false,\s+colorSpace: .device\s+\)\s+$/s,
    );
    expect(numbersOf(/position: \[[\d., ]+\]/g)).toEqual(
      near(byRows.flatMap(({ x, y }) => [x / 100, y / 100])),
    );
    expect(numbersOf(/Color\(.*?\)/g)).toEqual(near(byRows.flatMap(colourOf)));
    expect(lost).toEqual([expect.stringContaining('clip')]);
  });

  test('keeps each handle, as a place on the side of its neighbour', () => {
    const document = wavyGrid(2, 2, 2);
    const [mesh] = document.meshes;
    const { x, y } = mesh.vertices.find(({ x, y }) => Math.hypot(x - 50, y - 50) < 10);
    const handles = mesh.edges
      .flatMap(({ a, b, handleA, handleB }) => [
        [a, handleA],
        [b, handleB],
      ])
      .filter(([id]) => mesh.vertices[id].x === x)
      .map(([, handle]) => handle);
    const toward = (dx, dy) => handles.find(([hx, hy]) => hx * dx + hy * dy > 8);
    const middle = toSwiftUi(document, mesh).code.match(/\.init\(.*\)/g)[4];
    expect(middle.match(/\w+(?=:)/g).join()).toBe(
      'position,leadingControlPoint,topControlPoint,trailingControlPoint,bottomControlPoint',
    );
    expect(middle.match(/\d[\d.]*/g).map(Number)).toEqual(
      [[0, 0], toward(-1, 0), toward(0, -1), toward(1, 0), toward(0, 1)]
        .flatMap(([hx, hy]) => [x + hx, y + hy])
        .map((value) => expect.closeTo(value / 100, 3)),
    );
  });

  test('writes an even grid as plain points', () => {
    const mesh = gridMesh({ x: 0, y: 0, width: 100, height: 100 }, 1, 2);
    expect(toSwiftUi(wavyGrid(1, 1, 1), mesh).code).toMatch(/ points: \[\s+\[0, 0\], \[0.5, 0\], \[1, 0\],/);
  });

  test('refuses a mesh that is no grid', () => {
    const document = pentagon('gregory');
    expect(() => toSwiftUi(document, document.meshes[0])).toThrow('Grid layout');
  });
});
