import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { contourAccuracy, softAccuracy, softWeight } from './accuracy/contours';
import { convertAccuracy } from './accuracy/conversion';
import { inkscape, meshPaths, poppler } from './accuracy/meshes';
import { pictures } from './accuracy/pictures';
import { roofs } from './accuracy/roofs';
import { coastline, contour, contourGrowth, contourWeight } from './contour';
import { convert, convertGrowth } from './convert';
import { drag } from './drag';
import { files } from './files';
import { fit } from './fit';
import { leaks } from './leaks';
import { limits } from './limits';
import { logos } from './logos';
import { cairo } from './peers/cairo';
import { cgal } from './peers/cgal';
import { opensubdiv } from './peers/opensubdiv';
import { headline, panel } from './panel';
import { sliders } from './sliders';
import { soft, softGrowth } from './soft';
import { brush, patches, raster, subdivision } from './surfaces';

const BENCHMARKS = {
  contour,
  'contour-growth': contourGrowth,
  'contour-weight': contourWeight,
  headline,
  coastline,
  soft,
  'soft-growth': softGrowth,
  panel,
  sliders,
  leaks,
  convert,
  'convert-growth': convertGrowth,
  logos,
  fit,
  files,
  limits,

  raster,
  subdivision,
  patches,
  brush,
  drag,

  cgal,
  cairo,
  opensubdiv,

  roofs,
  'contour-accuracy': contourAccuracy,
  'soft-accuracy': softAccuracy,
  'soft-weight': softWeight,
  'convert-accuracy': convertAccuracy,
  'mesh-paths': meshPaths,
  pictures,
  inkscape,
  poppler,
};
/** These measure the files named after them, if any, in place of their own inputs. */
const TAKING_FILES = ['pictures', 'logos', 'files'];

const args = process.argv.slice(2);
const runs = [];
for (const arg of args.filter((each) => !each.startsWith('--'))) {
  // npm runs scripts in the project's root, and says where it was called.
  const file = path.resolve(process.env.INIT_CWD ?? '', arg);
  const takesFiles = TAKING_FILES.includes(runs.at(-1)?.name);
  if (Object.hasOwn(BENCHMARKS, arg)) runs.push({ name: arg, given: [] });
  else if (takesFiles && fs.existsSync(file)) runs.at(-1).given.push(file);
  else {
    const names = Object.keys(BENCHMARKS).join(', ');
    console.error(`There is no benchmark ${takesFiles ? 'or file ' : ''}"${arg}". Choose from: ${names}`);
    process.exit(1);
  }
}
if (runs.length === 0) runs.push(...Object.keys(BENCHMARKS).map((name) => ({ name, given: [] })));

const isJson = args.includes('--json');
if (!isJson)
  console.log(
    `${os.cpus()[0].model}, ${os.availableParallelism()} cores, Node ${process.version}. Times are medians, in ms.`,
  );
for (const { name, given } of runs) {
  const figures = await BENCHMARKS[name](given);
  const json = JSON.stringify(figures, (_, value) =>
    typeof value === 'number' && !Number.isInteger(value) ? +value.toPrecision(3) : value,
  );
  if (isJson) {
    console.log(json);
  } else if (figures.skipped) {
    console.log(`\n${name} is skipped. ${figures.skipped}`);
  } else {
    const rounded = JSON.parse(json);
    console.log(`\n${name}`);
    console.table(
      Object.values(rounded).every((row) => typeof row === 'object') ? rounded : { [name]: rounded },
    );
  }
}
