// For each limit, a command line that goes past it, and what it must say.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { crc32, deflateSync, gzipSync } from 'node:zlib';
import { writeDocument } from '../../worker/document/document';
import { meshDocument } from '../../worker/document/mesh';
import { gridMesh } from '../../worker/mesh/builder';

const svg = (body) => `<svg xmlns="http://www.w3.org/2000/svg" width="1000" height="1000">${body}</svg>`;
const BOX = { x: 0, y: 0, width: 1000, height: 1000 };
const json = (...meshes) => writeDocument(meshDocument(BOX, meshes));

function star(points) {
  const at = (i) =>
    [Math.cos, Math.sin].map((f) => (500 + (i % 2 ? 450 : 440) * f((2 * Math.PI * i) / points)).toFixed(3));
  return svg(`<polygon points="${Array.from({ length: points }, (_, i) => at(i)).join(' ')}"/>`);
}

function emptyPng(side) {
  const header = Buffer.from('IHDR\0\0\0\0\0\0\0\0\x08\x06\0\0\0\0\0\0\0', 'latin1');
  for (const at of [4, 8]) header.writeUInt32BE(side, at);
  header.writeUInt32BE(crc32(header.subarray(0, 17)), 17);
  return Buffer.concat([Buffer.from('\x89PNG\r\n\x1a\n\0\0\0\x0d', 'latin1'), header]);
}

/** A gigabyte of spaces in one zlib stream: blocks that end on a whole byte can be repeated. */
function zlibBomb() {
  const packed = deflateSync(Buffer.alloc(1e7, ' '), { finishFlush: 3 });
  return Buffer.concat([packed, ...new Array(99).fill(packed.subarray(2)), Buffer.from([3, 0])]);
}

const pdfWith = (stream) =>
  Buffer.concat([
    Buffer.from(`%PDF-1.4
1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj
2 0 obj <</Type/Page/MediaBox[0 0 9 9]/Contents 3 0 R>> endobj
3 0 obj <</Filter/FlateDecode/Length ${stream.length}>> stream\n`),
    stream,
    Buffer.from('\nendstream endobj\ntrailer <</Root 1 0 R>>\n%%EOF'),
  ]);

function doublingLinks() {
  const level = (_, i) => `<g id="u${i + 1}"><use href="#u${i}"/><use href="#u${i}"/></g>`;
  return svg(`<defs><g id="u0"/>${Array.from({ length: 40 }, level).join('')}</defs><use href="#u40"/>`);
}

function overPainted() {
  const mesh = gridMesh(BOX, 16, 16);
  const grid = { resolution: 128, samples: new Uint8Array(4 * 129 ** 2) };
  return json({ ...mesh, faces: mesh.faces.map((face) => ({ ...face, grid })) });
}

const tooFine = () =>
  json({ ...gridMesh(BOX, 1, 1), details: [{ level: 6, face: 0, vertex: 0, i: 0, j: 0 }] });

/** A number in place of the content stands for a file of that size. */
export const OVER_LIMITS = {
  'outline vertices': ['contour', () => star(200_002), 'over 200,000 points'],
  'faces in a document': [
    'render',
    () => json(...new Array(3).fill(gridMesh(BOX, 59, 113))),
    'limit of 20,000 faces',
  ],
  'faces asked for': ['mesh --rows 1000 --columns 1000', () => star(4), 'limit of 20,000 faces'],
  'colour samples': ['render', overPainted, 'limit of 4,000,000 colour samples'],
  'levels of detail': ['render', tooFine, 'limit of 5 levels'],
  'vector layers': ['contour --corners mitre --light 90', () => star(6000), 'limit of 5,000'],
  'side of a PNG': ['contour --format png --scale 17', () => star(4), 'limit of 16,384'],
  'size of a file': ['render', () => 100e6 + 1, 'limit of 100 MB'],
  'inflated SVG': [
    'contour',
    () => Buffer.concat(new Array(100).fill(gzipSync(Buffer.alloc(1e7)))),
    '500 MB',
  ],
  'inflated PDF': ['render', () => pdfWith(zlibBomb()), 'limit of 500 MB'],
  nesting: ['contour', () => svg(`${'<g>'.repeat(1e5)}${'</g>'.repeat(1e5)}`), 'limit of 200 levels'],
  'links that multiply': ['contour', doublingLinks, 'over 500,000 elements'],
  'pixels of a picture': ['mesh', () => emptyPng(60_000), 'limit of 64 megapixels'],
};

/** A module for `node --import`, which prints the process's use of time and memory as it ends. */
export const REPORT_USAGE =
  'data:text/javascript,process.on("exit",()=>console.log(JSON.stringify(process.resourceUsage())))';

/** Runs the built command on one input. It is killed if it takes over two minutes, or 256 MB of heap. */
export function runCapped(command, content) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'isoline-'));
  try {
    const [input, output] = ['input', 'output'].map((name) => path.join(folder, name));
    fs.writeFileSync(input, typeof content === 'number' ? '' : content);
    if (typeof content === 'number') fs.truncateSync(input, content);
    const flags = ['--max-old-space-size=256', '--import', REPORT_USAGE];
    const args = [...flags, 'dist/cli.js', ...command.split(' '), input, '--out-dir', output];

    const { status, stdout, stderr } = spawnSync(process.execPath, args, {
      encoding: 'utf8',
      timeout: 120_000,
    });
    const { userCPUTime, maxRSS } = JSON.parse(stdout || '{}');
    return {
      status,
      stderr,
      cpuMs: userCPUTime / 1000,
      megabytes: maxRSS / 1024,
      hasWritten: fs.existsSync(output),
    };
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}
