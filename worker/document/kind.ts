import type * as v from 'valibot';
import type { Place } from './effects';

/** How a result lies among a layer's own paints. */
export interface Coverage {
  /** Of its parts, bottom first. If there are several, each is a child of the artwork's root, or one of its images. */
  places: Place[];
  /** The paints that it stands in for. The others stay in sight. */
  hides: ('fill' | 'stroke')[];
  /** Whether any of it may lie outside the fill. */
  reachesOut?: boolean;
  /** How far it lies outside the paint that it is on, at most. */
  overhang?: number;
  /** Whether nothing shows through it in the fill. */
  isOpaque?: boolean;
  /** Whether it must be made again when the layer is turned or flipped. */
  facesPage?: boolean;
}

/** All that reading, applying and naming a document need to know of its kind. */
export interface DocumentKindModule<Document> {
  /** Its tab in the panel. */
  label: string;
  /** Says what a file holds, to someone who expected another kind. */
  description: string;
  schema: v.GenericSchema<unknown, Document>;
  /** Throws an InputError for what the schema cannot see. */
  check(document: Document): void;
  coverage(document: Document): Coverage;
}
