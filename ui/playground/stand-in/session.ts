import type * as Figma from '@figma/plugin-typings/plugin-api-standalone';
import type { Scene } from './scene';

export type Mixed = Figma.PluginAPI['mixed'];
export const MIXED = Symbol('figma.mixed');

/** An object that the plugin holds by reference. */
export abstract class Exposed {
  /** What the plugin may touch. */
  abstract readonly members: readonly string[];

  /** What reading any other name gives. By default it is an error, so that nothing unmodelled passes unseen. */
  missing(key: string): undefined {
    throw new Error(`The stand-in does not model "${key}"`);
  }

  /** Called before each write. */
  checkWritable?(key: string): void;

  /** A method comes unbound. */
  read(key: string): unknown {
    return this.members.includes(key) ? Reflect.get(this, key) : this.missing(key);
  }

  assign(key: string, value: unknown): void {
    if (!this.members.includes(key)) throw new Error('object is not extensible');
    if (!hasSetter(this, key)) throw new Error('no setter for property');
    this.checkWritable?.(key);
    Reflect.set(this, key, value);
  }
}

function hasSetter(target: object | null, key: string): boolean {
  if (target === null) return false;
  const descriptor = Object.getOwnPropertyDescriptor(target, key);
  return descriptor
    ? 'set' in descriptor && Reflect.get(descriptor, 'set') !== undefined
    : hasSetter(Object.getPrototypeOf(target) as object | null, key);
}

export interface Manifest {
  relaunchButtons?: { name: string; command: string }[];
}

/** Where Figma's behaviour is disputed, the stand-in can act either way. */
export interface Quirks {
  /** Whether assigning `vectorPaths` moves the node by the offset of the path's bounds. */
  pathMovesNode: boolean;
}

/** What one run of the plugin sees. */
export interface Session {
  scene: Scene;
  manifest: Manifest;
  quirks: Quirks;
  loadedFonts: Set<string>;
  listeners: Map<string, Set<(event?: unknown) => void>>;
  viewCentre: () => Figma.Vector;
  exportPng: (id: string, scale: number) => Promise<Uint8Array>;
}

export function listen(session: Session, event: string, listener: (event?: unknown) => void): void {
  session.listeners.set(event, (session.listeners.get(event) ?? new Set()).add(listener));
}
