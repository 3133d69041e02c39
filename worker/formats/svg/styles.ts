import { compile, type Options } from 'css-select';
import { isTraversal, parse, SelectorType, type Selector } from 'css-what';
import { remember } from '../../remember';
import { declarationsIn, holdsOnScreen, rulesIn, type CssRule, type Declaration } from './css';
import { inPixels, isLength, lengthOf } from './values';
import { FONT_SIZES, isIdle, LENGTH_ATTRIBUTES, PROPERTIES } from './vocabulary';
import { childrenOf, nameOf, parentOf, type SvgElement } from './xml';

/** Computed values: variables are filled in, lengths no longer depend on the font, and keywords are in lower case. */
export type Style = Readonly<Record<string, string | undefined>>;

const INITIAL_FONT_SIZE = 16;
/** Variables can multiply a small file without end. */
const MAX_VARIABLE = { depth: 16, length: 10_000 };
const INNERMOST_VARIABLE = /var\(\s*(--[^\s,()]+)\s*(?:,((?:[^()]|(?<!var)\([^()]*\))*))?\)/gi;
const WIDE_KEYWORD = /^(inherit|initial|unset)$/i;

interface Rule {
  declarations: Declaration[];
  matches: (element: SvgElement) => boolean;
  specificity: number;
  hasCombinator: boolean;
}

/** What an element itself says: the winning value of each property, and what was not understood. */
interface Declared {
  values: Map<string, string>;
  ignored: string[];
  isByPlace?: boolean;
}

const adapter: Options<SvgElement, SvgElement>['adapter'] = {
  isTag: (node): node is SvgElement => 'attributes' in node,
  getName: nameOf,
  getChildren: childrenOf,
  getParent: parentOf,
  getSiblings(element) {
    const parent = parentOf(element);
    return parent ? childrenOf(parent) : [element];
  },
  getAttributeValue: (element, name) => element.attributes[name],
  hasAttrib: (element, name) => name in element.attributes,
  getText: (element) => element.text,
  removeSubsets: (nodes) => nodes,
};

/** The cascade: attributes, then style sheets by specificity, then `style`, then what is `!important`. */
export class StyleSheet {
  /** Rules that might apply, but are not followed. */
  readonly skipped = new Set<string>();
  private readonly rules: Rule[];
  private rootFontSize = INITIAL_FONT_SIZE;

  /** `elements` starts with the root. */
  constructor(elements: readonly SvgElement[]) {
    const skip = (what: string): void => void this.skipped.add(what);
    const sheets = elements.filter((element) => {
      const { type = '', media = '' } = element.attributes;
      if (nameOf(element) !== 'style' || !/^(text\/css)?$/i.test(type)) return false;
      if (holdsOnScreen(media) === undefined) skip(`style sheet for media ${media}`);
      return holdsOnScreen(media);
    });
    this.rules = sheets
      .flatMap((sheet) => rulesIn(sheet.text, skip))
      .flatMap((rule) => compiled(rule, skip))
      .sort((a, b) => a.specificity - b.specificity);
    this.rootFontSize = Number(this.styleOf(elements[0], {})['font-size'] ?? INITIAL_FONT_SIZE);
  }

  /** `ignored` is given all that the element says and the reader does not understand. */
  styleOf(element: SvgElement, parent: Style, ignored?: string[]): Style {
    const { values, ignored: unread } = this.declaredOn(element);
    ignored?.push(...unread);
    const style: Record<string, string | undefined> = {};
    for (const name in parent)
      if (name.startsWith('--') || PROPERTIES.get(name)?.isInherited) style[name] = parent[name];
    const variable = variablesOf(values, parent);
    const parentSize = Number(parent['font-size'] ?? INITIAL_FONT_SIZE);

    const compute = (name: string, declared: string): string | undefined => {
      const property = PROPERTIES.get(name);
      let value = withVariables(declared, variable) ?? 'unset';
      if (value !== declared && !WIDE_KEYWORD.test(value) && property?.accepts(value, false) === false) {
        ignored?.push(`${name}: ${value}`);
        value = 'unset';
      }
      // Ids and path data are the only values in which case matters.
      if (name === 'd') return value;
      if (/^url\(/i.test(value)) return value;
      value = value.toLowerCase();
      if (value === 'inherit' || (name === 'color' && value === 'currentcolor')) return parent[name];
      if (WIDE_KEYWORD.test(value))
        return value === 'unset' && property?.isInherited ? parent[name] : undefined;
      if (name === 'font-size')
        return String(
          FONT_SIZES.get(value) ?? lengthOf(inPixels(value, parentSize, this.rootFontSize), parentSize),
        );
      return inPixels(value, Number(style['font-size'] ?? INITIAL_FONT_SIZE), this.rootFontSize);
    };
    const fontSize = values.get('font-size');
    if (fontSize) style['font-size'] = compute('font-size', fontSize);
    for (const [name, value] of values)
      style[name] = name.startsWith('--') ? variable(name) : compute(name, value);
    return style;
  }

  /** With what it inherits from the elements round it in the file. */
  readonly cascadedStyleOf = remember((element: SvgElement): Style => {
    const parent = parentOf(element);
    return this.styleOf(element, parent ? this.cascadedStyleOf(parent) : {});
  });

  /** Whether a rule applies to it because of the elements round it. */
  isStyledByPlace(element: SvgElement): boolean {
    return this.declaredOn(element).isByPlace === true;
  }

  /** The element's declarations that use variables, filled in, for a renderer that knows none. */
  withoutVariables(element: SvgElement): string {
    const names = [...this.declaredOn(element).values].filter(
      ([name, value]) => PROPERTIES.has(name) && /var\(/i.test(value),
    );
    return names.map(([name]) => `;${name}:${this.cascadedStyleOf(element)[name] ?? 'inherit'}`).join('');
  }

  /** Remembered, because `use` can show one element very many times. */
  private readonly declaredOn = remember((element: SvgElement): Declared => {
    const declared: Declared = { values: new Map(), ignored: [] };
    for (const [name, value] of Object.entries(element.attributes))
      declare(declared, name, value.trim(), true);
    const rules = this.rules.filter((rule) => rule.matches(element));
    declared.isByPlace = rules.some((rule) => rule.hasCombinator);
    const declarations = [
      ...rules.flatMap((rule) => rule.declarations),
      ...declarationsIn(element.attributes.style ?? '', (what) => declared.ignored.push(what)),
    ];
    for (const { name, value } of declarations.sort((a, b) => Number(a.isImportant) - Number(b.isImportant)))
      declare(declared, name, value, false);
    return declared;
  });
}

function declare(declared: Declared, name: string, value: string, isAttribute: boolean): void {
  if (value === '') return;
  if (name === 'marker' && !isAttribute) {
    for (const place of ['start', 'mid', 'end']) declare(declared, `marker-${place}`, value, false);
    return;
  }
  if (name === 'font' && !isAttribute) {
    const size = value.split(/[\s/]+/).find((word) => isLength(word) && !/\d$/.test(word));
    return declare(declared, 'font-size', size ?? '', false);
  }
  const accepts = isAttribute && LENGTH_ATTRIBUTES.has(name) ? isLength : PROPERTIES.get(name)?.accepts;
  const isForLater = WIDE_KEYWORD.test(value) || /var\(/i.test(value);
  if (name.startsWith('--') || (accepts && (isForLater || accepts(value, isAttribute)))) {
    declared.values.set(name, value);
    // The height of an x, and the width of a 0, are those of whichever font the viewer has.
    if (name !== 'd' && /\d(ex|ch)\b/i.test(value)) declared.ignored.push('exact size of ex and ch');
  } else if (accepts) declared.ignored.push(`${name}: ${value}`);
  else if (!isIdle(name, value, isAttribute)) declared.ignored.push(name);
}

/** Looks up an element's variables. One that is missing, or defined by itself, has no value. */
function variablesOf(values: Declared['values'], parent: Style): (name: string) => string | undefined {
  let known: Map<string, string | undefined> | undefined;
  let depth = 0;
  return function variable(name): string | undefined {
    const declared = values.get(name);
    if (declared === undefined) return parent[name];
    if (!(known ??= new Map()).has(name) && depth < MAX_VARIABLE.depth) {
      known.set(name, undefined);
      depth++;
      known.set(name, withVariables(declared, variable));
      depth--;
    }
    return known.get(name);
  };
}

function withVariables(text: string, variable: (name: string) => string | undefined): string | undefined {
  // Stands for a missing value, which spoils the whole unless it is in a fallback that is not needed.
  const MISSING = '\0';
  for (let round = 0; /var\(/i.test(text); round++) {
    if (round === MAX_VARIABLE.depth || text.length > MAX_VARIABLE.length) return undefined;
    text = text
      .replace(
        INNERMOST_VARIABLE,
        (_, name: string, fallback?: string) => variable(name) ?? fallback ?? MISSING,
      )
      .trim();
    if (text.length > MAX_VARIABLE.length) return undefined;
  }
  return text.includes(MISSING) ? undefined : text;
}

function compiled({ selectors, declarations }: CssRule, skip: (what: string) => void): Rule[] {
  try {
    return parse(selectors).map((selector) => ({
      declarations,
      specificity: specificityOf(selector),
      hasCombinator: selector.some(isTraversal),
      matches: compile<SvgElement, SvgElement>([selector], { adapter, xmlMode: true }),
    }));
  } catch {
    skip(`CSS rule ${selectors}`);
    return [];
  }
}

const specificityOf = (selector: Selector[]): number =>
  selector.reduce((sum, part) => sum + weightOf(part), 0);

function weightOf(part: Selector): number {
  if (part.type === SelectorType.Attribute)
    return part.name === 'id' && part.ignoreCase === 'quirks' ? 1e6 : 1e3;
  if (part.type !== SelectorType.Pseudo) return part.type === SelectorType.Tag ? 1 : 0;
  if (!Array.isArray(part.data)) return 1e3;
  return part.name === 'where' ? 0 : Math.max(0, ...part.data.map(specificityOf));
}
