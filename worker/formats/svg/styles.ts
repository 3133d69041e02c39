import { compile, type Options } from 'css-select';
import { parse, SelectorType, type Selector } from 'css-what';
import { remember } from '../../remember';
import { childrenOf, nameOf, parentOf, type SvgElement } from './xml';

export type Style = Readonly<Record<string, string | undefined>>;

const INHERITED = [
  'color',
  'fill',
  'fill-rule',
  'fill-opacity',
  'clip-rule',
  'stroke',
  'stroke-width',
  'stroke-opacity',
  'stroke-linecap',
  'stroke-linejoin',
  'stroke-miterlimit',
  'stroke-dasharray',
  'visibility',
  'font-size',
];

interface Declarations {
  normal: Record<string, string>;
  important: Record<string, string>;
}

interface Rule extends Declarations {
  matches: (element: SvgElement) => boolean;
  specificity: number;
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
  private readonly rules: Rule[];

  constructor(elements: readonly SvgElement[]) {
    const sheets = elements.filter((element) => nameOf(element) === 'style');
    this.rules = sheets.flatMap((sheet) => rulesIn(sheet.text)).sort((a, b) => a.specificity - b.specificity);
  }

  styleOf(element: SvgElement, parent: Style): Style {
    const style: Record<string, string | undefined> = {};
    for (const name of INHERITED) if (parent[name] !== undefined) style[name] = parent[name];
    for (const [name, value] of this.declaredOn(element))
      style[name] = value === 'inherit' ? parent[name] : value;
    return style;
  }

  /** Remembered, because `use` can show one element very many times. */
  private readonly declaredOn = remember((element: SvgElement): [name: string, value: string][] => {
    const sources = [
      ...this.rules.filter((rule) => rule.matches(element)),
      declarationsIn(element.attributes.style ?? ''),
    ];
    const own: Record<string, string> = { ...element.attributes };
    for (const { normal } of sources) Object.assign(own, normal);
    for (const { important } of sources) Object.assign(own, important);
    return Object.entries(own).flatMap(([name, value]) => (value.trim() ? [[name, value.trim()]] : []));
  });

  /** With what it inherits from the elements round it in the file. */
  cascadedStyleOf(element: SvgElement): Style {
    const parent = parentOf(element);
    return this.styleOf(element, parent ? this.cascadedStyleOf(parent) : {});
  }
}

function rulesIn(sheet: string): Rule[] {
  const rules: Rule[] = [];
  let depth = 0;
  let prelude = '';
  const pieces = withoutComments(sheet).split(/([{}])/);
  for (let i = 0; i + 1 < pieces.length; i += 2) {
    if (pieces[i + 1] === '{') {
      if (depth++ === 0) prelude = pieces[i].slice(pieces[i].lastIndexOf(';') + 1).trim();
    } else if (depth > 0 && --depth === 0 && !prelude.startsWith('@')) {
      rules.push(...rulesFor(prelude, declarationsIn(pieces[i])));
    }
  }
  return rules;
}

function rulesFor(selectors: string, declarations: Declarations): Rule[] {
  try {
    return parse(selectors).map((selector) => ({
      ...declarations,
      specificity: selector.reduce((sum, part) => sum + weightOf(part), 0),
      matches: compile<SvgElement, SvgElement>([selector], { adapter, xmlMode: true }),
    }));
  } catch {
    // A browser too drops a rule whose selector it cannot read.
    return [];
  }
}

function weightOf(part: Selector): number {
  if (part.type === SelectorType.Attribute && part.name === 'id' && part.ignoreCase === 'quirks') return 1e6;
  if (part.type === SelectorType.Attribute || part.type === SelectorType.Pseudo) return 1e3;
  return part.type === SelectorType.Tag ? 1 : 0;
}

function declarationsIn(block: string): Declarations {
  const declarations: Declarations = { normal: {}, important: {} };
  for (const declaration of withoutComments(block).split(';')) {
    const colon = declaration.indexOf(':');
    if (colon < 0) continue;
    const [value, flag] = declaration.slice(colon + 1).split(/!\s*(?=important)/i);
    declarations[flag ? 'important' : 'normal'][declaration.slice(0, colon).trim().toLowerCase()] = value;
  }
  return declarations;
}

const withoutComments = (css: string): string => css.replace(/\/\*.*?(\*\/|$)/gs, '');
