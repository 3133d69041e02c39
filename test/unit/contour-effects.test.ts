import { describe, expect, test } from 'vitest';
import { DEFAULT_CONTOUR } from '../../worker/document/contour';
import { readDocument, writeDocument } from '../../worker/document/document';
import { effectsOf, hidesOwn, NEW_LIGHT, placeOf, tidied, withEffects } from '../../worker/document/effects';
import { drawSvg, readPng, svg, workspace } from '../support/files';
import { filledBy, formOn } from '../support/forms';
import { pixelAt } from '../support/pictures';

const [FACE] = effectsOf(DEFAULT_CONTOUR);
const versionOf = (document) => JSON.parse(writeDocument(tidied(document))).version;

test('settings that have no effect leave a document at version 1', () => {
  const idle = { light: { ...NEW_LIGHT, strength: 0 }, offset: 0, opacity: 1, form: undefined };
  expect(versionOf({ ...DEFAULT_CONTOUR, ...idle })).toBe(1);
  for (const changes of [{ light: NEW_LIGHT }, { offset: 2 }, { opacity: 0.5 }, { effects: [FACE] }])
    expect(versionOf({ ...DEFAULT_CONTOUR, ...changes })).toBe(2);
});

test('up to four effects are stored, and each knows its place', () => {
  const effects = [
    { isLightOnly: true },
    { side: 'outside' },
    { direction: 'along' },
    { isOver: true, blend: 'screen' },
  ].map((changes) => ({ ...FACE, ...changes }));
  const document = readDocument(writeDocument(withEffects(DEFAULT_CONTOUR, effects)));
  expect(effectsOf(document)).toEqual(effects);
  expect(effects.map(placeOf)).toEqual(['fill', 'under', 'stroke', 'fill']);
  expect([hidesOwn('fill', document), hidesOwn('stroke', document)]).toEqual([false, true]);
  expect(() => readDocument(writeDocument(withEffects(document, [...effects, FACE])))).toThrow('effects');
});

test('an offset that leaves nothing is refused', () => {
  expect(() => formOn(filledBy('M0 0H20V20H0Z'), { offset: 11 })).toThrow('offset of 11 px');
});

describe('the command', () => {
  const FILES = { 'a.svg': svg('<path d="M30 30H70V70H30Z" fill="#f80"/>') };
  const run = (output, flags) => {
    const space = workspace(FILES);
    return { ...space, ...space.isoline('contour', 'a.svg', '-o', output, ...flags.split(' ')) };
  };

  test.each(['png', 'svg'])('stacks effects over and under the artwork, as %s', (format) => {
    const tint = '--over --stops #0f0,#0f0 --blend multiply --opacity 0.5 --offset 10';
    const outline = '--side outside --offset 6 --reach 4 --stops #fff,#fff --corners mitred';
    const { read } = run(`b.${format}`, `${tint} --and ${outline}`);
    const picture = format === 'png' ? readPng(read('b.png')) : drawSvg(read('b.svg'));
    const wanted = {
      50: [127, 136, 0, 255],
      35: [255, 136, 0, 255],
      24: [0, 0, 0, 0],
      23: [255, 255, 255, 255],
      19: [0, 0, 0, 0],
    };
    for (const [at, colour] of Object.entries(wanted))
      pixelAt(picture, +at, +at).forEach((value, c) => expect(Math.abs(value - colour[c])).toBeLessThan(2));
  });

  test('stores the newer flags', () => {
    const flags =
      '--form soft --skew -1,0 --corners rounded --profile rounded --light -45 --material metal --altitude 30 --pressed --shadow navy';
    expect(JSON.parse(run('b.json', flags).read('b.json'))).toMatchObject({
      version: 2,
      form: 'soft',
      skew: [-1, 0],
      corners: 'round',
      profile: { kind: 'round' },
      light: {
        angle: 315,
        strength: 1,
        material: 'metal',
        altitude: 30,
        isPressed: true,
        shadow: [0, 0, 128 / 255, 1],
      },
    });
  });

  test('names settings that rule each other out', () => {
    expect(run('b.png', '--direction along --side outside').stderr).toContain('--direction along');
  });
});
