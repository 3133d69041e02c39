import js from '@eslint/js';
import figma from '@figma/eslint-plugin-figma-plugins';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

/** The rooms of worker/, lowest first. Each may import only from those before it. */
const ROOMS = [
  'geometry',
  'colour',
  'document',
  'mesh',
  'dome',
  'skeleton',
  'artwork',
  'contour',
  'surface',
  'raster',
  'forms',
  'fit',
  'layout',
  'vectorise',
  'samples',
  'formats',
  'render',
  'engine',
  'cli',
];
/** What the panel may run on its own thread. They are the lowest rooms, so they bring no others with them. */
const PURE_ROOMS = ['geometry', 'colour', 'document', 'mesh'];
/** Of geometry, only what takes no time to speak of: nothing that flattens, triangulates or strokes. */
const LIGHT_GEOMETRY = ['bezier', 'box', 'half-edges', 'matrix', 'numbers', 'outline', 'path', 'polygon'];
/** What crosses to the panel: it may take these rooms' types. */
const API_ROOMS = ['artwork', 'engine'];

const ban = (regex, message, allowTypeImports = false) => ({ regex, message, allowTypeImports });
const noNode = ban('^node:|^@resvg', 'Only worker/cli knows Node.');
const noWebGl = ban('^twgl|/shaders/', 'Only worker/render knows WebGL.', true);
const noFrontEnd = ban('/(ui|plugin)/', 'The engine knows nothing of the UI or the sandbox.');
const imports = (files, patterns, ignores = []) => ({
  files,
  ignores,
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
});

export default defineConfig(
  { ignores: ['dist'] },
  js.configs.recommended,
  {
    files: ['**/*.js', '{scripts,test}/**/*.ts'],
    extends: [ts.configs.recommended],
    rules: { 'no-undef': 'off' },
  },
  {
    files: ['{plugin,shaders,ui,worker}/**/*.{ts,tsx}'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.tsx'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts', '.tsx'] },
      'import-x/resolver-next': [createNodeResolver({ extensions: ['.ts', '.tsx'] })],
    },
    rules: {
      eqeqeq: 'error',
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-duplicates': 'error',
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      // A `default` would swallow a new kind, so it counts only where the cases are open-ended.
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: false, allowDefaultCaseForExhaustiveSwitch: false },
      ],
      '@typescript-eslint/no-non-null-assertion': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  { files: ['plugin/**/*.ts'], extends: [figma.flatConfigs.recommended] },

  imports(
    ['plugin/**'],
    [
      ban('^\\.\\./worker/', 'The sandbox takes only types from worker/.', true),
      ban('^(?!\\./|\\.\\./worker/)', 'The sandbox imports nothing else.'),
    ],
  ),
  imports(
    ['ui/**'],
    [
      noNode,
      noWebGl,
      ban('/plugin/', 'The UI takes only types from the sandbox.', true),
      ban('/playground/', 'The plugin must not depend on the playground.'),
      ban(
        `/worker/(?!(${[...PURE_ROOMS, ...API_ROOMS].join('|')})/|errors$|limits$|remember$|main\\?packed$)`,
        'This belongs in the worker. If it is a type, export it from engine/engine.ts.',
      ),
      ban(`/worker/(${API_ROOMS.join('|')})/`, 'The panel takes only types from here.', true),
      ban(`/worker/geometry/(?!(${LIGHT_GEOMETRY.join('|')})$)`, 'This is work for the worker.'),
    ],
    ['ui/playground/**'],
  ),
  imports(
    ['ui/playground/**'],
    [
      noNode,
      noWebGl,
      ban(
        '/plugin/|/worker/(artwork|contour|mesh|surface|raster|render)/',
        'The stand-in shares no code with what it checks.',
      ),
    ],
  ),
  {
    files: [`worker/{${PURE_ROOMS.join()}}/**`],
    rules: {
      'no-restricted-globals': [
        'error',
        'window',
        'self',
        'document',
        'OffscreenCanvas',
        'process',
        'Buffer',
      ],
    },
  },
  imports(['worker/*.ts'], [noNode, noWebGl, noFrontEnd]),
  ROOMS.map((room, i) =>
    imports(
      [`worker/${room}/**`],
      [
        noFrontEnd,
        ban(
          `\\.\\./(${[...ROOMS.slice(i + 1), 'index', 'main'].join('|')})(/|$)`,
          `Imports point down: ${ROOMS.join(' < ')}.`,
        ),
        ...(room === 'cli' ? [] : [noNode]),
        ...(room === 'render' ? [] : [noWebGl]),
      ],
    ),
  ),
);
