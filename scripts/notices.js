// The licences of the packages that the bundles hold.
import fs from 'node:fs';
import path from 'node:path';

const PACKAGE_FOLDER = /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;

/** `files` are the absolute paths of all that was bundled. Files of the package at `root` are our own. */
export function noticesFor(files, root) {
  const folders = new Set([...files].map((file) => PACKAGE_FOLDER.exec(file)?.[0]));
  const notices = [...folders]
    .filter((folder) => folder && folder !== root)
    .map((folder) => {
      const { name, version, license } = JSON.parse(
        fs.readFileSync(path.join(folder, 'package.json'), 'utf8'),
      );
      if (/GPL/.test(license)) throw new Error(`${name} is under the ${license}, and must not be bundled.`);
      const file = fs.readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
      const text = file
        ? fs.readFileSync(path.join(folder, file), 'utf8').replaceAll('\r', '').trim()
        : 'The package carries no licence text.';
      return `## ${name} ${version}\n\nLicence: ${license}\n\n\`\`\`text\n${text}\n\`\`\`\n`;
    });
  return [
    '# Notices\n\nIsoline’s bundles hold these packages. `npm run build` writes this file.\n',
    ...notices.sort(),
  ].join('\n');
}
