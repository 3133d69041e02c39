import * as v from 'valibot';

/** One of Figma's colour variables. Ids recur from file to file, so the key must match too. */
export const colourVariable = v.object({ id: v.string(), key: v.string(), name: v.string() });
export type ColourVariable = v.InferOutput<typeof colourVariable>;
