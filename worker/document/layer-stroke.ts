import type { FilledPath } from '../geometry/path';
import type { CentreLine } from './contour';

/** A layer's stroke, as the sandbox sends it. */
export interface LayerStroke {
  /** The area that it covers. For a stroke inside or outside, a centred band of twice the weight. */
  paths: FilledPath[];
  align: 'centre' | 'inside' | 'outside';
  /** Without data, it follows the layer's outline. */
  line?: Omit<CentreLine, 'data'> & { data?: string };
}
