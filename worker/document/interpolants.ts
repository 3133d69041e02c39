/**
 * What each interpolant makes of a mesh, as far as the panel, the edits and the warnings need to know. Its
 * mathematics, which the panel must not load, is the module of the same name in surface/interpolants/.
 */
import type { Blending, Interpolant, Mesh } from './mesh';

export interface InterpolantTraits {
  /** In the Method menu. */
  label: string;
  /** Its cards in Compare, each with the settings that it stands for. */
  variants: { name: string; settings?: Partial<Blending> }[];
  /** The settings that it reads, beside the colour space. */
  settings: (keyof Blending)[];
  /** Whether its patches are the quads of SVG, PDF and SwiftUI. Other faces then get Gregory patches. */
  isQuadMesh: boolean;
  showsPaint: boolean;
  /** `graded`: by the edge's sharpness. `plain`: any sharpness is a full crease. */
  showsCreases: 'graded' | 'plain' | 'never';
  showsRibbons: boolean;
  showsSpread: boolean;
  showsLevels: boolean;
  /** Whether colour lingers at the ends of an edge, by 3t² − 2t³. */
  easesColour(blending: Blending): boolean;
  /** Whether the surface's rim may lie off the curves of the mesh's boundary. */
  leavesOutline(mesh: Mesh): boolean;
}

/** In the order in which the panel offers them. */
export const TRAITS: Record<Interpolant, InterpolantTraits> = {
  gregory: {
    label: 'Gregory',
    variants: [{ name: 'Gregory' }],
    settings: [],
    isQuadMesh: false,
    showsPaint: false,
    showsCreases: 'graded',
    showsRibbons: true,
    showsSpread: false,
    showsLevels: false,
    easesColour: () => true,
    leavesOutline: () => false,
  },
  'charrot-gregory': {
    label: 'Charrot-Gregory',
    variants: [{ name: 'Charrot-Gregory' }],
    settings: [],
    isQuadMesh: false,
    showsPaint: false,
    showsCreases: 'never',
    showsRibbons: false,
    showsSpread: false,
    showsLevels: false,
    easesColour: () => true,
    leavesOutline: () => false,
  },
  'cubic-mean-value': {
    label: 'Cubic mean value',
    variants: [
      { name: 'Mean value', settings: { gradients: 'handles' } },
      { name: 'Mean value, fitted', settings: { gradients: 'fitted' } },
    ],
    settings: ['gradients'],
    isQuadMesh: false,
    showsPaint: false,
    showsCreases: 'never',
    showsRibbons: false,
    showsSpread: false,
    showsLevels: false,
    easesColour: () => true,
    leavesOutline: ({ blending }) => blending.gradients === 'fitted',
  },
  subdivision: {
    label: 'Subdivision, with levels',
    variants: [{ name: 'Subdivision' }],
    settings: ['detailColour', 'peak'],
    isQuadMesh: false,
    showsPaint: false,
    showsCreases: 'graded',
    showsRibbons: false,
    showsSpread: true,
    showsLevels: true,
    easesColour: () => true,
    leavesOutline: ({ details }) => details.length > 0,
  },
  quad: {
    label: 'Quads, with paint',
    variants: [{ name: 'Quads' }],
    settings: ['quadGeometry', 'quadColour', 'gridFilter'],
    isQuadMesh: true,
    showsPaint: true,
    showsCreases: 'plain',
    showsRibbons: false,
    showsSpread: false,
    showsLevels: false,
    easesColour: ({ quadColour }) => quadColour === 'eased',
    leavesOutline: () => false,
  },
};

export const traitsOf = ({ blending }: Mesh): InterpolantTraits => TRAITS[blending.interpolant];
