/** How probes draw in Figma and judge what comes back. They draw in greys, which every colour profile agrees on. */
import type { ExperimentCall, Experiments, Sheet } from '../../plugin/check-protocol';
import type { ArtGroup } from '../../worker/artwork/artwork';
import { IDENTITY, type Matrix } from '../../worker/geometry/matrix';
import { ask } from '../bridge/sandbox';
import { canvasOfPng } from '../controls/png';
import { stage } from '../state/apply';

export interface Finding {
  /** Undefined if it could not be checked. */
  passes: boolean | undefined;
  /** What was measured, or why nothing was. */
  detail?: string;
}

/** The grey that is expected at a place, from 0 to 1. Undefined passes over it. */
export type Formula = (x: number, y: number) => number | undefined;

export const SHEET: Sheet = { width: 248, height: 80, grey: 0.1 };

/** In levels of 255. It leaves room for dither and for ramps kept in small textures; a hairline is several times as much. */
const TOLERANCE = 10;
/** A pixel next to a jump of this size depends on the antialiasing, and is passed over. */
const JUMP = 0.06;
const STEPS = [-1, 0, 1];

export const experiment = <Name extends keyof Experiments>(
  name: Name,
  ...args: Parameters<Experiments[Name]>
): Promise<Awaited<ReturnType<Experiments[Name]>>> =>
  ask('experiment', SHEET, { name, args } as ExperimentCall) as Promise<never>;

/** Figma's picture of artwork, made by the writer that Apply uses. */
export async function pictureOf(art: ArtGroup, transform: Matrix = IDENTITY): Promise<Uint8Array> {
  await ask('discardDraft');
  await stage(art, () => undefined);
  return experiment('draft', transform);
}

/** Red, green and blue at a pixel, from 0 to 1, over the sheet's grey. */
async function readerOf(png: Uint8Array): Promise<(x: number, y: number) => number[]> {
  const context = await canvasOfPng(png);
  const { data, width, height } = context.getImageData(0, 0, context.canvas.width, context.canvas.height);
  if (width !== SHEET.width || height !== SHEET.height)
    throw new Error(`its picture is ${width} × ${height} px`);
  return (x, y) => {
    const i = 4 * (Math.floor(y) * width + Math.floor(x));
    return [0, 1, 2].map((c) => SHEET.grey + (data[i + 3] / 255) * (data[i + c] / 255 - SHEET.grey));
  };
}

function judge(errorAt: (x: number, y: number) => number): Finding {
  let worst = 0;
  for (let y = 0.5; y < SHEET.height; y++)
    for (let x = 0.5; x < SHEET.width; x++) worst = Math.max(worst, Math.round(255 * errorAt(x, y)));
  return { passes: worst <= TOLERANCE, detail: `off by ${worst} of 255` };
}

function smoothValue(formula: Formula, x: number, y: number): number | undefined {
  const value = formula(x, y) ?? NaN;
  const isAlike = (dx: number, dy: number): boolean =>
    Math.abs((formula(x + dx, y + dy) ?? NaN) - value) < JUMP;
  return STEPS.every((dx) => STEPS.every((dy) => isAlike(dx, dy))) ? value : undefined;
}

async function compare(picture: Promise<Uint8Array>, formula: Formula): Promise<Finding> {
  const colourAt = await readerOf(await picture);
  return judge((x, y) => {
    const wanted = smoothValue(formula, x, y);
    return wanted === undefined ? 0 : Math.max(...colourAt(x, y).map((level) => Math.abs(level - wanted)));
  });
}

export const exportsSheet = (): Promise<Finding> => compare(experiment('blank'), () => SHEET.grey);

/** Compares a picture with our own. Where even a blank sheet comes out wrong, that shows nothing about the probe. */
export async function matches(picture: Promise<Uint8Array>, formula: Formula): Promise<Finding> {
  const finding = compare(picture, formula);
  const isRight = (result: Promise<Finding>): Promise<boolean | undefined> =>
    result.then(
      ({ passes }) => passes,
      () => false,
    );
  return (await isRight(finding)) || (await isRight(exportsSheet()))
    ? finding
    : { passes: undefined, detail: 'no picture could be exported' };
}

export async function areAlike(...pngs: Uint8Array[]): Promise<Finding> {
  const [first, second] = await Promise.all(pngs.map(readerOf));
  return judge((x, y) => {
    const other = second(x, y);
    return Math.max(...first(x, y).map((level, c) => Math.abs(level - other[c])));
  });
}

export async function staysTheSame(states: Promise<string[]>): Promise<Finding> {
  const [first, ...later] = await states;
  return { passes: first !== '' && later.every((state) => state === first) };
}
