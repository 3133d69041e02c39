import type * as v from 'valibot';

/** Which of a layer's paints a result stands for, and on which side of the outline it lies. */
export interface Coverage {
  on?: 'fill' | 'stroke';
  side?: 'inside' | 'outside' | 'both';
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
