/** Past these we refuse quickly. Below them, time and memory grow about as the input does. */
export const LIMITS = {
  outlineVertices: 200_000,
  meshFaces: 20_000,
  faceSides: 256,
  colourSamples: 4_000_000,
  detailLevels: 5,
  gridResolution: 128,
  picturePixels: 64e6,
  vectorLayers: 5_000,
  /** Over this many layers a lighter output is suggested. */
  comfortableLayers: 500,
  /** Figma's own limit on a side of an image. */
  imageFillSide: 4_096,
  imageFileSide: 16_384,
  fileBytes: 100e6,
  inflatedBytes: 500e6,
  nesting: 200,
  /** Figma documents no limit on a gradient's stops; this many are taken to be safe. */
  gradientStops: 32,
  rampStops: 16,
} as const;

/** `toLocaleString` would load the locale data, which holds up the panel's start. */
export const formatCount = (count: number): string =>
  String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ',');
