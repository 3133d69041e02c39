/** A node's paints, effects and text, as the plugin sees them. */
import type * as Figma from '@figma/plugin-typings/plugin-api-standalone';
import { MITER_LIMIT } from './geometry';
import { acceptPaints, paintStyle, textSegments, uniform, withFills, withRangeFills } from './node-paints';
import { PlacedNode } from './node-placed';
import type { NodeState } from './state';
import { checkEffects, checkString } from './validation';

export abstract class PaintedNode extends PlacedNode {
  get fills(): Figma.VectorNode['fills'] {
    return uniform(this.state, 'fills');
  }
  set fills(value: Figma.VectorNode['fills']) {
    this.update(withFills(this.state, { fills: acceptPaints(this.scene, 'fills', value), fillStyleId: '' }));
  }
  async setFillsAsync(value: readonly Figma.Paint[]): Promise<void> {
    await this.later();
    this.update(
      withFills(this.state, { fills: acceptPaints(this.scene, 'fills', value, 'async'), fillStyleId: '' }),
    );
  }
  get fillStyleId(): Figma.VectorNode['fillStyleId'] {
    return uniform(this.state, 'fillStyleId');
  }
  async setFillStyleIdAsync(fillStyleId: string): Promise<void> {
    await this.later();
    this.update(
      withFills(this.state, { fills: paintStyle(this.scene, fillStyleId, this.state.fills), fillStyleId }),
    );
  }
  get strokes(): readonly Figma.Paint[] {
    return this.state.strokes;
  }
  set strokes(value: readonly Figma.Paint[]) {
    this.update({ strokes: acceptPaints(this.scene, 'strokes', value), strokeStyleId: '' });
  }
  async setStrokesAsync(value: readonly Figma.Paint[]): Promise<void> {
    await this.later();
    this.update({ strokes: acceptPaints(this.scene, 'strokes', value, 'async'), strokeStyleId: '' });
  }
  get strokeStyleId(): string {
    return this.state.strokeStyleId;
  }
  async setStrokeStyleIdAsync(strokeStyleId: string): Promise<void> {
    await this.later();
    this.update({ strokes: paintStyle(this.scene, strokeStyleId, this.state.strokes), strokeStyleId });
  }
  get strokeWeight(): number {
    return this.state.strokeWeight;
  }
  get strokeCap(): Figma.StrokeCap {
    return this.state.strokeCap;
  }
  get strokeJoin(): Figma.StrokeJoin {
    return this.state.strokeJoin;
  }
  get strokeMiterLimit(): number {
    return MITER_LIMIT;
  }
  get effects(): readonly Figma.Effect[] {
    return this.state.effects;
  }
  set effects(value: readonly Figma.Effect[]) {
    const effects = checkEffects(value);
    const { type, clipsContent, fills } = this.state;
    const takesSpread =
      type === 'RECTANGLE' || type === 'ELLIPSE' || (clipsContent && fills.some((fill) => fill.visible));
    if (!takesSpread && effects.some((effect) => 'spread' in effect && effect.spread !== 0)) {
      throw new Error('The "spread" parameter is not supported on this node');
    }
    this.update({ effects, effectStyleId: '' });
  }
  get effectStyleId(): string {
    return this.state.effectStyleId;
  }
  async setEffectStyleIdAsync(effectStyleId: string): Promise<void> {
    await this.later();
    const effects = effectStyleId === '' ? this.effects : this.scene.styles.get(effectStyleId)?.effects;
    if (!effects) throw new Error(`Cannot find an effect style with the id ${effectStyleId}`);
    this.update({ effects, effectStyleId });
  }

  get characters(): string {
    return this.state.characters;
  }
  set characters(characters: string) {
    this.checkFont();
    this.write('characters', checkString('characters', characters));
  }
  get fontName(): Figma.FontName {
    return this.state.fontName;
  }
  get textAutoResize(): NodeState['textAutoResize'] {
    return this.state.textAutoResize;
  }
  get hasMissingFont(): boolean {
    return !this.scene.fonts.has(this.state.fontName.family);
  }
  getRangeAllFontNames(start: number, end: number): Figma.FontName[] {
    if (start >= end) throw new Error('Empty range selected');
    return [this.state.fontName];
  }
  getStyledTextSegments(fields: string[]): unknown[] {
    if (fields.join() !== 'fills,fillStyleId')
      throw new Error('The stand-in gives segments by fills and fillStyleId only');
    return textSegments(this.state);
  }
  setRangeFills(start: number, end: number, value: Figma.Paint[]): void {
    this.checkFont();
    const fills = acceptPaints(this.scene, 'fills', value);
    this.update(withRangeFills(this.state, start, end, () => ({ fills, fillStyleId: '' })));
  }
  async setRangeFillStyleIdAsync(start: number, end: number, fillStyleId: string): Promise<void> {
    await this.later();
    this.update(
      withRangeFills(this.state, start, end, (old) => ({
        fills: paintStyle(this.scene, fillStyleId, old.fills),
        fillStyleId,
      })),
    );
  }

  private checkFont(): void {
    if (!this.session.loadedFonts.has(this.state.fontName.family))
      throw new Error('Cannot write to node with unloaded font');
  }
}
