// A script written against a release keeps working. These pass against the build of 53d86b2: add to them, never change them.
import { expect, test } from 'vitest';
import { readPng, svg, workspace } from '../support/files';

const FILES = {
  'a.svg': svg('<path d="M30 30H70V50H50V70H30Z" fill="#f00" stroke="#00f" stroke-width="6"/>'),
  'bad.svg': '<svg',
};
const BATCH = ['--output', '--out-dir', '--format', '--scale', '--json'];
const LOOK = ['--interpolant', '--no-clip', '--paths', '--quality'];
const FLAGS = {
  serve: ['--port', '--no-open'],
  contour: [
    ...[
      '--stops',
      '--space',
      '--corners',
      '--depth',
      '--profile',
      '--skew',
      '--feather',
      '--quality',
      '--on',
    ],
    ...['--side', '--reach', '--repeat', '--mirror', '--steps', '--light', '--light-strength', ...BATCH],
  ],
  mesh: ['--layout', '--detail', '--rows', '--columns', '--samples', ...LOOK, ...BATCH],
  render: ['--page', ...LOOK, ...BATCH],
};
const [number, string] = [expect.any(Number), expect.any(String)];
const CONTOUR_FIELDS = { input: string, output: string, faces: number, layers: number, depth: number };
const MESH_FIELDS = {
  input: string,
  output: string,
  faces: number,
  folds: number,
  samples: number,
  layers: number,
};

/** Runs lines that must work, and gives the first report of each. */
function shell() {
  const { isoline, read } = workspace(FILES);
  const run = (line) => {
    const { status, stderr, reports } = isoline(...line.split(' '), '--json');
    expect(status, `${line}\n${stderr}`).toBe(0);
    return reports[0];
  };
  return { isoline, read, run, json: (name) => JSON.parse(String(read(name))) };
}

test('every command lists its released flags', () => {
  const { isoline } = shell();
  for (const [command, flags] of Object.entries(FLAGS))
    expect(isoline(command, '--help').stdout.match(/--[a-z-]+/g)).toEqual(expect.arrayContaining(flags));
  expect(isoline('--version').stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
  expect(isoline('-h').stdout).toContain('isoline contour');
});

test('the flags of contour keep their meaning, and its report its fields', () => {
  const { run, json } = shell();
  for (const [flags, settings] of [
    [
      '--stops Ember',
      {
        corners: 'round',
        depth: 'auto',
        on: 'fill',
        side: 'inside',
        feather: 'none',
        ramp: { space: 'oklab' },
      },
    ],
    [
      '--stops #000,#fff --space srgb --corners mitre --depth 5 --profile round --skew 0.5,-1 --quality 0.2',
      {
        ramp: { space: 'srgb', stops: [{ position: 0 }, { position: 1 }] },
        ...{ corners: 'mitre', depth: 5, profile: { kind: 'round' }, skew: [0.5, -1], quality: 0.2 },
      },
    ],
    [
      '--space oklab --corners round --depth piece --profile cove --on stroke --side outside --reach 9 --feather ramp',
      { depth: 'piece', profile: { kind: 'cove' }, on: 'stroke', side: 'outside', reach: 9, feather: 'ramp' },
    ],
    [
      '--depth auto --profile truncated:0.4 --on fill --side both --repeat 3 --mirror --steps 4 --feather none',
      { profile: { kind: 'truncated' }, side: 'both', pattern: { repeat: 3, isMirrored: true, steps: 4 } },
    ],
    [
      '--profile curve:0.1,0.2,0.3,0.4 --side inside --light 45 --light-strength 0.3',
      { profile: { kind: 'curve' }, light: { angle: 45, strength: 0.3 } },
    ],
  ]) {
    expect(run(`contour a.svg -o out.json ${flags}`)).toMatchObject(CONTOUR_FIELDS);
    expect(json('out.json'), flags).toMatchObject({ version: 1, kind: 'contour', ...settings });
  }
  expect(run('contour a.svg --output out.pdf --profile linear --feather fill')).toMatchObject(CONTOUR_FIELDS);
  expect(run('render out.json -o out.svg')).toMatchObject(CONTOUR_FIELDS);
});

test('the flags of mesh and render keep their meaning, and their reports their fields', () => {
  const { run, read } = shell();
  expect(run('mesh a.svg --out-dir m --layout outline --detail 0.1 --interpolant gregory')).toMatchObject({
    ...MESH_FIELDS,
    input: 'a.svg',
    output: expect.stringMatching(/^m.a\.json$/),
  });
  run('render m/a.json --out-dir . --scale 0.5 --interpolant charrot-gregory --no-clip');
  expect(readPng(read('a.png'))).toMatchObject({ width: 50, height: 50 });
  expect(
    run('mesh a.png -o grid.pdf --layout grid --rows 2 --columns 3 --samples 200 --interpolant quad'),
  ).toMatchObject({ ...MESH_FIELDS, faces: 6, error: number });
  expect(run('render grid.pdf --page 1 -o page.png --interpolant cubic-mean-value')).toMatchObject(
    MESH_FIELDS,
  );
  run('render m/a.json --out-dir . --format pdf --interpolant subdivision --paths --quality 0.1');
  expect(String(read('a.pdf'))).not.toMatch(/ShadingType [4-7]/);
  expect(run('render a.svg -o none.png')).toMatchObject({ input: 'a.svg', faces: 0 });
});

test('a bad input costs one line and exit code 1, and the others go on', () => {
  const { status, stderr, reports } = shell().isoline(
    'contour',
    'bad.svg',
    'a.svg',
    '--out-dir',
    'o',
    '--json',
  );
  expect([status, reports.map(({ input }) => input)]).toEqual([1, ['a.svg']]);
  expect(stderr.match(/^bad\.svg: /gm)).toHaveLength(1);
});
