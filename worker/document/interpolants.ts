/**
 * What each interpolant makes of a mesh, as far as the panel, the edits and the warnings need to know. Its
 * mathematics, which the panel must not load, is the module of the same name in surface/interpolants/.
 */
import type { Blending, Interpolant, Mesh } from './mesh';

export interface InterpolantTraits {
  /** In the Method menu. */
  label: string;
  /** In a sentence. */
  name: string;
  /** Its cards in Compare, each with the settings that it stands for. */
  variants: { name: string; settings?: Partial<Blending> }[];
  /** The settings that it reads, beside the colour space. */
  settings: (keyof Blending)[];
  /** Whether its patches are the quads of SVG, PDF and SwiftUI. Other faces then get Gregory patches. */
  isQuadMesh: boolean;
  showsPaint: boolean;
  /** `graded`: by the edge's sharpness. `plain`: any sharpness is a full crease. */
  showsCreases: (blending: Blending) => 'graded' | 'plain' | 'never';
  showsRibbons: boolean;
  showsSpread: boolean;
  showsLevels: boolean;
  /** Why it leaves a face of so many sides to a Gregory patch, if it ever does. It follows "faces with". */
  givesWay?(sides: number): string;
  /** Whether colour lingers at the ends of an edge, by 3t² − 2t³. */
  easesColour(blending: Blending): boolean;
  /** Whether the surface's rim may lie off the curves of the mesh's boundary. */
  leavesOutline(mesh: Mesh): boolean;
}

/** In the order in which the panel offers them. */
export const TRAITS: Record<Interpolant, InterpolantTraits> = {
  gregory: {
    label: 'Gregory',
    name: 'Gregory',
    variants: [{ name: 'Gregory' }],
    settings: [],
    isQuadMesh: false,
    showsPaint: false,
    showsCreases: () => 'graded',
    showsRibbons: true,
    showsSpread: false,
    showsLevels: false,
    easesColour: () => true,
    leavesOutline: () => false,
  },
  'charrot-gregory': {
    label: 'Charrot-Gregory',
    name: 'Charrot-Gregory',
    variants: [{ name: 'Charrot-Gregory' }],
    settings: [],
    isQuadMesh: false,
    showsPaint: false,
    showsCreases: () => 'never',
    showsRibbons: false,
    showsSpread: false,
    showsLevels: false,
    easesColour: () => true,
    leavesOutline: () => false,
  },
  'cubic-mean-value': {
    label: 'Cubic mean value',
    name: 'Cubic mean value',
    variants: [
      { name: 'Mean value', settings: { gradients: 'handles' } },
      { name: 'Mean value, fitted', settings: { gradients: 'fitted' } },
    ],
    settings: ['gradients'],
    isQuadMesh: false,
    showsPaint: false,
    showsCreases: () => 'never',
    showsRibbons: false,
    showsSpread: false,
    showsLevels: false,
    givesWay: () => 'corners that cross or lie in line',
    easesColour: () => true,
    leavesOutline: ({ blending }) => blending.gradients === 'fitted',
  },
  subdivision: {
    label: 'Subdivision, with levels',
    name: 'Subdivision',
    variants: [{ name: 'Subdivision' }],
    settings: ['detailColour', 'peak'],
    isQuadMesh: false,
    showsPaint: false,
    showsCreases: () => 'graded',
    showsRibbons: false,
    showsSpread: true,
    showsLevels: true,
    easesColour: () => true,
    leavesOutline: ({ details }) => details.length > 0,
  },
  quad: {
    label: 'Quads, with paint',
    name: 'Quads',
    variants: [{ name: 'Quads' }],
    settings: ['quadGeometry', 'quadColour', 'gridFilter'],
    isQuadMesh: true,
    showsPaint: true,
    // Both of these lie flat across every edge.
    showsCreases: ({ quadGeometry, quadColour }) =>
      quadGeometry === 'gregory' || quadColour === 'eased' ? 'never' : 'plain',
    showsRibbons: false,
    showsSpread: false,
    showsLevels: false,
    givesWay: (sides) => (sides === 4 ? 'a corner of 180° or more' : 'other than four sides'),
    easesColour: ({ quadColour }) => quadColour === 'eased',
    leavesOutline: () => false,
  },
};

export const traitsOf = ({ blending }: Mesh): InterpolantTraits => TRAITS[blending.interpolant];
