// Builds dist/. Every option is set here, because esbuild ignores tsconfig.json inside node_modules.
import { build } from 'esbuild';
import fs from 'node:fs/promises';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import ts from 'typescript';
import { checkWeight, lighten } from './scripts/lighten.js';
import { noticesFor } from './scripts/notices.js';

const root = path.dirname(fileURLToPath(import.meta.url));
const dist = (name) => path.join(root, 'dist', name);

const bundled = new Set();

/** `?script` imports a module as a bundled classic script, `?packed` the same gzipped, and `?text` a file as it is. */
const suffixes = (packedStyles) => ({
  name: 'suffixes',
  setup(bundler) {
    bundler.onResolve({ filter: /\?(script|packed|text)$/ }, async ({ path: request, resolveDir, kind }) => {
      const [name, namespace] = request.split('?');
      return { path: (await bundler.resolve(name, { resolveDir, kind })).path, namespace };
    });
    bundler.onLoad({ filter: /./, namespace: 'script' }, async (file) => ({
      contents: (await bundle(file.path)).js,
      loader: 'text',
    }));
    bundler.onLoad({ filter: /./, namespace: 'packed' }, async (file) => {
      const { js, css } = await bundle(file.path);
      packedStyles.push(css);
      return { contents: gzipSync(js, { level: 9 }), loader: 'base64' };
    });
    bundler.onLoad({ filter: /./, namespace: 'text' }, async (file) => ({
      contents: await fs.readFile(file.path),
      loader: 'text',
    }));
    // The control library marks its global style sheet with "!" for its own bundler.
    bundler.onResolve({ filter: /^!.*\.css$/ }, (file) => ({
      path: path.resolve(file.resolveDir, file.path.slice(1)),
    }));
  },
});

export async function bundle(entry, options = {}) {
  // A packed module's style sheets stay as they are, with those of the module that imports it.
  const packedStyles = [];
  const { outputFiles, metafile } = await build({
    entryPoints: [path.resolve(root, entry)],
    absWorkingDir: root,
    outdir: 'dist',
    write: false,
    metafile: true,
    bundle: true,
    minify: true,
    target: 'es2022',
    jsx: 'automatic',
    jsxImportSource: 'preact',
    legalComments: 'none',
    loader: { '.woff': 'binary' },
    plugins: [suffixes(packedStyles), lighten(root)],
    ...options,
  });
  for (const { inputs } of Object.values(metafile.outputs)) {
    for (const [input, { bytesInOutput }] of Object.entries(inputs))
      if (bytesInOutput > 0) bundled.add(path.resolve(root, input.replace(/^\w{2,}:/, '')));
  }
  const textOf = (extension) => outputFiles.find((file) => file.path.endsWith(extension))?.text ?? '';
  return { js: textOf('.js'), css: textOf('.css') + packedStyles.join('') };
}

export const FOR_NODE = {
  platform: 'node',
  format: 'esm',
  minify: false,
  external: ['@resvg/resvg-js', '@cwasm/webp'],
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module';\nconst require = requireFrom(import.meta.url);",
  },
};

async function page(entry, title, options) {
  const { js, css } = await bundle(entry, options);
  // esbuild escapes "</script", but "<!--" too changes how a script element is parsed.
  const script = `<script${options?.format === 'esm' ? ' type="module"' : ''}>${js.replaceAll('<!--', '\\x3C!--')}</script>`;
  const head = `<meta charset="utf-8"><title>${title}</title><link rel="icon" href="data:,"><style>${css}</style>`;
  return `<!doctype html><html lang="en"><head>${head}</head><body>${script}</body></html>`;
}

async function sandbox() {
  const { js } = await bundle('plugin/main.ts', { target: 'es2017', minify: false });
  const forbidden = /import\s*\(|<!--|-->/.exec(js);
  if (forbidden) throw new Error(`Figma would not load the sandbox bundle: it holds "${forbidden[0]}".`);
  return js;
}

async function declarations(entry) {
  return ts.transpileDeclaration(await fs.readFile(path.join(root, entry), 'utf8'), {}).outputText;
}

async function buildAll() {
  const files = {
    'code.js': sandbox(),
    'ui.html': page('ui/start.ts', 'Isoline').then(checkWeight),
    'playground.html': page('ui/playground/main.tsx', 'Isoline playground', {
      format: 'esm',
      external: ['fs'],
    }),
    'cli.js': bundle('worker/cli/main.ts', FOR_NODE).then(({ js }) => `#!/usr/bin/env node\n${js}`),
    'index.js': bundle('worker/index.ts', { format: 'esm', minify: false }).then(({ js }) => js),
    'index.d.ts': declarations('worker/index.ts'),
  };
  await fs.mkdir(dist(''), { recursive: true });
  await Promise.all(Object.entries(files).map(async ([name, text]) => fs.writeFile(dist(name), await text)));
  await fs.chmod(dist('cli.js'), 0o755);
  await fs.writeFile(path.join(root, 'NOTICES.md'), noticesFor(bundled, root));
}

if (import.meta.filename === (await fs.realpath(process.argv[1]))) await buildAll();
