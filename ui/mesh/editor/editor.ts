import { computed, effect, signal } from '@preact/signals';
import type { Address } from '../../../worker/document/mesh';
import type { DrawRequest, EditorPicture } from '../../../worker/engine/editor-service';
import type { SurroundingPictures } from '../../../worker/engine/surroundings';
import { boundsOf, type Box } from '../../../worker/geometry/box';
import {
  IDENTITY,
  invert,
  multiply,
  scaling,
  transformBox,
  transformPoint,
  type Matrix,
  type Point,
} from '../../../worker/geometry/matrix';
import { outlineBounds, parseOutline } from '../../../worker/geometry/outline';
import { ringOf, type Ring } from '../../../worker/geometry/polygon';
import type { Frame } from '../../../worker/mesh/local-frame';
import { hasOwnOutline } from '../../../worker/mesh/on-layer';
import { pointBounds } from '../../../worker/mesh/queries';
import { latestOnly } from '../../bridge/latest';
import { inDevicePixels } from '../../controls/picture';
import { reportError } from '../../state/notices';
import { lookOfLayer } from '../layer-pictures';
import type { Session } from '../session';
import { meshTargets, usableTargets } from '../sessions';
import { showsUnderlay } from '../settings';
import { showShortfalls } from '../shortfalls';
import type { Camera } from './camera';
import { withMeshes } from './mirror';
import { drawSurroundings, subjectsRound } from './surroundings';

/** What a tool wants drawn over the mesh, in the mesh's coordinates. */
export interface Marks {
  curves?: number[][];
  /** Whether the curves and the dot show what would go, rather than what would come. */
  isWarning?: boolean;
  dot?: Point;
  /** The brush, with its radius on screen. */
  ring?: { centre: Point; radius: number };
  /** On screen: what is being selected, and the selection's box while it is dragged. */
  marquee?: Ring;
  box?: Ring;
  /** Whether the drag is being kept on the layer's outline. */
  isHeld?: boolean;
  guides?: { x?: number; y?: number };
}

export interface Underlay {
  bitmap: ImageBitmap;
  box: Box;
}

/** A session on the stage: the view of it, and the worker's latest picture. */
export class Editor {
  readonly marks = signal<Marks>({});
  /** With the camera as it was when the picture was asked for. */
  readonly drawn = signal<(EditorPicture & { matrix: Matrix }) | undefined>(undefined);
  /** The other selected layers, likewise. */
  readonly surroundings = signal<(SurroundingPictures & { matrix: Matrix }) | undefined>(undefined);
  readonly foldCount = computed(() => this.drawn.value?.folds.length ?? 0);
  readonly isCrowded = computed(() => this.drawn.value?.level?.isCrowded === true);
  readonly isHeld = computed(() => this.marks.value.isHeld === true);
  readonly underlay = signal<Underlay | undefined>(undefined);
  /** Of the selected point of a finer level. */
  readonly frame = signal<Frame | undefined>(undefined);
  readonly hasOwnOutline = computed(() => hasOwnOutline(this.session.settledMesh.value));
  readonly meanFaceArea = computed(() => {
    const mesh = this.session.settledMesh.value;
    const { width, height } = pointBounds(mesh);
    return (width * height) / mesh.faces.length;
  });
  /** From the mesh's coordinates to the stage. */
  readonly toScreen = computed(() => multiply(this.camera.matrix.value, this.session.mesh.value.placement));

  constructor(
    readonly session: Session,
    readonly camera: Camera,
  ) {}

  /** Pixels on screen to a unit of the mesh. */
  get zoom(): number {
    const [a, b, c, d] = this.toScreen.peek();
    return Math.sqrt(Math.abs(a * d - b * c));
  }

  screenOf(x: number, y: number): Point {
    return transformPoint(this.toScreen.peek(), x, y);
  }

  placeOf([x, y]: Point): Point {
    return transformPoint(invert(this.toScreen.peek()), x, y);
  }

  zoomToFit(what: 'all' | 'layer' = 'all'): void {
    const boxes = this.session.history.present
      .peek()
      .meshes.flatMap((mesh) => [
        transformBox(mesh.placement, pointBounds(mesh)),
        ...(mesh.clip ? [outlineBounds(parseOutline(mesh.clip))] : []),
      ]);
    const targets = what === 'all' && meshTargets.peek().length > 1 ? usableTargets.peek() : [];
    const all = [
      ...boxes.map((box) => transformBox(this.camera.placement.peek(), box)),
      ...targets.map(({ transform, paths }) => transformBox(transform, outlineBounds(parseOutline(paths)))),
    ];
    this.camera.fit(boundsOf(all.map(ringOf)));
  }

  framesAt(addresses: readonly Address[]): Promise<Frame[]> {
    const { history, active } = this.session;
    return withMeshes(history.present.peek().meshes, (worker) =>
      worker.frames(active.peek(), [...addresses]),
    );
  }

  /** Asked of Figma once, when it is first needed. */
  private async loadUnderlay(): Promise<void> {
    const target = this.session.target.peek();
    if (!target) return;
    const { bytes, box } = await lookOfLayer(target, 1200);
    this.underlay.value = { bitmap: await createImageBitmap(new Blob([bytes.slice()])), box };
  }

  /** Keeps the picture up to date until the function that it returns is called. */
  start(): () => void {
    const { session, camera } = this;
    const [draw, drawRound, findFrame] = [1, 2, 3].map(() => latestOnly(reportError));
    const openings = session.openings.peek();
    const stops = [
      effect(() => {
        camera.placement.value =
          (meshTargets.value.length > 1 && session.target.value?.transform) || IDENTITY;
      }),
      session.openings.subscribe((count) => {
        this.underlay.value = undefined;
        if (count > openings || !camera.hasSubject) this.zoomToFit();
      }),
      effect(() => {
        const target = session.target.value;
        const subjects = subjectsRound(target);
        const { view, matrix } = this.viewOfStage();
        if (!target || subjects.length === 0) this.surround(undefined);
        else if (camera.size.value.width > 1)
          drawRound(async () =>
            this.surround({ ...(await drawSurroundings(subjects, target, view)), matrix }),
          );
      }),
      effect(() => {
        const { meshes, grain } = session.history.present.value;
        const { view, matrix } = this.viewOfStage();
        const clip = this.hasOwnOutline.value ? 'ignore' : 'apply';
        const request = {
          view,
          clip,
          grain,
          active: session.active.value,
          level: session.level.value,
          density: devicePixelRatio,
        } as const;
        if (camera.size.value.width > 1)
          draw(async () =>
            this.receive({ ...(await withMeshes(meshes, (worker) => worker.draw(request))), matrix }),
          );
      }),
      effect(() => {
        const { addresses } = session.picked.value;
        void session.settledMesh.value;
        if (addresses.length !== 1) this.frame.value = undefined;
        else
          findFrame(async () => {
            const [frame] = await this.framesAt(addresses);
            if (session.picked.peek().addresses[0] === addresses[0]) this.frame.value = frame;
          });
      }),
      effect(
        () => void (showsUnderlay.value && !this.underlay.value && this.loadUnderlay().catch(reportError)),
      ),
    ];
    return () => {
      for (const stop of stops) stop();
      this.receive(undefined);
      this.surround(undefined);
    };
  }

  /** The stage in device pixels, and the camera's matrix that goes with it. */
  private viewOfStage(): { view: DrawRequest['view']; matrix: Matrix } {
    const [size, matrix] = [this.camera.size.value, this.camera.matrix.value];
    const pixels = inDevicePixels(size);
    const density = scaling(pixels.width / size.width, pixels.height / size.height);
    return { view: { ...pixels, matrix: multiply(density, matrix) }, matrix };
  }

  private surround(pictures: Editor['surroundings']['value']): void {
    const old = this.surroundings.peek();
    this.surroundings.value = pictures;
    old?.below.close();
    old?.above.close();
  }

  private receive(drawn: Editor['drawn']['value']): void {
    const old = this.drawn.peek();
    this.drawn.value = drawn;
    showShortfalls(drawn?.shortfalls ?? []);
    old?.picture.close();
  }
}
