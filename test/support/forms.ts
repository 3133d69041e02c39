// A contour document on one layer, as an image and as vectors.
import { DEFAULT_CONTOUR } from '../../worker/document/contour';
import { sourceOf } from '../../worker/engine/layer-source';
import { artworkToSvg } from '../../worker/formats/svg/write-artwork';
import { formsOf } from '../../worker/forms/forms';
import { Memo } from '../../worker/memo';
import { clipPixels } from '../../worker/raster/clip';
import { canvasView } from '../../worker/raster/views';
import { drawSvg } from './files';
import { errorsOf } from './pictures';
import { awayFromSteps } from './variations';

export const GREYS = { space: 'srgb', stops: [0, 1].map((v) => ({ position: v, colour: [v, v, v, 1] })) };
export const plain = (colour) => ({ space: 'srgb', stops: [0, 1].map((position) => ({ position, colour })) });
export const filledBy = (data) => ({ paths: [{ data, rule: 'evenodd' }] });
const CANVAS = { width: 120, height: 100 };

export function formOn(layer, changes, { memo = new Memo(), transform = undefined } = {}) {
  const document = { ...DEFAULT_CONTOUR, ramp: GREYS, ...changes };
  return formsOf(sourceOf(layer, memo), document, { memo, transform })[0];
}

export function imageOf(form, zoom = 1) {
  const view = canvasView(CANVAS, zoom);
  const pixels = form.pixels(view);
  clipPixels(pixels, form.region, view);
  return pixels;
}

export const vectorsOf = (form, zoom = 1) => drawSvg(artworkToSvg(form.vectors(), CANVAS), zoom);

/** Enlarged, since a renderer that antialiases many bands within one pixel favours the upper ones. */
export const errorOfBands = (form) => errorsOf(vectorsOf(form, 4), awayFromSteps(imageOf(form, 4)), 3).mean;
