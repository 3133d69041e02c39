import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** Each is its module's export of the same name. Modules load when needed, so that none is timed beside another's data. */
const BENCHMARKS = {
  contour: () => import('./contour'),
  'contour-growth': () => import('./contour'),
  'contour-weight': () => import('./contour'),
  headline: () => import('./panel'),
  coastline: () => import('./contour'),
  soft: () => import('./soft'),
  'soft-growth': () => import('./soft'),
  panel: () => import('./panel'),
  sliders: () => import('./sliders'),
  leaks: () => import('./leaks'),
  convert: () => import('./convert'),
  'convert-growth': () => import('./convert'),
  logos: () => import('./logos'),
  fit: () => import('./fit'),
  files: () => import('./files'),
  limits: () => import('./limits'),

  raster: () => import('./surfaces'),
  subdivision: () => import('./surfaces'),
  patches: () => import('./surfaces'),
  brush: () => import('./surfaces'),
  drag: () => import('./drag'),

  cgal: () => import('./peers/cgal'),
  cairo: () => import('./peers/cairo'),
  opensubdiv: () => import('./peers/opensubdiv'),

  roofs: () => import('./accuracy/roofs'),
  'contour-accuracy': () => import('./accuracy/contours'),
  'soft-accuracy': () => import('./accuracy/contours'),
  'soft-weight': () => import('./accuracy/contours'),
  'convert-accuracy': () => import('./accuracy/conversion'),
  'mesh-paths': () => import('./accuracy/meshes'),
  pictures: () => import('./accuracy/pictures'),
  inkscape: () => import('./accuracy/meshes'),
  poppler: () => import('./accuracy/meshes'),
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
  const exportName = name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
  const figures = await (await BENCHMARKS[name]())[exportName](given);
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
