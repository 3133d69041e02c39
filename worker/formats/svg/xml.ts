import { parseXml, XmlElement, XmlProcessingInstruction } from '@rgrove/parse-xml';
import { InputError, messageOf } from '../../errors';
import { LIMITS } from '../../limits';
import { unescapedId } from './values';

export type SvgElement = XmlElement;

/** Entities may stand for no more text than this in all, which stops one that is built to blow up. */
const MAX_ENTITY_TEXT = 20e6;

const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';

/** Once parsed, SVG's own elements have no prefix and all others have one, so that those match nothing. */
export const nameOf = (element: SvgElement): string => element.name;

export const isForeign = (element: SvgElement): boolean => element.name.includes(':');

/** What its author called it. */
export const labelOf = ({ attributes }: SvgElement): string | undefined =>
  attributes['inkscape:label'] ?? attributes['data-name'] ?? attributes.id;

export const isMeshGradient = (element: SvgElement): boolean => /^mesh(gradient)?$/i.test(nameOf(element));

export const linksStyleSheet = (root: SvgElement): boolean =>
  root.document?.children.some(
    (node) => node instanceof XmlProcessingInstruction && node.name === 'xml-stylesheet',
  ) ?? false;

export const childrenOf = (element: SvgElement): SvgElement[] =>
  element.children.filter((child) => child instanceof XmlElement);

export const parentOf = ({ parent }: SvgElement): SvgElement | null =>
  parent instanceof XmlElement ? parent : null;

/** An element's own link, as an id. A link to another file is not followed. */
export function linkOf({ attributes }: SvgElement): string | undefined {
  const key = 'href' in attributes ? 'href' : Object.keys(attributes).find((name) => name.endsWith(':href'));
  const id = key && /^\s*#(.+?)\s*$/.exec(attributes[key])?.[1];
  return id && unescapedId(id);
}

/** The root and all the elements, in document order. */
export function parseSvgXml(text: string): { root: SvgElement; elements: SvgElement[] } {
  const tooDeep = new InputError(`The SVG is nested deeper than the limit of ${LIMITS.nesting} levels.`);
  let root: SvgElement | null;
  try {
    root = parseXml(withoutEntities(text.trimStart()), { ignoreUndefinedEntities: true }).root;
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (error instanceof RangeError) throw tooDeep;
    throw new InputError(`This is not a whole SVG file: ${messageOf(error).split('\n')[0]}.`);
  }
  const notSvg = new InputError('This is XML, but not an SVG file.');
  if (!root) throw notSvg;

  const elements: SvgElement[] = [];
  const visit = (element: SvgElement, depth: number, outer: Prefixes): void => {
    if (depth > LIMITS.nesting) throw tooDeep;
    const prefixes = prefixesIn(element, outer);
    const [name, prefix = ''] = element.name.split(':').reverse();
    element.name = prefixes.has(prefix) ? name : `${prefix || 'foreign'}:${name}`;
    elements.push(element);
    for (const child of childrenOf(element)) visit(child, depth + 1, prefixes);
  };
  // Markup that was cut from a web page often names no namespace.
  visit(root, 1, new Set(['', 'svg']));
  if (nameOf(root) !== 'svg') throw notSvg;
  return { root, elements };
}

/** The prefixes that stand for SVG. The empty one is the default namespace. */
type Prefixes = ReadonlySet<string>;

function prefixesIn({ attributes }: SvgElement, outer: Prefixes): Prefixes {
  const declared = Object.keys(attributes).filter((name) => /^xmlns(:|$)/.test(name));
  if (declared.length === 0) return outer;
  const prefixes = new Set(outer);
  for (const name of declared) {
    // Links are often rewritten to https, and this one with them.
    const isSvg = attributes[name].trim().replace('https:', 'http:') === SVG_NAMESPACE;
    prefixes[isSvg ? 'add' : 'delete'](name.slice('xmlns:'.length));
  }
  return prefixes;
}

/** Illustrator defines namespaces and styles as entities in the DOCTYPE. External ones are never fetched. */
function withoutEntities(text: string): string {
  const doctype = /<!DOCTYPE[^[>]{0,1000}\[/.exec(text);
  const length = doctype ? text.slice(doctype.index).search(/\]\s*>/) : -1;
  if (!doctype || length < 0) return text;
  const end = text.indexOf('>', doctype.index + length) + 1;
  const entities = new Map<string, string>();
  let room = MAX_ENTITY_TEXT;
  const expand = (source: string): string =>
    source.replace(/&([\w.:-]+);/g, (reference, name: string) => {
      const value = entities.get(name) ?? reference;
      if ((room -= value.length) < 0) throw new InputError("The SVG's entities expand to too much text.");
      return value;
    });
  for (const [, name, , value] of text
    .slice(doctype.index, end)
    .matchAll(/<!ENTITY\s+([\w.:-]+)\s+(["'])(.*?)\2/gs)) {
    entities.set(name, expand(value));
  }
  return text.slice(0, doctype.index) + expand(text.slice(end));
}

/** Makes any text safe inside an element or a quoted attribute. */
export function escapeXml(text: string): string {
  return text
    .replace(/[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '')
    .replace(/[<>&"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
