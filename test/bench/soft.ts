import { DEFAULT_CONTOUR, RAMP_PRESETS } from '../../worker/document/contour';
import { NEW_LIGHT } from '../../worker/document/effects';
import { Dome } from '../../worker/dome/dome';
import { sourceOf } from '../../worker/engine/layer-source';
import { formsOf } from '../../worker/forms/forms';
import { Memo } from '../../worker/memo';
import { outlineRings, parseOutline } from '../../worker/geometry/outline';
import { fillView } from '../../worker/raster/views';
import { textPath } from '../support/glyphs';
import { median } from './timing';

const GOLD = { ...DEFAULT_CONTOUR, form: 'soft', light: { ...NEW_LIGHT, material: 'metal' } };
const GLOW = { ...DEFAULT_CONTOUR, form: 'soft', side: 'outside', feather: 'ramp' };
const RAMPS = Object.values(RAMP_PRESETS);

/** The work of a preview of this width, but for copying it to the screen. */
function preview(paths, settings, memo, width) {
  const [form] = formsOf(sourceOf({ paths }, memo), structuredClone(settings), { memo });
  form.figures();
  form.deepest();
  return form.pixels(fillView(form.box, width / form.box.width).view);
}

/** In CPU time, which other work on the machine disturbs less than the clock. The first third warms up. */
function cpuMs(work, runs = 18) {
  const times = Array.from({ length: runs }, (_, i) => {
    const before = process.cpuUsage();
    work(i);
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1000;
  });
  return median(times.slice(runs / 3));
}

/** A headline of 20 letters, 1,000 px wide. The targets are 150 ms from nothing, and 30 ms with nothing solved again. */
export function soft() {
  const paths = [{ data: textPath('Gradients follow shape', 72), rule: 'nonzero' }];
  const rowOf = (settings) => {
    const firstMs = cpuMs(() => preview(paths, settings, new Memo(), 1000));
    const memo = new Memo();
    preview(paths, settings, memo, 1000);
    const made = memo.made;
    const changed = (change) => cpuMs((i) => preview(paths, { ...settings, ...change(i) }, memo, 1000));
    return {
      firstMs,
      lightMs: changed((i) => ({ light: { ...settings.light, angle: 9 * i, altitude: 30 + i } })),
      rampMs: changed((i) => ({ ramp: { ...settings.ramp, stops: RAMPS[i % RAMPS.length] } })),
      solvedAgain: memo.made - made,
    };
  };
  return { metal: rowOf(GOLD), glow: rowOf(GLOW) };
}

/** A script word at four sizes, the smallest being the baseline. */
export function softGrowth() {
  const paths = [{ data: textPath('Candy', 200, 'Pacifico'), rule: 'nonzero' }];
  const rings = outlineRings(parseOutline(paths), { tolerance: 0.01, maxTurn: 0.1 });
  const [{ box }] = formsOf(sourceOf({ paths }, new Memo()), GOLD);
  const rows = {};
  for (const width of [500, 1000, 2000, 4000]) {
    const pixels = (width * width * box.height) / box.width;
    const ms = cpuMs(() => preview(paths, GOLD, new Memo(), width), width > 1000 ? 3 : 9);
    const { bytes } = new Dome(rings, { pixel: box.width / width });
    rows[`${width} px`] = { ms, nsPerPixel: (1e6 * ms) / pixels, keptBytesPerPixel: bytes / pixels };
  }
  return rows;
}
