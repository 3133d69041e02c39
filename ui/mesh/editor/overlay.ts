/** Draws the stage: the worker's picture, and over it the wires, the selection and the tool's marks. */
import { toCss, type Rgba } from '../../../worker/colour/rgba';
import { traitsOf } from '../../../worker/document/interpolants';
import type { Mesh } from '../../../worker/document/mesh';
import { lineCurve } from '../../../worker/geometry/bezier';
import {
  invert,
  multiply,
  transformBox,
  transformPoints,
  type Matrix,
  type Point,
} from '../../../worker/geometry/matrix';
import { clamp, norm } from '../../../worker/geometry/numbers';
import { ringOf, type Ring } from '../../../worker/geometry/polygon';
import { addressKey } from '../../../worker/mesh/addresses';
import { shownColourAt } from '../../../worker/mesh/colours';
import { edgeCurve, faceCurves } from '../../../worker/mesh/queries';
import { SampleFinder } from '../../../worker/mesh/sample-places';
import { topologyOf } from '../../../worker/mesh/topology';
import { inDevicePixels } from '../../controls/picture';
import { isPaintTool, isSelectTool, showsSamples, showsUnderlay, showsWires, toolName } from '../settings';
import { selectionBox } from '../tools/box';
import type { Editor } from './editor';
import { cornerKnobs, handleKnobs } from './knobs';
import { midpointKnobs } from './midpoints';
import { addCurve, Wires } from './wires';

const ACCENT = '#0d99ff';
const DANGER = '#f24822';
/** More points than this are plain dots, without their colours. */
const MAX_COLOURED = 400;
/** On screen: the wires of smaller faces are drawn lightly. */
const MIN_FACE_AREA = 400;
/** On screen: finer grids show no samples. */
const MIN_SAMPLE_SPACING = 3;
/** The mesh's opacity over the layer's own picture, and the least that it has on a faint layer. */
const OVER_UNDERLAY = 0.35;
const LEAST_OPACITY = 0.1;

const diamondAt = ([x, y]: Point): Path2D => new Path2D(`M${x} ${y - 4.5}l4.5 4.5l-4.5 4.5l-4.5 -4.5Z`);

const polygonOf = (ring: Ring | undefined): Path2D => new Path2D(ring && `M${ring.join(' ')}Z`);

export class Overlay {
  private readonly wires = new Wires();

  constructor(
    private readonly editor: Editor,
    private readonly context: CanvasRenderingContext2D,
  ) {}

  /** Reads every signal that the drawing depends on, so that an effect can follow them. */
  watch(): unknown[] {
    const { session, camera, drawn, marks, frame, underlay, surroundings } = this.editor;
    return [
      session.mesh,
      session.picked,
      camera.matrix,
      camera.size,
      drawn,
      marks,
      frame,
      underlay,
      surroundings,
      showsWires,
      showsUnderlay,
      showsSamples,
      toolName,
    ].map(({ value }) => value);
  }

  draw(): void {
    const { editor, context } = this;
    // After a click on another shape, the old picture stays until the new one is there.
    if (!editor.drawn.peek()) return;
    const size = editor.camera.size.peek();
    const pixels = inDevicePixels(size);
    if (context.canvas.width !== pixels.width || context.canvas.height !== pixels.height)
      Object.assign(context.canvas, pixels);
    context.reset();
    context.scale(pixels.width / size.width, pixels.height / size.height);
    context.lineCap = context.lineJoin = 'round';
    this.drawPictures();
    const mesh = editor.session.mesh.peek();
    if (showsSamples.peek() && traitsOf(mesh).showsPaint) this.drawSamples(mesh);
    if (showsWires.peek()) {
      this.drawFaces(mesh);
      if (editor.session.level.peek() > 0) this.drawLevel(mesh);
      else this.drawWires(mesh);
      if (isSelectTool(toolName.peek())) {
        this.drawBox();
        this.drawKnobs();
      }
    }
    this.drawMarks();
  }

  private drawPictures(): void {
    const { editor, context } = this;
    const [drawn, underlay, camera] = [
      editor.drawn.peek(),
      showsUnderlay.peek() && editor.underlay.peek(),
      editor.camera.matrix.peek(),
    ];
    const round = editor.surroundings.peek();
    if (round) this.drawStage(round.below, round.matrix, 1);
    if (underlay) {
      const { x, y, width, height } = underlay.box;
      context.save();
      context.transform(...camera);
      context.drawImage(underlay.bitmap, x, y, width, height);
      context.restore();
    }
    const opacity = Math.max(LEAST_OPACITY, editor.session.target.peek()?.opacity ?? 1);
    if (drawn) this.drawStage(drawn.picture, drawn.matrix, underlay ? OVER_UNDERLAY : opacity);
    if (round) this.drawStage(round.above, round.matrix, 1);
    if (!editor.hasOwnOutline.peek()) return;
    const outline = new Path2D();
    for (const { data } of editor.session.mesh.peek().clip ?? [])
      outline.addPath(new Path2D(data), new DOMMatrix(camera));
    context.setLineDash([3, 4]);
    this.stroke(outline, '#888', 1);
    context.setLineDash([]);
  }

  /** Until the worker catches up with the camera, its last picture is moved along. */
  private drawStage(picture: ImageBitmap, matrix: Matrix, opacity: number): void {
    const { context, editor } = this;
    context.save();
    context.globalAlpha = opacity;
    context.transform(...multiply(editor.camera.matrix.peek(), invert(matrix)));
    context.drawImage(picture, 0, 0, picture.width / devicePixelRatio, picture.height / devicePixelRatio);
    context.restore();
  }

  private drawSamples(mesh: Mesh): void {
    const { editor } = this;
    const dots = new Path2D();
    const visible = transformBox(invert(editor.toScreen.peek()), {
      x: 0,
      y: 0,
      ...editor.camera.size.peek(),
    });
    const add = (_face: number, _index: number, x: number, y: number): void => {
      const [screenX, screenY] = editor.screenOf(x, y);
      dots.rect(screenX - 0.5, screenY - 0.5, 1, 1);
    };
    new SampleFinder(mesh).within(visible, add, MIN_SAMPLE_SPACING / editor.zoom);
    this.stroke(dots, '#0004', 1);
    this.fill(dots, '#fff');
  }

  private drawFaces(mesh: Mesh): void {
    const { faceIndex } = topologyOf(mesh);
    const tint = (faces: readonly number[], colour: string): void => {
      const path = new Path2D();
      for (const face of faces.filter((index) => index < mesh.faces.length))
        faceCurves(mesh, face).forEach((curve, i) => addCurve(path, this.placed(curve), i > 0));
      this.fill(path, `${colour}44`);
      this.stroke(path, colour, 2);
    };
    tint(this.editor.drawn.peek()?.folds ?? [], DANGER);
    tint(
      this.editor.session.picked.peek().faces.map((id) => faceIndex.get(id) ?? 0),
      ACCENT,
    );
  }

  private drawWires(mesh: Mesh): void {
    const { editor } = this;
    const topology = topologyOf(mesh);
    const picked = editor.session.picked.peek();
    this.wires.update(mesh, editor.toScreen.peek());
    const isPainting = isPaintTool(toolName.peek());
    this.context.globalAlpha = isPainting ? 0.35 : 1;
    this.line(this.wires.edges, editor.meanFaceArea.peek() * editor.zoom ** 2 < MIN_FACE_AREA);
    this.context.globalAlpha = 1;
    this.stroke(
      this.pathOf(picked.edges.map((key) => edgeCurve(mesh, mesh.edges[topology.edgeIndex.get(key) ?? 0]))),
      ACCENT,
      3,
    );
    if (isPainting) return;

    const dotAt = (index: number, isPicked: boolean): void =>
      this.dot(
        editor.screenOf(mesh.vertices[index].x, mesh.vertices[index].y),
        isPicked ? 5 : clamp(this.roomAt(mesh, index) / 7, 1.25, 3.5),
        shownColourAt(mesh, topology.leaving[index]),
        isPicked,
      );
    if (mesh.vertices.length <= MAX_COLOURED) mesh.vertices.forEach((_, index) => dotAt(index, false));
    else for (const path of this.wires.points) this.stroke(path, '#fff', 2.5);
    for (const id of picked.points) dotAt(topology.vertexIndex.get(id) ?? 0, true);
  }

  /** On screen: how far it is to the point's nearest neighbour. Crowded points are drawn small, so the mesh shows. */
  private roomAt(mesh: Mesh, index: number): number {
    const lengths = topologyOf(mesh)
      .edgesAt(index)
      .map((edge) => {
        const curve = edgeCurve(mesh, mesh.edges[edge]);
        return norm(curve[6] - curve[0], curve[7] - curve[1]);
      });
    return this.editor.zoom * Math.min(...lengths);
  }

  private drawLevel(mesh: Mesh): void {
    const { editor } = this;
    const { lines = [], points = [] } = editor.drawn.peek()?.level ?? {};
    const path = new Path2D();
    for (const line of lines.map((each) => this.placed(each)))
      for (let i = 0; i < line.length; i += 2) path[i === 0 ? 'moveTo' : 'lineTo'](line[i], line[i + 1]);
    this.context.globalAlpha = 0.5;
    this.line([path], points.length > MAX_COLOURED);
    this.context.globalAlpha = 1;
    const [edited, picked] = [mesh.details, editor.session.picked.peek().addresses].map(
      (list) => new Set(list.map(addressKey)),
    );
    for (const { address, x, y, colour } of points) {
      const [isEdited, isPicked] = [edited, picked].map((keys) => keys.has(addressKey(address)));
      const [screenX, screenY] = editor.screenOf(x, y);
      if (isPicked || (isEdited && points.length <= MAX_COLOURED))
        this.dot([screenX, screenY], isPicked ? 5 : 4, colour, isPicked);
      else if (points.length <= MAX_COLOURED) this.dot([screenX, screenY], 2.25, [1, 1, 1, 1], false);
      else
        Object.assign(this.context, { fillStyle: isEdited ? ACCENT : '#fff' }).fillRect(
          screenX - 1.25,
          screenY - 1.25,
          2.5,
          2.5,
        );
    }
  }

  private drawBox(): void {
    const { marquee, box: dragged } = this.editor.marks.peek();
    if (dragged) return this.accentLine(polygonOf(dragged));
    const box = marquee ? undefined : selectionBox(this.editor);
    if (!box) return;
    const [frame, knobs] = [polygonOf(ringOf(box.padded)), new Path2D()];
    for (const {
      at: [x, y],
      side,
    } of box.knobs) {
      if (side) {
        knobs.rect(x - 3, y - 3, 6, 6);
      } else {
        frame.moveTo(x, y);
        frame.lineTo(x, clamp(y, box.padded.y, box.padded.y + box.padded.height));
        knobs.moveTo(x + 4, y);
        knobs.arc(x, y, 4, 0, 2 * Math.PI);
      }
    }
    this.accentLine(frame);
    this.fill(knobs, '#fff');
    this.stroke(knobs, ACCENT, 1.25);
  }

  private drawKnobs(): void {
    const { editor } = this;
    const [stalks, tips] = [new Path2D(), new Path2D()];
    for (const { anchor, vector } of handleKnobs(editor)) {
      const [[ax, ay], [x, y]] = [
        editor.screenOf(...anchor),
        editor.screenOf(anchor[0] + vector[0], anchor[1] + vector[1]),
      ];
      const inset = Math.min(1, 7 / Math.hypot(x - ax, y - ay));
      stalks.moveTo(ax + inset * (x - ax), ay + inset * (y - ay));
      stalks.lineTo(x, y);
      tips.addPath(diamondAt([x, y]));
    }
    for (const { at } of midpointKnobs(editor)) tips.addPath(diamondAt(at));
    this.stroke(stalks, ACCENT, 1.25);
    this.fill(tips, '#fff');
    this.stroke(tips, ACCENT, 1.25);
    for (const { at, corner, colour } of cornerKnobs(editor))
      this.dot(at, 3, colour, corner === editor.session.picked.peek().corner);
  }

  private drawMarks(): void {
    const { editor } = this;
    const { curves = [], isWarning, dot, ring, marquee, guides = {} } = editor.marks.peek();
    this.stroke(this.pathOf(curves), isWarning ? DANGER : ACCENT, 2);
    if (dot)
      this.dot(editor.screenOf(...dot), 4, isWarning ? [0.95, 0.28, 0.13, 1] : [0.05, 0.6, 1, 1], false);
    const shape = new Path2D();
    if (ring) shape.arc(...editor.screenOf(...ring.centre), ring.radius, 0, 2 * Math.PI);
    this.line([shape], false);
    this.fill(polygonOf(marquee), `${ACCENT}22`);
    this.accentLine(polygonOf(marquee));
    const { width, height } = editor.camera.size.peek();
    const { x, y, ...far } = transformBox(invert(editor.toScreen.peek()), { x: 0, y: 0, width, height });
    if (guides.x !== undefined)
      this.stroke(this.pathOf([lineCurve(guides.x, y, guides.x, y + far.height)]), DANGER, 1);
    if (guides.y !== undefined)
      this.stroke(this.pathOf([lineCurve(x, guides.y, x + far.width, guides.y)]), DANGER, 1);
  }

  private placed(points: readonly number[]): number[] {
    return transformPoints(this.editor.toScreen.peek(), points);
  }

  private pathOf(curves: readonly number[][]): Path2D {
    return curves.reduce((path, curve) => addCurve(path, this.placed(curve)), new Path2D());
  }

  /** Light on dark, so that it shows on any colour. Dense lines do without the dark. */
  private line(paths: readonly Path2D[], isDense: boolean): void {
    if (!isDense) for (const path of paths) this.stroke(path, '#00000038', 2.5);
    for (const path of paths) this.stroke(path, isDense ? '#ffffff99' : '#ffffffdd', 1);
  }

  /** Edged with white, so that it shows on blue too. */
  private accentLine(path: Path2D): void {
    this.stroke(path, '#ffffff88', 2.5);
    this.stroke(path, ACCENT, 1);
  }

  private dot([x, y]: Point, radius: number, colour: Rgba, isPicked: boolean): void {
    const path = new Path2D();
    path.arc(x, y, radius, 0, 2 * Math.PI);
    const rim = Math.min(1.75, radius / 2);
    this.stroke(path, isPicked ? ACCENT : '#00000055', isPicked ? 6 : rim + 1.75);
    this.fill(path, toCss(colour));
    this.stroke(path, '#fff', rim);
  }

  private stroke(path: Path2D, strokeStyle: string, lineWidth: number): void {
    Object.assign(this.context, { strokeStyle, lineWidth }).stroke(path);
  }

  private fill(path: Path2D, fillStyle: string): void {
    Object.assign(this.context, { fillStyle }).fill(path);
  }
}
