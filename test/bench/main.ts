import os from 'node:os';
import { coastline, contour, contourGrowth, contourWeight } from './contour';
import { convert, convertGrowth } from './convert';
import { drag } from './drag';
import { files } from './files';
import { fit } from './fit';
import { leaks } from './leaks';
import { limits } from './limits';
import { logos } from './logos';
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
};

const args = process.argv.slice(2);
const names = args.filter((arg) => !arg.startsWith('--'));
const unknown = names.find((name) => !(name in BENCHMARKS));
if (unknown)
  throw new Error(`There is no benchmark "${unknown}". Choose from: ${Object.keys(BENCHMARKS).join(', ')}`);

const isJson = args.includes('--json');
if (!isJson)
  console.log(
    `${os.cpus()[0].model}, ${os.availableParallelism()} cores, Node ${process.version}. Medians, in ms.`,
  );
for (const name of names.length > 0 ? names : Object.keys(BENCHMARKS)) {
  const figures = await BENCHMARKS[name]();
  const json = JSON.stringify(figures, (_, value) =>
    typeof value === 'number' && !Number.isInteger(value) ? +value.toPrecision(3) : value,
  );
  if (isJson) {
    console.log(json);
  } else {
    const rounded = JSON.parse(json);
    console.log(`\n${name}`);
    console.table(
      Object.values(rounded).every((row) => typeof row === 'object') ? rounded : { [name]: rounded },
    );
  }
}
