/** The user's own palettes, which all files on this computer share. */
import { signal } from '@preact/signals';
import { parseHex, toHex, type Rgba } from '../../worker/colour/rgba';
import { toned, tonesOf } from '../../worker/colour/tones';
import { mainColours } from '../../worker/mesh/main-colours';
import { withEngine } from '../bridge/engine';
import { ask } from '../bridge/sandbox';
import { reportError } from '../state/notices';
import { paintOfLayer } from './layer-pictures';
import { usableTargets } from './sessions';

const KEY = 'mesh palettes';
/** How far into its shadow and its light a lone colour's palette reaches. */
const LONE_TONES = [-0.7, 0, 0.6];

export type Palette = readonly Rgba[];

export const ownPalettes = signal<readonly Palette[]>([]);

export const textOf = (palette: Palette): string => palette.map(toHex).join(' ');

/** A palette to a line. */
async function load(): Promise<Palette[]> {
  const lines = (await ask('load', KEY))?.split('\n') ?? [];
  return lines
    .map((line) =>
      line
        .split(' ')
        .map((text) => parseHex(text))
        .filter((colour) => colour !== undefined),
    )
    .filter(({ length }) => length > 1);
}

export const recallPalettes = (): Promise<unknown> =>
  load().then((all) => (ownPalettes.value = all), reportError);

let storing = Promise.resolve();

/** Adds, changes or deletes one, in what is stored now: Isoline in another file may have added to that. */
export function replacePalette(old: Palette | undefined, palette: Palette | undefined): void {
  const change = (all: readonly Palette[]): Palette[] => {
    const at = old ? all.findIndex((own) => textOf(own) === textOf(old)) : -1;
    const changed = all.toSpliced(at < 0 ? all.length : at, 1, ...(palette ? [palette] : []));
    return [...new Map(changed.map((own) => [textOf(own), own])).values()];
  };
  ownPalettes.value = change(ownPalettes.peek());
  storing = storing
    .then(async () =>
      ask(
        'store',
        KEY,
        change(await load())
          .map(textOf)
          .join('\n'),
      ),
    )
    .catch(reportError);
}

/** A lone colour gets its own shadow and light beside it. */
export function paletteFrom(colours: readonly Rgba[]): Palette {
  const main = mainColours(colours);
  if (main.length === 0) throw new Error('There are no colours to take. Select layers that have a fill.');
  return main.length > 1
    ? main
    : LONE_TONES.map((tone) => toned(tonesOf(main[0], { material: 'matte' }), tone));
}

/** Of the selected layers' own fills and strokes, whatever result covers them. */
export async function selectionColours(): Promise<Rgba[]> {
  const colours: Rgba[] = [];
  for (const target of usableTargets.peek()) {
    const { fill, stroke } = target.paints ?? {};
    if (stroke) colours.push(stroke.colour);
    if (!fill) continue;
    const paint = await paintOfLayer(target);
    colours.push(
      ...(Array.isArray(paint)
        ? [paint]
        : await withEngine((engine) => engine.meshLook.coloursOf(paint.bytes))),
    );
  }
  return colours;
}
