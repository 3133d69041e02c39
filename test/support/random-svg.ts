// Seeded documents made of all that the SVG reader claims to understand.
import { seededRandom } from '../../worker/geometry/random';
import { svg } from './files';

export function randomSvg(seed) {
  const random = seededRandom(seed);
  const number = (low, high) => Number((low + (high - low) * random()).toFixed(2));
  const pick = (...options) => options[Math.floor(options.length * random())];
  const maybe = (chance, make) => (random() < chance ? make() : '');
  const some = (low, high, make) => Array.from({ length: Math.floor(number(low, high + 0.99)) }, make);
  const point = () => `${number(0, 100)} ${number(0, 100)}`;
  const length = (low, high) => {
    const [unit, size] = pick(['', 1], ['', 1], ['px', 1], ['%', 1], ['em', 16], ['mm', 3.78], ['pt', 4 / 3]);
    return `${(number(low, high) / size).toFixed(2)}${unit}`;
  };
  const [definitions, rules] = [[], []];
  let ids = 0;
  const define = (name, attributes, content) => {
    const id = `d${ids++}`;
    definitions.push(`<${name} id="${id}" ${attributes}>${content}</${name}>`);
    return `#${id}`;
  };

  const colour = () =>
    pick(
      '#e33',
      '#28c',
      'gold',
      'black',
      'white',
      'rgb(20 160 90)',
      'hsl(280 60% 50%)',
      '#0008',
      'currentColor',
    );
  const transform = () =>
    pick(
      `translate(${number(-20, 20)},${number(-20, 20)})`,
      `rotate(${number(-60, 60)} 50 50)`,
      `scale(${number(0.6, 1.3)} ${number(0.6, 1.3)})`,
      `skewX(${number(-20, 20)}) matrix(-1 0 0 1 100 0)`,
    );
  const gradient = () => {
    const stops = [0, ...Array(pick(1, 1, 2)).fill(number(0.3, 0.7)), 1].map(
      (offset) =>
        `<stop offset="${offset}" stop-color="${colour()}" ${maybe(0.2, () => 'stop-opacity=".3"')}/>`,
    );
    const [units, size] = pick(['', 1], ['gradientUnits="userSpaceOnUse"', 100]);
    const at = (name, low, high) => maybe(0.8, () => `${name}="${size * number(low, high)}" `);
    const common = `${units} ${maybe(0.3, () => 'spreadMethod="reflect"')} ${maybe(0.3, () => 'gradientTransform="rotate(15)"')}`;
    const [name, place] = pick(
      ['linearGradient', at('x1', 0, 0.3) + at('y1', 0, 1) + at('x2', 0.7, 1) + at('y2', 0, 1)],
      ['radialGradient', at('cx', 0.4, 0.6) + at('r', 0.4, 0.8) + at('fx', 0.4, 0.6) + at('fr', 0, 0.1)],
    );
    const id = define(name, `${common} ${place}`, stops.join(''));
    return `url(${random() < 0.3 ? define(name, `xlink:href="${id}"`, '') : id})`;
  };
  const paint = () =>
    pick(colour, colour, colour, gradient, () =>
      pick('none', 'var(--a, red)', 'var(--b, none)', 'url(#no) teal'),
    )();

  const basicShapes = [
    () =>
      `rect x="${length(0, 50)}" y="${length(0, 50)}" width="${length(20, 60)}" height="${length(20, 60)}" ${maybe(0.4, () => `rx="${length(2, 20)}"`)}`,
    () => `circle cx="${length(20, 80)}" cy="${length(20, 80)}" r="${length(15, 40)}"`,
    () => `ellipse cx="${length(20, 80)}" cy="50" rx="${length(20, 40)}" ry="${length(20, 30)}"`,
  ];
  const geometry = () =>
    pick(
      ...basicShapes,
      () => `${pick('polygon', 'polyline')} points="${some(3, 5, point).join(',')}"`,
      () => `line x1="${length(0, 30)}" y1="${length(0, 99)}" x2="${length(70, 99)}" y2="${length(0, 99)}"`,
      () =>
        `path d="M10 ${number(10, 90)}C30 ${number(0, 50)} 60 ${number(0, 50)} 90 ${number(10, 90)}L${point()}${pick('', 'Z')} M${point()}${pick('z', 'h0', 'h20v20z')}"`,
      () => `path d="M20 50a30 ${number(20, 40)} 0 1 1 30 30Q30 80 ${number(5, 15)} 60z M40 40h20v20h-20z"`,
    )();

  const clipPath = (depth) => {
    const nested = () => maybe(depth < 2 ? 0.2 : 0, () => `clip-path="${clipPath(depth + 1)}"`);
    if (random() < 0.25)
      return `url(${define('clipPath', 'clipPathUnits="objectBoundingBox"', '<circle cx=".5" cy=".4" r=".45"/>')})`;
    const own = `${nested()} ${maybe(0.3, () => 'clip-rule="evenodd"')} ${maybe(0.2, () => `transform="${transform()}"`)}`;
    // Chromium unites the children of a clip path wrongly if one of them crosses itself.
    const children = random() < 0.5 ? [geometry()] : some(2, 3, () => pick(...basicShapes)());
    return `url(${define('clipPath', own, children.map((child) => `<${child} ${nested()}/>`).join(''))})`;
  };
  const mask = () => {
    const shade = () =>
      pick(
        () => 'white',
        () => 'white',
        () => 'black',
        () => '#999',
        gradient,
      )();
    const region = maybe(0.5, () => 'maskUnits="userSpaceOnUse" x="10" y="0" width="80" height="90"');
    const shapes = some(1, 3, () => `<${geometry()} fill="${shade()}"/>`).join('');
    return `url(${define('mask', `${region} ${maybe(0.4, () => 'style="mask-type:alpha"')}`, shapes)})`;
  };

  /** Each property goes into an attribute, the style attribute, or a rule. */
  const styling = () => {
    const properties = [
      [0.7, 'fill', paint],
      [0.35, 'stroke', paint],
      [0.6, 'stroke-width', () => `${number(3, 10)}px`],
      [0.3, 'stroke-linecap', () => pick('round', 'square', 'butt')],
      [0.3, 'stroke-linejoin', () => pick('round', 'bevel', 'miter')],
      [0.15, 'stroke-dasharray', () => pick('12 6', '0,14', '1em', '20% 5 5', 'none')],
      [0.1, 'stroke-dashoffset', () => number(-20, 20)],
      [0.15, 'paint-order', () => pick('stroke', 'markers stroke', 'fill')],
      [0.2, 'fill-rule', () => pick('evenodd', 'nonzero', 'inherit')],
      [0.15, 'fill-opacity', () => pick(0, 0.5, '30%')],
      [0.1, 'stroke-opacity', () => pick(0, 0.5)],
      [0.2, 'opacity', () => number(0.3, 0.9)],
      [0.15, 'color', colour],
      [0.15, 'font-size', () => pick('12px', '120%', '.8em', 'large')],
      [0.04, 'display', () => 'none'],
      [0.08, 'visibility', () => pick('hidden', 'visible')],
      [0.15, 'clip-path', () => clipPath(0)],
      [0.1, 'mask', mask],
    ].flatMap(([chance, name, make]) => (random() < chance ? [[name, make()]] : []));
    const [attributes, declarations, name] = [[], [], `c${ids++}`];
    for (const [property, value] of properties) {
      const rule = `${pick('.', '[class].', ':not(#x).')}${name}{${property}:${value}${maybe(0.2, () => '!important')}}`;
      pick(
        () => attributes.push(`${property}="${value}"`),
        () => declarations.push(`${property}:${value}`),
        () => rules.push(pick(rule, rule, `@media screen{${rule}}`, `@media print{${rule}}`)),
      )();
    }
    if (random() < 0.1) declarations.push(`--a:${colour()}`);
    if (random() < 0.25) attributes.push(`transform="${transform()}"`);
    else if (random() < 0.1)
      declarations.push(
        'transform:rotate(.1turn) translate(10%,5px);transform-origin:center',
        pick('', 'transform-box:fill-box'),
      );
    return `class="${name}" ${attributes.join(' ')} style="${declarations.join(';')}"`;
  };

  const viewport = () =>
    `${maybe(0.7, () => 'viewBox="10 0 80 100"')} preserveAspectRatio="${pick('none', 'xMidYMid', 'xMinYMax slice')}" ${maybe(0.2, () => 'overflow="visible"')}`;
  const box = () =>
    `x="${length(0, 30)}" y="${length(0, 30)}" width="${length(40, 80)}" height="${length(40, 80)}"`;
  const content = (depth) => some(1, 3, () => element(depth + 1)).join('');
  const element = (depth) => {
    if (depth > 2 || random() < 0.55) return `<${geometry()} ${styling()}/>`;
    return pick(
      () => `<g ${styling()}>${content(depth)}</g>`,
      () => `<g ${styling()}>${content(depth)}</g>`,
      () => `<svg ${box()} ${viewport()}>${content(depth)}</svg>`,
      () => `<use href="${define('symbol', viewport(), content(depth))}" ${box()} ${styling()}/>`,
      () => `<use href="${define('g', '', content(depth))}" x="${length(-9, 9)}" ${styling()}/>`,
      () => `<switch><g requiredExtensions="x">${content(depth)}</g>${content(depth)}</switch>`,
    )();
  };

  const body = content(0) + element(1);
  return svg(`<style>${rules.join('\n')}</style><defs>${definitions.join('\n')}</defs>\n${body}`);
}
