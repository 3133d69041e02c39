import { computed, signal } from '@preact/signals';
import type { Box } from '../../../worker/geometry/box';
import {
  fitInto,
  IDENTITY,
  multiply,
  translation,
  type Matrix,
  type Point,
} from '../../../worker/geometry/matrix';
import { clamp } from '../../../worker/geometry/numbers';
import type { Size } from '../../controls/picture';

/** Room for the toolbar at the left and the hint below. */
const MARGINS = { left: 36, bottom: 22, all: 26 };
/** In multiples of the zoom that fits. */
const ZOOM_RANGE = [1 / 8, 200];
const UNIT_BOX: Box = { x: 0, y: 0, width: 1, height: 1 };

/** The map from the canvas to the stage, in CSS pixels. Layers that are shown together share one, so it stays put. */
export class Camera {
  readonly size = signal<Size>({ width: 1, height: 1 });
  /** From the edited layer's canvas to the space that it shares with the others. */
  readonly placement = signal(IDENTITY);
  private readonly chosen = signal<Matrix | undefined>(undefined);
  private readonly subject = signal<Box | undefined>(undefined);
  private readonly fitted = computed(() => {
    const { width, height } = this.size.value;
    return multiply(
      translation(MARGINS.left, 0),
      fitInto(this.subject.value ?? UNIT_BOX, width - MARGINS.left, height - MARGINS.bottom, MARGINS.all),
    );
  });
  /** Until the user pans or zooms, it keeps its subject fitted as the window changes. */
  private readonly view = computed(() => this.chosen.value ?? this.fitted.value);
  readonly matrix = computed(() => multiply(this.view.value, this.placement.value));

  get hasSubject(): boolean {
    return this.subject.peek() !== undefined;
  }

  /** `subject` is in the shared space. */
  fit(subject: Box): void {
    this.subject.value = subject;
    this.chosen.value = undefined;
  }

  pan(dx: number, dy: number): void {
    this.chosen.value = multiply(translation(dx, dy), this.view.peek());
  }

  zoom(factor: number, [x, y]: Point = [this.size.peek().width / 2, this.size.peek().height / 2]): void {
    const matrix = this.view.peek();
    const [least, most] = ZOOM_RANGE.map((share) => (share * this.fitted.peek()[0]) / matrix[0]);
    const scale = clamp(factor, least, most);
    this.chosen.value = multiply([scale, 0, 0, scale, x - scale * x, y - scale * y], matrix);
  }
}
