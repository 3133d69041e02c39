/** A node's place, size and outline, as the plugin sees them. */
import type * as Figma from '@figma/plugin-typings/plugin-api-standalone';
import { multiply, translation } from '../../../worker/geometry/matrix';
import {
  fillGeometry,
  mapNetwork,
  networkOfPaths,
  normalised,
  pathsOfNetwork,
  strokeGeometry,
} from './geometry';
import { BaseNode } from './node-base';
import { acceptPaints } from './node-paints';
import { isGroup, toMatrix, toTransform, type NodeState } from './state';
import { checkPlacement, checkSide, checkVectorPaths } from './validation';

export abstract class PlacedNode extends BaseNode {
  readonly gridItemsPositioning = 'MANUAL';

  get x(): number {
    return this.scene.frameOf(this.id).matrix[4];
  }
  set x(x: number) {
    this.relativeTransform = toTransform(
      multiply(translation(x - this.x, 0), this.scene.frameOf(this.id).matrix),
    );
  }
  get y(): number {
    return this.scene.frameOf(this.id).matrix[5];
  }
  set y(y: number) {
    this.relativeTransform = toTransform(
      multiply(translation(0, y - this.y), this.scene.frameOf(this.id).matrix),
    );
  }
  get width(): number {
    return this.scene.frameOf(this.id).width;
  }
  get height(): number {
    return this.scene.frameOf(this.id).height;
  }
  get relativeTransform(): Figma.Transform {
    return toTransform(this.scene.frameOf(this.id).matrix);
  }
  set relativeTransform(transform: Figma.Transform) {
    this.scene.place(this.id, toMatrix(checkPlacement(transform)));
  }
  get absoluteTransform(): Figma.Transform {
    return toTransform(this.scene.absoluteMatrix(this.id));
  }
  get absoluteBoundingBox(): Figma.Rect {
    return this.scene.absoluteBounds(this.id);
  }
  resize(width: number, height: number): void {
    this.setSize(width, height, true);
  }
  resizeWithoutConstraints(width: number, height: number): void {
    this.setSize(width, height, false);
  }

  get gridRowAnchorIndex(): number {
    return Math.floor((this.state.cell ?? -1) / this.grid.gridColumnCount);
  }
  get gridColumnAnchorIndex(): number {
    return (this.state.cell ?? -1) % this.grid.gridColumnCount;
  }
  setGridChildPosition(row: number, column: number): void {
    const { gridRowCount, gridColumnCount, children } = this.grid;
    const cell = row * gridColumnCount + column;
    if (row < 0 || row >= gridRowCount || column < 0 || column >= gridColumnCount)
      throw new Error('The cell is out of bounds');
    if (children.some((id) => id !== this.id && this.scene.get(id).cell === cell))
      throw new Error('The cell is occupied');
    this.update({ cell });
  }

  get fillGeometry(): Figma.VectorPaths {
    return fillGeometry(this.state, this.scene.fonts);
  }
  get strokeGeometry(): Figma.VectorPaths {
    return strokeGeometry(this.state, this.scene.fonts);
  }
  get vectorPaths(): Figma.VectorPaths {
    return this.state.paths;
  }
  set vectorPaths(value: Figma.VectorPaths) {
    this.setGeometry(checkVectorPaths(value), undefined);
  }
  get vectorNetwork(): Figma.VectorNetwork {
    const { network = networkOfPaths(this.state.paths), fills, fillStyleId } = this.state;
    return { ...network, regions: network.regions?.map((region) => ({ fills, fillStyleId, ...region })) };
  }
  async setVectorNetworkAsync(network: Figma.VectorNetwork): Promise<void> {
    await this.later();
    this.checkWritable('vectorNetwork');
    for (const { fills = [] } of network.regions ?? []) acceptPaints(this.scene, 'regions', fills);
    this.setGeometry(pathsOfNetwork(network), network);
  }

  private get grid(): NodeState {
    const parent = this.scene.get(this.state.parent ?? this.id);
    if (parent.layoutMode !== 'GRID') throw new Error('This node is not a child of a grid');
    return parent;
  }
  private setSize(width: number, height: number, movesChildren: boolean): void {
    this.checkWritable('width');
    if (isGroup(this.type)) throw new Error('The stand-in does not resize groups');
    this.unbind('width', 'height');
    if (this.type !== 'LINE') checkSide('height', height);
    else if (height !== 0) throw new Error('A line must have a height of 0');
    this.scene.resize(this.id, checkSide('width', width), height, movesChildren);
  }
  private setGeometry(given: Figma.VectorPaths, network: Figma.VectorNetwork | undefined): void {
    const { paths, box } = normalised(given);
    const { matrix } = this.state;
    this.update({
      paths,
      network: network && mapNetwork(network, 1, 1, -box.x, -box.y),
      width: box.width,
      height: box.height,
      matrix: this.session.quirks.pathMovesNode ? multiply(matrix, translation(box.x, box.y)) : matrix,
    });
  }
}
