/** Lights a mesh as its soft form. The light is laid over the finished colour, so it needs no points of its own. */
import { bearingOf, toneUnder, type Light } from '../colour/materials';
import type { Rgba } from '../colour/rgba';
import { toneTable } from '../colour/tone-table';
import type { Material } from '../colour/tones';
import type { Mesh, Shading } from '../document/mesh';
import { blankReading, Dome } from '../dome/dome';
import { boundsOf, longerSide, type Box } from '../geometry/box';
import { invert, transformPoint } from '../geometry/matrix';
import {
  clipOutline,
  outlineBounds,
  outlineRings,
  parseOutline,
  transformOutline,
  type Outline,
} from '../geometry/outline';
import { hasOwnOutline } from '../mesh/on-layer';
import { boundaryPath } from '../mesh/queries';
import { fillGaps, valueIn } from './fill-gaps';
import { DITHER, type Pixels, type View } from './pixels';
import { paintView } from './views';

/** The form is solved as if for a square picture of this side. Its normals are smooth at any zoom. */
const FORM_SIDE = 300;
/** The rim leans at atan(1 / √0.15), or 69°. An upright one would crowd the last tones into a dark line. */
const RIM_LEAN = 0.15;
/** The tones of a larger picture are not kept for the next. */
const MAX_KEPT = 8e6;
const FILE_SIDE = 512;

interface Form {
  key: string;
  box: Box;
  dome?: Dome;
  last?: { key: string; tones: Float32Array };
}

/** By the mesh's placement, which is the same object from edit to edit. */
const forms = new WeakMap<object, Form>();

/** That of what shows of the mesh. */
function formOf(mesh: Mesh): Form {
  const own = transformOutline(mesh.placement, [{ path: boundaryPath(mesh), rule: 'nonzero' }]);
  const key = JSON.stringify([own, mesh.clip]);
  const known = forms.get(mesh.placement);
  if (known?.key === key) return known;
  const clip = mesh.clip && parseOutline(mesh.clip);
  const outline: Outline = !clip ? own : hasOwnOutline(mesh) ? clipOutline(clip, own) : clip;
  const size = longerSide(outlineBounds(outline));
  const rings = size > 0 ? outlineRings(outline, { tolerance: size / 8000, maxTurn: Math.PI / 36 }) : [];
  const box = rings.length > 0 ? boundsOf(rings) : outlineBounds(own);
  const pixel = Math.sqrt(box.width * box.height) / FORM_SIDE;
  const form = { key, box, dome: rings.length > 0 ? new Dome(rings, { pixel }) : undefined };
  forms.set(mesh.placement, form);
  return form;
}

const materialOf = ({ material = 'matte' }: Shading): Material => material;

/** For each pixel, at full strength. They carry on past the outline, as the colour does. */
function tonesIn(form: Form, shading: Shading, view: View, sweeps: number): Float32Array {
  const light: Light = { angle: 90 - shading.angle, strength: 1, material: materialOf(shading) };
  const key = JSON.stringify([light, view, sweeps]);
  if (form.last?.key === key) return form.last.tones;
  const { width, height } = view;
  const tones = new Float32Array(width * height).fill(NaN);
  const [toneAt, [lightX, lightY]] = [toneUnder(light), bearingOf(light)];
  const [a, b, c, d, e, f] = invert(view.matrix);
  const reading = blankReading();
  for (let y = 0.5, at = 0; form.dome && y < height; y++) {
    for (let x = 0.5; x < width; x++, at++) {
      const { value, slopeX, slopeY } = form.dome.read(a * x + c * y + e, b * x + d * y + f, reading);
      if (value <= 0) continue;
      const steepness = slopeX * slopeX + slopeY * slopeY;
      const up = 2 * value + RIM_LEAN * steepness;
      const length = Math.sqrt(steepness + up);
      tones[at] = toneAt(-(slopeX * lightX + slopeY * lightY) / length, Math.sqrt(up) / length);
    }
  }
  fillGaps(tones, width, height, sweeps);
  if (tones.length <= MAX_KEPT) form.last = { key, tones };
  return tones;
}

/** In place, for a picture of the mesh in a view of the canvas. */
export function shadePixels(pixels: Pixels, mesh: Mesh, view: View): Pixels {
  const { shading } = mesh;
  if (!shading) return pixels;
  const { width, height, data } = pixels;
  const tones = tonesIn(formOf(mesh), shading, { width, height, matrix: view.matrix }, 0);
  const table = toneTable(materialOf(shading));
  const colour = new Float64Array(3);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      if (data[at + 3] === 0) continue;
      for (let c = 0; c < 3; c++) colour[c] = data[at + c] / 255;
      table.tone(colour, shading.strength * tones[at >> 2]);
      // Turned, so that it does not add to the dither that the colour already has.
      const threshold = DITHER[8 * (x & 7) + (y & 7)];
      for (let c = 0; c < 3; c++) data[at + c] = (255 * colour[c] + threshold) | 0;
    }
  }
  return pixels;
}

/** Shades single colours by their place on the canvas, for files that have no light of their own. */
export function shaderOf(mesh: Mesh, shading: Shading): (colour: Rgba, x: number, y: number) => Rgba {
  const form = formOf(mesh);
  const { view } = paintView(form.box, FILE_SIDE);
  const [tones, table] = [tonesIn(form, shading, view, 8), toneTable(materialOf(shading))];
  return (colour, x, y) => {
    const tone = valueIn(tones, view.width, view.height, ...transformPoint(view.matrix, x, y));
    const shaded: Rgba = [...colour];
    table.tone(shaded, shading.strength * tone);
    return shaded;
  };
}
