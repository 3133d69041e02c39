import { parseCssColour } from '../../colour/css';
import type { Stop } from '../../colour/ramp';
import { colourGap, withAlpha, type Rgba } from '../../colour/rgba';
import { InputError } from '../../errors';
import { LIMITS } from '../../limits';
import { remember } from '../../remember';
import { viewportAround, type Viewport } from './shapes';
import type { Style, StyleSheet } from './styles';
import { opacityOf, referenceIn } from './values';
import { withoutIcc } from './vocabulary';
import { childrenOf, isMeshGradient, linkOf, nameOf, type SvgElement } from './xml';

export const ROLES = ['fill', 'stroke'] as const;
export type Role = (typeof ROLES)[number];

/** `opacity` is the fill's or the stroke's own. A flat colour has it in its alpha. */
export type Paint =
  | { kind: 'flat'; colour: Rgba }
  /** `chain` is the gradient, then those that it links to. */
  | { kind: 'gradient'; chain: SvgElement[]; stops: Stop[]; viewport: Viewport; opacity: number }
  | { kind: 'mesh'; chain: SvgElement[]; opacity: number }
  | { kind: 'pattern' };

export type Gradient = Paint & { kind: 'gradient' };

export const BROKEN_LINK = 'broken or external link';

const isGradient = (element: SvgElement): boolean => /^(linear|radial)Gradient$/.test(nameOf(element));

function colourOf(text: string, style: Style, opacity: number): Rgba {
  const colour = parseCssColour(withoutIcc(/^currentcolor$/i.test(text) ? (style.color ?? 'black') : text));
  return withAlpha(colour ?? [0, 0, 0, 1], (colour?.[3] ?? 1) * opacity);
}

export function stopColourOf(stop: SvgElement, sheet: StyleSheet): Rgba {
  const style = sheet.cascadedStyleOf(stop);
  return colourOf(style['stop-color'] ?? 'black', style, opacityOf(style['stop-opacity']));
}

const flat = (colour: Rgba): Paint | undefined => (colour[3] > 0 ? { kind: 'flat', colour } : undefined);

/** The gradient with other stops. If those are all alike, it is flat. */
export function withStops(gradient: Gradient, stops: Stop[]): Paint | undefined {
  if (stops.every(({ colour }) => colour[3] === 0)) return undefined;
  const [{ colour }] = stops;
  const isFlat = stops.every((stop) => colourGap(stop.colour, colour) === 0);
  return isFlat ? flat(withAlpha(colour, colour[3] * gradient.opacity)) : { ...gradient, stops };
}

/** Finds what a fill or a stroke is painted with. */
export class Paints {
  constructor(
    private readonly byId: ReadonlyMap<string, SvgElement>,
    private readonly sheet: StyleSheet,
    private readonly canvas: Viewport,
  ) {}

  /** Undefined for paint that cannot be seen. `hasArea` is of the shape's box, which a gradient may be measured in. */
  of(role: Role, style: Style, hasArea: () => boolean, ignored: string[]): Paint | undefined {
    const text = style[role] ?? (role === 'fill' ? 'black' : 'none');
    const opacity = opacityOf(style[`${role}-opacity`]);
    if (opacity === 0) return undefined;
    const id = referenceIn(text) ?? '';
    const server = this.byId.get(id);
    if (server && isMeshGradient(server))
      return { kind: 'mesh', chain: this.chainOf(server, isMeshGradient), opacity };
    if (server && nameOf(server) === 'pattern') return { kind: 'pattern' };
    const fallback = text.replace(/^url\([^)]*\)\s*/i, '');
    if (server && isGradient(server)) {
      const { chain, stops, viewport, unread } = this.gradientOf(server);
      ignored.push(...unread);
      if (stops.length > 0 && isInBox(chain) && !hasArea()) return this.plain(fallback, style, opacity);
      return withStops({ kind: 'gradient', chain, stops, viewport, opacity }, stops);
    }
    if (fallback !== text && (fallback === '' || id === '')) ignored.push(BROKEN_LINK);
    return this.plain(fallback, style, opacity);
  }

  private plain(text: string, style: Style, opacity: number): Paint | undefined {
    return /^(none)?$/i.test(text) ? undefined : flat(colourOf(text, style, opacity));
  }

  private readonly gradientOf = remember((gradient: SvgElement) => {
    const chain = this.chainOf(gradient, isGradient);
    const lists = chain.map((link) => childrenOf(link).filter((child) => nameOf(child) === 'stop'));
    const elements = lists.find((list) => list.length > 0) ?? [];
    const unread: string[] = [];
    for (const element of [...chain, ...elements]) this.sheet.styleOf(element, {}, unread);
    let position = 0;
    const stops = elements.map((stop) => ({
      position: (position = Math.max(position, opacityOf(stop.attributes.offset ?? '0'))),
      colour: stopColourOf(stop, this.sheet),
    }));
    const viewport = viewportAround(gradient, this.sheet, this.canvas);
    return { chain, stops, viewport, unread: [...new Set(unread)] };
  });

  private chainOf(gradient: SvgElement, isKin: (element: SvgElement) => boolean): SvgElement[] {
    const chain = [gradient];
    for (let next; (next = this.byId.get(linkOf(chain[chain.length - 1]) ?? '')) && isKin(next);) {
      if (chain.includes(next))
        throw new InputError(`The SVG's gradient "${next.attributes.id}" refers to itself.`);
      if (chain.push(next) > LIMITS.nesting)
        throw new InputError(`The SVG's links are nested deeper than the limit of ${LIMITS.nesting} levels.`);
    }
    return chain;
  }
}

/** A gradient's attribute, which may come through its links. */
export const linkedAttribute = (chain: readonly SvgElement[], name: string): string | undefined =>
  chain.find(({ attributes }) => attributes[name])?.attributes[name];

/** Whether a gradient is measured in shares of the shape's box. */
export const isInBox = (chain: readonly SvgElement[]): boolean =>
  linkedAttribute(chain, 'gradientUnits') !== 'userSpaceOnUse';
