// test/data/frozen holds what users have saved. If a file fails, mend the reader or the renderer, not the file.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { renderCommand } from '../../worker/cli/render';
import { DOCUMENT_KINDS, writeDocument } from '../../worker/document/document';
import { versionFor } from '../../worker/document/version';
import { readJoined } from '../../worker/mesh/join-rims';
import { composeMeshes } from '../../worker/raster/compose';
import { canvasView } from '../../worker/raster/views';
import { readPng } from '../support/files';
import { errorsOf, everywhere } from '../support/pictures';
import { run } from '../support/run-command';

const FOLDER = 'test/data/frozen';
const NAMES = fs.readdirSync(FOLDER).flatMap((file) => /^(.*)\.json$/.exec(file)?.[1] ?? []);
/** Each is an older document with fields that do not affect its picture. */
const TWINS = { 'contour-variables': 'contour-plain', 'mesh-variables': 'mesh-subdivision' };

const textOf = (name) => fs.readFileSync(`${FOLDER}/${name}.json`, 'utf8');
const pictureOf = (name) => everywhere(readPng(fs.readFileSync(`${FOLDER}/${TWINS[name] ?? name}.png`)));
const named = (kind) => NAMES.filter((name) => JSON.parse(textOf(name)).kind === kind);

test.each(NAMES)('%s opens whole, and is written as it was', (name) => {
  expect(JSON.parse(writeDocument(readJoined(textOf(name))))).toEqual(JSON.parse(textOf(name)));
});

test.each(named('contour'))('%s draws as it did', async (name) => {
  const { bands, gradients } = JSON.parse(textOf(name));
  // These two show only in vectors, whose fitted curves may move within their tolerance.
  const isVector = Boolean(bands ?? gradients);
  const { picture } = await run(renderCommand, textOf(name), isVector ? 'svg' : 'png');
  const { mean, off } = errorsOf(picture, pictureOf(name));
  expect(mean).toBeLessThan(0.5);
  if (!isVector) expect(off).toBeLessThan(0.003);
});

test.each(named('mesh'))('%s draws as it did', (name) => {
  const { meshes, canvas, grain } = readJoined(textOf(name));
  const picture = composeMeshes(meshes, canvasView(canvas, 1), { clip: 'apply', grain });
  const { mean, worst } = errorsOf(picture, pictureOf(name));
  expect(mean).toBeLessThan(0.5);
  expect(worst).toBeLessThanOrEqual(4);
});

/** Each value of these fields is a feature of its own. */
const CHOICES = ['kind', 'material'];

/** The way to every field of a schema, as in "light.altitude", and to every choice, as in "light.material.gloss". */
function featuresOf(schema, way = []) {
  const { entries, wrapped, item, options, literal, type } = schema;
  if (wrapped ?? item) return featuresOf(wrapped ?? item, way);
  if (type === 'variant') return options.flatMap((option) => featuresOf(option, way));
  if (entries)
    return Object.entries(entries).flatMap(([name, field]) => [
      [...way, name],
      // Later effects have the fields of the first.
      ...(name === 'effects' ? [] : featuresOf(field, [...way, name])),
    ]);
  return CHOICES.includes(way.at(-1)) ? (options ?? [literal]).map((value) => [...way, value]) : [];
}

const isOfVersion2 = (way) => versionFor(way.reduceRight((part, name) => ({ [name]: part }), 1)) === 2;

function has(value, way) {
  if (Array.isArray(value) && way.length > 0) return value.some((item) => has(item, way));
  if (value === undefined || way.length === 0) return value !== undefined;
  return typeof value === 'string' ? value === way[0] : has(value[way[0]], way.slice(1));
}

test.each(Object.keys(DOCUMENT_KINDS))('every version 2 feature of a %s is frozen, and described', (kind) => {
  const features = featuresOf(DOCUMENT_KINDS[kind].schema).filter(isOfVersion2);
  expect(features.length).toBeGreaterThan(20);
  const saved = named(kind).map((name) => JSON.parse(textOf(name)));
  const withEffects = saved.flatMap((document) => [document, ...(document.effects ?? [])]);
  const missing = (isThere) => features.filter((way) => !isThere(way)).map((way) => way.join('.'));
  expect(missing((way) => has(withEffects, way))).toEqual([]);
  const page = fs.readFileSync('docs/format.md', 'utf8');
  expect(missing((way) => new RegExp(`[\`."]${way.at(-1)}[\`"]`).test(page))).toEqual([]);
});
