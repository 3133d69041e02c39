import * as v from 'valibot';
import type { Rgba } from '../colour/rgba';

/** One of Figma's colour variables. Ids recur from file to file, so the key must match too. */
export const colourVariable = v.object({ id: v.string(), key: v.string(), name: v.string() });
export type ColourVariable = v.InferOutput<typeof colourVariable>;

/** A colour, and the variable that it was last resolved from. */
export interface LinkedColour {
  colour: Rgba;
  variable?: ColourVariable;
}
