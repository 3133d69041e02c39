import type { Rgba } from '../../../worker/colour/rgba';
import { traitsOf } from '../../../worker/document/interpolants';
import { countFaceSamples } from '../../../worker/document/mesh';
import { invert, transformPoint, type Point } from '../../../worker/geometry/matrix';
import { LIMITS } from '../../../worker/limits';
import { Stroke, type Brush } from '../../../worker/mesh/paint';
import { withEngine } from '../../bridge/engine';
import { tell } from '../../state/notices';
import { afterTasks, runTask } from '../../state/tasks';
import { colourPicked } from '../editor/colouring';
import { rework } from '../editor/commands';
import type { Editor } from '../editor/editor';
import { brush, isSelectTool, showsUnderlay, toolName, type ToolName } from '../settings';
import type { Pointer, Tool } from './tool';

const isReady = ({ session }: Editor): boolean =>
  traitsOf(session.mesh.peek()).showsPaint && session.mesh.peek().faces.every(({ grid }) => grid);

/** Gives every face a colour grid, as an undo step of its own. Other polygons are split into quads for it. */
async function prepare({ session }: Editor): Promise<void> {
  await afterTasks();
  return runTask('Preparing to paint', async () => {
    const mesh = session.mesh.peek();
    const paintable = await session.workOn(() => withEngine((engine) => engine.mesh.makePaintable(mesh)));
    if (paintable.faces.length > mesh.faces.length)
      tell('Paint needs four-sided faces, so the mesh was split, as an undo step of its own.');
    else if (!traitsOf(mesh).showsPaint) tell('Only Quads shows paint, so that is the method now.');
    rework(session, () => paintable);
  });
}

export const paintTool =
  (kind: Brush['kind']) =>
  (editor: Editor): Tool => {
    const { session } = editor;
    const hover = ({ point }: Pointer): void =>
      void (editor.marks.value =
        kind === 'pencil' ? {} : { ring: { centre: point, radius: brush.peek().size / 2 } });
    return {
      hover,
      press: (from) => ({
        ...(from.alt && { click: () => pickColour(editor, from.screen, false) }),
        drag() {
          const { size, ...rest } = brush.peek();
          // The first stroke on a mesh waits for its grids, and then catches up.
          let waiting: Pointer[] = [];
          let stroke: Stroke | undefined;
          const catchUp = (): void => {
            if (!isReady(editor)) return;
            stroke ??= new Stroke(
              session.mesh.peek(),
              { ...rest, kind, radius: size / 2 / editor.zoom },
              LIMITS.colourSamples - countFaceSamples(session.history.present.peek().meshes),
            );
            for (const touch of waiting.splice(0)) session.show(stroke.moveTo(touch));
          };
          return {
            finished: isReady(editor) ? undefined : prepare(editor).then(catchUp),
            move(pointer) {
              hover(pointer);
              waiting.push(pointer);
              catchUp();
            },
            cancel: () => (waiting = []),
          };
        },
      }),
    };
  };

function pixelOf(bitmap: ImageBitmap, x: number, y: number): Rgba | undefined {
  const context = new OffscreenCanvas(1, 1).getContext('2d');
  context?.drawImage(bitmap, -Math.floor(x), -Math.floor(y));
  const [r, g, b, alpha] = context?.getImageData(0, 0, 1, 1).data ?? [];
  return alpha > 0 ? [r / 255, g / 255, b / 255, alpha / 255] : undefined;
}

/** From the underlay while it shows, and else from the mesh. The colour goes to the brush, and perhaps to the selection. */
function pickColour(editor: Editor, [x, y]: Point, coloursSelection: boolean): void {
  const [underlay, drawn] = [showsUnderlay.peek() && editor.underlay.peek(), editor.drawn.peek()];
  const [canvasX, canvasY] = transformPoint(invert(editor.camera.matrix.peek()), x, y);
  const colour = underlay
    ? pixelOf(
        underlay.bitmap,
        ((canvasX - underlay.box.x) * underlay.bitmap.width) / underlay.box.width,
        ((canvasY - underlay.box.y) * underlay.bitmap.height) / underlay.box.height,
      )
    : drawn && pixelOf(drawn.picture, x * devicePixelRatio, y * devicePixelRatio);
  if (!colour) return;
  brush.value = { ...brush.peek(), colour };
  if (coloursSelection) colourPicked(editor, () => colour);
  editor.session.history.commit();
}

/** After one colour it hands back to the tool that was in use. */
export const eyedropperTool = (editor: Editor, previous: ToolName): Tool => ({
  press: ({ screen }) => ({
    click() {
      pickColour(editor, screen, isSelectTool(previous));
      toolName.value = previous;
    },
  }),
});
