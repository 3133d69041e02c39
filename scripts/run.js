// Bundles a TypeScript file as the product is bundled, and runs it: node scripts/run.js FILE [ARGUMENT...]
import fs from 'node:fs/promises';
import { bundle, FOR_NODE } from '../build.js';

const [entry] = process.argv.splice(2, 1);
const file = new URL(`../node_modules/.cache/isoline-script-${process.pid}.mjs`, import.meta.url);
const external = [...FOR_NODE.external, 'playwright-core', '@sparticuz/chromium'];
await fs.mkdir(new URL('.', file), { recursive: true });
await fs.writeFile(file, (await bundle(entry, { ...FOR_NODE, external })).js);
await import(file).finally(() => fs.rm(file));
