/**
 * Which parts of which levels exist. Only what is irregular, or lies under a detail, is subdivided further
 * (Nießner et al. 2012); every other quad becomes a leaf at once. So a level-5 edit costs a few hundred quads.
 *
 *     b b b b      When the four quads s round an irregular vertex are split, the next level has their
 *     b s s b      sixteen children, which are open: each must become a leaf or be split in turn. It
 *     b s s b      also has a border of children of the quads b. Those are covered already, and are
 *     b b b b      there only to give the open ones their neighbours.
 */
import type { Mesh } from '../../document/mesh';
import { NONE } from '../../geometry/half-edges';
import { topologyOf } from '../../mesh/topology';
import { boundarySides, splitAtBoundary, type BoundarySide } from './boundary';
import { CornerGrids } from './corner-grids';
import { cutsOf, splitUnderDetails } from './detail-reach';
import type { Leaf, Level, Split } from './level';
import type { Net } from './net';
import { quadOf } from './quads';
import { Readers } from './readers';
import { refine } from './refine';
import { Supports } from './supports';
import { ternaryNets, type EdgeTags } from './ternary';
import { TernaryLayout } from './ternary-layout';

/** The open quads of the last level. */
interface OpenQuads {
  /** Per quad: the mesh's face, or NONE if it is not open. */
  faceOf: Int32Array;
  /** Per quad: the level as finely as which it is to be drawn. */
  depthOf: Uint8Array;
}

export class RefinementPlan {
  /** Level 0: the mesh after the ternary step. */
  readonly first: { shape: Net; colour: Net };
  /** From level 1 on. */
  readonly levels: Level[] = [];
  /** In the order of their faces, which is the order of painting. */
  readonly leaves: Leaf[] = [];
  /** From level 1 to `depth`. */
  readonly boundaries: BoundarySide[][] = [];
  readonly grids: CornerGrids;

  /** Irregular parts are followed down to `depth`. */
  constructor(
    private readonly mesh: Mesh,
    tags: EdgeTags,
    readonly depth: number,
  ) {
    this.first = ternaryNets(mesh, tags);
    this.grids = new CornerGrids(mesh, this.levels);
    const leavesByFace = mesh.faces.map((): Leaf[] => []);
    let open = this.openFirstLevel();
    while (this.takeLeaves(open, leavesByFace) > 0) open = this.openNextLevel(open);
    for (const leaves of leavesByFace) for (const leaf of leaves) this.leaves.push(leaf);
    for (let level = 1; level <= depth; level++)
      this.boundaries.push(boundarySides(mesh, this.grids, level, this.levels[level - 1].shape));
  }

  /** From level 1 on: the leaves, by index, that read each point. */
  leafReaders(part: 'shape' | 'colour'): Readers[] {
    return this.levels.map(
      (level, above) =>
        new Readers(level[part].pin.length, (add) =>
          this.leaves.forEach((leaf, k) => {
            if (leaf.level === above + 1)
              level[`${part}Supports`].forEachPoint(leaf.quad, (point) => add(point, k));
          }),
        ),
    );
  }

  /** The ternary net may have faces of any size, so all of it is subdivided once. */
  private openFirstLevel(): OpenQuads {
    const layout = new TernaryLayout(topologyOf(this.mesh));
    const count = layout.halfCount;
    const childOf = new Int32Array(count).map((_, half) => half);
    this.addLevel(this.first, childOf, count);
    return {
      faceOf: childOf.map((half) => layout.faceOf(half)),
      depthOf: new Uint8Array(count).fill(this.depth),
    };
  }

  /** Makes a leaf of each open quad that can be one, and closes it. Returns how many are left to split. */
  private takeLeaves({ faceOf, depthOf }: OpenQuads, leavesByFace: Leaf[][]): number {
    const { mesh, grids } = this;
    const level = this.levels.length;
    const { shape, shapeSupports, colourSupports, leaves } = this.levels[level - 1];
    const mustSplit = new Uint8Array(faceOf.length);
    const split: Split = (quad, depth = 0) => {
      mustSplit[quad] = 1;
      depthOf[quad] = Math.max(depthOf[quad], depth);
    };
    splitUnderDetails(mesh.details, grids, level, shape, split);
    if (level < this.depth) splitAtBoundary(mesh, grids, level, shape, split);

    let left = 0;
    for (let quad = 0; quad < faceOf.length; quad++) {
      const face = faceOf[quad];
      if (face === NONE) continue;
      const isSpline =
        !mustSplit[quad] &&
        shapeSupports.findSpline(quad) &&
        (colourSupports === shapeSupports || colourSupports.findSpline(quad));
      if (mustSplit[quad] || (!isSpline && level < depthOf[quad])) {
        left++;
      } else {
        const rate = 1 << Math.max(0, depthOf[quad] - level);
        leavesByFace[face].push((leaves[quad] = { level, quad, face, rate }));
        faceOf[quad] = NONE;
      }
    }
    return left;
  }

  /** Splits the quads that are still open. `refine` takes all the corners round a vertex together, which makes the border. */
  private openNextLevel({ faceOf, depthOf }: OpenQuads): OpenQuads {
    const parent = this.levels[this.levels.length - 1];
    const { shape, childOf } = parent;
    const isChosen = new Uint8Array(shape.pin.length);
    for (let half = 0; half < childOf.length; half++)
      if (faceOf[quadOf(half)] !== NONE) isChosen[shape.vertexOf[half]] = 1;
    let count = 0;
    for (let half = 0; half < childOf.length; half++)
      if (isChosen[shape.vertexOf[half]]) childOf[half] = count++;
    this.addLevel(parent, childOf, count);

    const open = { faceOf: new Int32Array(count), depthOf: new Uint8Array(count) };
    for (let half = 0; half < childOf.length; half++) {
      if (childOf[half] === NONE) continue;
      open.faceOf[childOf[half]] = faceOf[quadOf(half)];
      open.depthOf[childOf[half]] = depthOf[quadOf(half)];
    }
    return open;
  }

  private addLevel(parent: RefinementPlan['first'], childOf: Int32Array, quads: number): void {
    const cutting = this.mesh.details.filter(
      ({ level, sectorColours }) => level === this.levels.length + 1 && sectorColours,
    );
    const isShared = parent.colour === parent.shape && cutting.length === 0;
    const shape = refine(parent.shape, childOf, quads);
    const colour = isShared ? shape : refine(parent.colour, childOf, quads);
    const shapeSupports = new Supports(shape.net);
    this.levels.push({
      shape: shape.net,
      colour: colour.net,
      shapeStencils: shape.stencils,
      colourStencils: colour.stencils,
      shapeSupports,
      colourSupports: isShared ? shapeSupports : new Supports(colour.net),
      childOf: new Int32Array(4 * quads).fill(NONE),
      leaves: new Array<undefined>(quads).fill(undefined),
    });
    const cuts = cutting.flatMap((detail) => cutsOf(detail, shape.net, this.grids.halfAt(detail)));
    for (const source of colour.net.cut(cuts)) colour.stencils.addCopy(source);
  }
}
