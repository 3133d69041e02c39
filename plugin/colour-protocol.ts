/** The part of the protocol that reads Figma's own colours. */
import type { ColourVariable, LinkedColour } from '../worker/document/variable';

export interface NamedColour extends LinkedColour {
  name: string;
}

export interface Palette {
  selection: LinkedColour[];
  variables: NamedColour[];
  styles: NamedColour[];
}

export interface OwnGradient {
  stops: (LinkedColour & { position: number })[];
  /** Whether its first stop lies in the middle. */
  runsOutward: boolean;
}

export interface ColourSandbox {
  /** The colours on offer while these layers are selected, in the mode of the first. */
  palette(ids: string[]): Promise<Palette>;
  /** In a layer's mode. Leaves out the variables that this file does not have. */
  resolveVariables(id: string | undefined, variables: ColourVariable[]): Promise<Required<LinkedColour>[]>;
  /** The uppermost gradient among the layer's own paints. */
  ownGradient(id: string, on: 'fill' | 'stroke'): Promise<OwnGradient | undefined>;
}
