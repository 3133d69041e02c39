import { deflateSync } from 'node:zlib';
import type { Blend } from '../colour/blend-modes';
import { encodePng } from '../formats/png';
import { svgFile } from '../formats/svg/write-artwork';
import type { Pixels } from '../raster/pixels';
import { drawSvg } from './read-picture';

export interface StackedPicture {
  pixels: Pixels;
  opacity?: number;
  blend?: Blend;
}

/** Pictures of one size, bottom first. resvg has all the blend modes, and so the PNG agrees with the SVG. */
export async function stackPictures(pictures: readonly StackedPicture[]): Promise<Pixels> {
  const [first] = pictures;
  if (pictures.length === 1 && first.opacity === undefined) return first.pixels;
  const images = pictures.map(({ pixels, opacity = 1, blend = 'normal' }) => {
    const png = Buffer.from(encodePng(pixels, (bytes) => deflateSync(bytes, { level: 1 }))).toString(
      'base64',
    );
    const style = `opacity:${opacity};mix-blend-mode:${blend};image-rendering:optimizeSpeed`;
    return `<image width="${pixels.width}" height="${pixels.height}" style="${style}" xlink:href="data:image/png;base64,${png}"/>`;
  });
  return drawSvg(svgFile(first.pixels, [], images));
}
