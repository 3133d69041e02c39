// Bundles the benchmarks as the product is bundled, and runs them: npm run bench [-- NAME...] [--json]
import fs from 'node:fs/promises';
import { bundle, FOR_NODE } from '../../build.js';

const file = new URL(`../../node_modules/.cache/isoline-bench-${process.pid}.mjs`, import.meta.url);
const external = [...FOR_NODE.external, 'playwright-core', '@sparticuz/chromium'];
await fs.mkdir(new URL('.', file), { recursive: true });
await fs.writeFile(file, (await bundle('test/bench/main.ts', { ...FOR_NODE, external })).js);
await import(file).finally(() => fs.rm(file));
