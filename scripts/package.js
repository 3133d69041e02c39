// Zips the built plugin for a designer who has no Node: npm run package
import { strToU8, zipSync } from 'fflate';
import fs from 'node:fs';

const FILES = [
  'manifest.json',
  'dist/code.js',
  'dist/ui.html',
  'docs/images/icon.png',
  'LICENSE',
  'NOTICES.md',
];
const INSTRUCTIONS = `1. Keep this folder somewhere lasting: Figma reads the plugin from it each time.
2. In the Figma desktop app, choose Plugins > Development > Import plugin from manifest.
3. Pick manifest.json. Isoline is then under Plugins > Development.
`;

const { version } = JSON.parse(fs.readFileSync('package.json', 'utf8'));
const entries = Object.fromEntries(
  FILES.map((file) => [`isoline/${file.replace('docs/images/', '')}`, fs.readFileSync(file)]),
);
const name = `isoline-${version}.zip`;
fs.writeFileSync(name, zipSync({ ...entries, 'isoline/How to install.txt': strToU8(INSTRUCTIONS) }));
console.log(name);
