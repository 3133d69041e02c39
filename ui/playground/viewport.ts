import { boundsOf } from '../../worker/geometry/box';
import {
  fitInto,
  invert,
  multiply,
  scaling,
  transformPoint,
  translation,
  type Matrix,
  type Point,
} from '../../worker/geometry/matrix';
import { clamp } from '../../worker/geometry/numbers';
import type { Painter } from './paint/painter';
import type { Scene } from './stand-in/scene';

const SELECTION_COLOUR = '#0d99ff';

/** The playground's canvas: shows the page, and selects, moves, pans and zooms. */
export class Viewport {
  readonly canvas = document.createElement('canvas');
  /** From the page to CSS pixels. Undefined while it follows the content. */
  private chosenView: Matrix | undefined;
  private isDue = false;
  private painted: { inputs: unknown[]; picture: OffscreenCanvas; selection: readonly string[] } | undefined;
  private drag: { from: Point; places: Map<string, Matrix>; view: Matrix } | undefined;

  constructor(
    private readonly scene: Scene,
    private readonly painter: Painter,
  ) {
    const { canvas } = this;
    canvas.role = 'img';
    canvas.ariaLabel = 'Canvas';
    canvas.tabIndex = 0;
    scene.subscribe(() => this.redraw());
    new ResizeObserver(() => this.redraw()).observe(canvas);
    canvas.addEventListener('wheel', (event) => this.onWheel(event), { passive: false });
    canvas.addEventListener('pointerdown', (event) => this.onPointerDown(event));
    canvas.addEventListener('pointermove', (event) => this.onPointerMove(event));
    canvas.addEventListener('lostpointercapture', () => {
      this.drag = undefined;
      scene.commit();
    });
  }

  get view(): Matrix {
    if (this.chosenView) return this.chosenView;
    const shown = this.scene.get(this.scene.page).children.filter((id) => this.scene.get(id).visible);
    const box = boundsOf(shown.map((id) => this.scene.cornersOf(id, scaling(1))));
    return fitInto(
      { ...box, width: box.width || 1, height: box.height || 1 },
      this.canvas.clientWidth,
      this.canvas.clientHeight,
      28,
    );
  }

  toPage(x: number, y: number): Point {
    return transformPoint(invert(this.view), x, y);
  }

  zoomToFit(): void {
    this.chosenView = undefined;
    this.redraw();
  }

  /** The states of all that can be seen. States are never changed in place, so this tells when to paint again. */
  private shownIn(id: string): unknown[] {
    return this.scene
      .get(id)
      .children.flatMap((child) =>
        this.scene.get(child).visible ? [this.scene.get(child), ...this.shownIn(child)] : [],
      );
  }

  private redraw(): void {
    if (this.isDue) return;
    this.isDue = true;
    requestAnimationFrame(() => {
      this.isDue = false;
      void this.draw();
    });
  }

  private async draw(): Promise<void> {
    const { canvas, scene } = this;
    const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((side) =>
      Math.max(1, Math.round(side * devicePixelRatio)),
    );
    const view = multiply(scaling(devicePixelRatio), this.view);
    const inputs = [width, height, ...view, ...this.shownIn(scene.page)];
    const last = this.painted;
    const isSame =
      last?.inputs.length === inputs.length && inputs.every((input, i) => input === last.inputs[i]);
    if (isSame && last.selection === scene.selection) return;
    const picture = isSame ? last.picture : await this.painter.render(scene.page, width, height, view);
    this.painted = { inputs, picture, selection: scene.selection };
    Object.assign(canvas, { width, height });
    const context = canvas.getContext('2d');
    if (!context) return;
    context.drawImage(picture, 0, 0);
    context.strokeStyle = SELECTION_COLOUR;
    context.lineWidth = devicePixelRatio;
    for (const id of scene.selection) {
      const corners = scene.cornersOf(id, multiply(view, scene.spaceOf(scene.get(id).parent ?? scene.page)));
      context.stroke(new Path2D(`M${corners.join(' ')}Z`));
    }
  }

  private onWheel(event: WheelEvent): void {
    event.preventDefault();
    const { view } = this;
    const zoom = clamp(Math.exp(-clamp(event.deltaY, -40, 40) / 100), 0.02 / view[0], 64 / view[0]);
    const { offsetX: x, offsetY: y } = event;
    const change: Matrix =
      event.ctrlKey || event.metaKey
        ? [zoom, 0, 0, zoom, x - zoom * x, y - zoom * y]
        : translation(-event.deltaX, -event.deltaY);
    this.chosenView = multiply(change, view);
    this.redraw();
  }

  private onPointerDown(event: PointerEvent): void {
    const { scene, view } = this;
    const [x, y] = this.toPage(event.offsetX, event.offsetY);
    const isHit = (id: string): boolean =>
      scene.get(id).visible && (this.painter.hits(id, x, y) || scene.get(id).children.some(isHit));
    const hit = scene.get(scene.page).children.findLast(isHit);
    if (!hit) scene.select([]);
    else if (!scene.selection.includes(hit)) scene.select(event.shiftKey ? [...scene.selection, hit] : [hit]);
    const movable = scene.selection.filter((id) => scene.get(id).parent === scene.page);
    this.drag = {
      from: [event.offsetX, event.offsetY],
      view,
      places: new Map(movable.map((id) => [id, scene.frameOf(id).matrix])),
    };
    this.canvas.setPointerCapture(event.pointerId);
  }

  private onPointerMove({ offsetX, offsetY }: PointerEvent): void {
    if (!this.drag) return;
    const { from, view, places } = this.drag;
    const [dx, dy] = [offsetX - from[0], offsetY - from[1]];
    this.chosenView = places.size > 0 ? view : multiply(translation(dx, dy), view);
    for (const [id, place] of places) {
      if (this.scene.has(id))
        this.scene.place(
          id,
          multiply(translation(Math.round(dx / view[0]), Math.round(dy / view[0])), place),
        );
    }
    this.redraw();
  }
}
