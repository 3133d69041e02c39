/**
 * All that the reader understands, and all that it knows to leave a picture of shapes unchanged.
 * Whatever is in neither list is reported, so that nothing is misread in silence.
 */
import { parseCssColour } from '../../colour/css';
import { isLength, isTransform, lengthOf } from './values';

export interface Property {
  isInherited: boolean;
  /** A value that it does not accept is passed over, as in a browser, and reported. */
  accepts: (value: string, isAttribute: boolean) => boolean;
}

type Test = Property['accepts'];

const wordsIn = (text: string): Set<string> => new Set(text.split(/\s+/));
const matching =
  (pattern: RegExp) =>
  (value: string): boolean =>
    pattern.test(value);
const oneOf = (words: string): ((value: string) => boolean) => matching(new RegExp(`^(${words})$`, 'i'));
const inherited = (accepts: Test): Property => ({ isInherited: true, accepts });
const own = (accepts: Test): Property => ({ isInherited: false, accepts });

/** Inkscape may follow a colour with its ICC form. */
export const withoutIcc = (colour: string): string => colour.replace(/icc-color\(.*/, '').trim();

const isColour = (value: string): boolean =>
  /^currentcolor$/i.test(value) || parseCssColour(withoutIcc(value)) !== undefined;
function isPaint(value: string): boolean {
  const plain = value.replace(/^url\([^)]*\)\s*/i, '');
  return /^(none)?$/i.test(plain) || isColour(plain);
}
const isShare = (value: string): boolean => isLength(value) && /[\d%]$/.test(value);
const isSize = (value: string): boolean => isLength(value) && !((lengthOf(value, 1) ?? 0) < 0);
const isSizeOrAuto = (value: string): boolean => value === 'auto' || isSize(value);
const isLink = matching(/^(none|url\([^)]*\))$/i);
const isRule = oneOf('nonzero|evenodd');
const each = (test: (word: string) => boolean) => (value: string) =>
  value.split(/[\s,]+/).every((word) => word === '' || test(word));

/** In px. */
export const FONT_SIZES = new Map(
  Object.entries({
    'xx-small': 9,
    'x-small': 10,
    small: 13,
    medium: 16,
    large: 18,
    'x-large': 24,
    'xx-large': 32,
  }),
);

export const PROPERTIES = new Map<string, Property>(
  Object.entries({
    color: inherited(isColour),
    fill: inherited(isPaint),
    'fill-rule': inherited(isRule),
    'fill-opacity': inherited(isShare),
    stroke: inherited(isPaint),
    'stroke-width': inherited(isSize),
    'stroke-opacity': inherited(isShare),
    'stroke-linecap': inherited(oneOf('butt|round|square')),
    'stroke-linejoin': inherited(oneOf('miter|round|bevel')),
    'stroke-miterlimit': inherited((value) => Number(value) >= 0),
    'stroke-dasharray': inherited((value) => /^none$/i.test(value) || each(isSize)(value)),
    'stroke-dashoffset': inherited(isLength),
    'paint-order': inherited(each(oneOf('normal|fill|stroke|markers'))),
    'vector-effect': own(oneOf('none|non-scaling-stroke')),
    'stop-color': own(isColour),
    'stop-opacity': own(isShare),
    'color-interpolation': inherited(oneOf('auto|srgb')),
    'font-size': inherited((value) => isSize(value) || FONT_SIZES.has(value)),
    display: own(matching(/^(?!contents)[a-z -]+$/i)),
    visibility: inherited(oneOf('visible|hidden|collapse')),
    overflow: own(oneOf('visible|hidden|scroll|auto|clip')),
    opacity: own(isShare),
    'clip-path': own(isLink),
    'clip-rule': inherited(isRule),
    mask: own(isLink),
    'mask-type': own(oneOf('alpha|luminance')),
    // Markers are not drawn. They are followed so far as to tell which shapes have any.
    'marker-start': inherited(isLink),
    'marker-mid': inherited(isLink),
    'marker-end': inherited(isLink),
    transform: own(isTransform),
    'transform-origin': own(each((word) => isLength(word) || /^(left|right|top|bottom|center)$/.test(word))),
    'transform-box': own((value, isAttribute) => !isAttribute && /^(view|fill)-box$/.test(value)),
    d: own(() => true),
    ...Object.fromEntries(['x', 'y', 'cx', 'cy'].map((name) => [name, own(isLength)])),
    ...Object.fromEntries(['width', 'height', 'r', 'rx', 'ry'].map((name) => [name, own(isSizeOrAuto)])),
  }),
);

/** Lengths that only an attribute can give. */
export const LENGTH_ATTRIBUTES = wordsIn('x1 y1 x2 y2 fx fy fr');

/** Attributes that are read where they stand, and those that only name or describe. */
const PLAIN_ATTRIBUTES = wordsIn(`style points pathLength viewBox preserveAspectRatio href offset spreadMethod
  gradientUnits gradientTransform clipPathUnits maskUnits maskContentUnits systemLanguage requiredExtensions
  requiredFeatures id class name title lang role tabindex focusable version baseProfile xmlns target rel type
  zoomAndPan contentScriptType contentStyleType externalResourcesRequired`);

/** Properties of text, which is reported as a whole; of filters, likewise; of the page round the picture; and hints. */
const IDLE_PROPERTY = new RegExp(
  `^(-inkscape-|font|text-|letter-|word-|line-|white-space|writing-|direction|unicode-|baseline-|dominant-|alignment-|glyph-|
  kerning|inline-size|block-progression|shape-|flood-|lighting-|solid-|color-(rendering|profile|interpolation-filters)|
  image-rendering|enable-background|isolation|cursor|pointer-events|user-select|touch-action|transition|will-change|
  vertical-align|flex|margin|position|z-index|max-)`.replace(/\s/g, ''),
);

/** Elements that draw nothing where they stand. */
export const DEFINITIONS =
  wordsIn(`defs title desc metadata style symbol clipPath mask marker pattern filter stop
  linearGradient radialGradient meshgradient meshGradient mesh view font font-face color-profile cursor`);

/** Elements that change the picture over time, or by running. */
export const CHANGERS = wordsIn('animate animateColor animateMotion animateTransform set discard script');

/** Whether an attribute or declaration that is not among the properties can be passed over without a word. */
export function isIdle(name: string, value: string, isAttribute: boolean): boolean {
  if (isAttribute && (PLAIN_ATTRIBUTES.has(name) || /:|^(data-|aria-|on)/.test(name))) return true;
  return IDLE_PROPERTY.test(name) || /^(none|normal|auto|transparent|inherit|initial|unset)$/i.test(value);
}
