/** Handles that slide the corners of rows and columns along the outline, laying the mesh out again as they go. */
import type { JSX, TargetedPointerEvent } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Point } from '../../../worker/geometry/matrix';
import { withEngine } from '../../bridge/engine';
import { latestOnly } from '../../bridge/latest';
import { arrowStep, followPointer } from '../../controls/drag';
import { announce, reportError } from '../../state/notices';
import { followingOf, noteFollowing, pointsOf } from '../grid-corners';
import { paintOfLayer } from '../layer-pictures';
import { showsWires, toolName } from '../settings';
import { inPaletteOf, inShadingOf } from '../spreads';
import type { Editor } from './editor';

/** In pixels. A handle stands off the outline, so that the point at its corner can still be picked. */
const STAND_OFF = 15;
const KEY_STEP = 4;
/** With more pieces than this, handles would bury the mesh. */
const MAX_PIECES = 12;

interface Move {
  to(point: Point): void;
  finish(isCancelled: boolean): void;
}

/** One gesture, and one undo step. */
function startMove(
  { session }: Editor,
  piece: number,
  corner: number,
  run: ReturnType<typeof latestOnly>,
): Move | undefined {
  const [target, start] = [session.target.peek(), followingOf(session)];
  if (!target || !start) return undefined;
  const [paint, old] = [paintOfLayer(target), session.mesh.peek()];
  let wanted: Point | undefined;
  let shown: { point: Point; remarks: string[] } | undefined;
  const layOut = async (): Promise<void> => {
    const point = wanted;
    if (!point || point === shown?.point) return;
    const corners = pointsOf(start.corners);
    corners[piece][corner] = point;
    const source = await paint;
    const { mesh: bare, ...report } = await withEngine((engine) =>
      engine.mesh.follow(target.paths, { ...start, corners }, source),
    );
    // Where the corners leave no room for a grid, the last one stays, and with it the handle.
    if (report.corners.length < corners.length) return;
    const mesh = inShadingOf(old, await inPaletteOf(old, bare));
    noteFollowing(mesh, { ...start, corners: report.corners });
    session.show(mesh);
    shown = { point, remarks: report.remarks };
  };
  return {
    to(point) {
      wanted = point;
      run(layOut);
    },
    finish: (isCancelled) =>
      run(async () => {
        if (!isCancelled) await layOut();
        if (isCancelled || !shown) return session.history.cancel();
        session.history.commit();
        session.fresh = { mesh: session.mesh.peek(), step: session.history.settled.peek() };
        if (shown.remarks.length > 0) announce({ tone: 'warning', lines: shown.remarks });
      }),
  };
}

export function CornerHandles({ editor }: { editor: Editor }): JSX.Element | null {
  const run = useMemo(() => latestOnly(reportError), [editor]);
  const corners = followingOf(editor.session)?.corners ?? [];
  if (toolName.value !== 'select' || !showsWires.value || corners.length > MAX_PIECES) return null;
  void editor.toScreen.value;

  const handles = corners.flatMap((four, piece) =>
    four.map(({ point, outward }, corner) => {
      const [x, y] = editor.screenOf(...point);
      const [aheadX, aheadY] = editor.screenOf(point[0] + Math.cos(outward), point[1] + Math.sin(outward));
      const heading = Math.atan2(aheadY - y, aheadX - x);
      const drag = (event: TargetedPointerEvent<HTMLButtonElement>): void => {
        const stage = event.currentTarget.parentElement;
        const move = stage && startMove(editor, piece, corner, run);
        if (!move) return;
        const { left, top, width, height } = stage.getBoundingClientRect();
        const [gripX, gripY] = [event.clientX - left - x, event.clientY - top - y];
        followPointer(
          event,
          stage,
          (u, v) => move.to(editor.placeOf([u * width - gripX, v * height - gripY])),
          (isCancelled) => move.finish(isCancelled),
        );
      };
      const nudge = (event: KeyboardEvent): void => {
        const step = arrowStep(event);
        const move = step && startMove(editor, piece, corner, run);
        if (!move) return;
        event.preventDefault();
        event.stopPropagation();
        move.to(editor.placeOf([x + KEY_STEP * step[0], y + KEY_STEP * step[1]]));
        move.finish(false);
      };
      return (
        <button
          key={`${piece} ${corner}`}
          class="corner-handle"
          aria-label={`Corner ${corner + 1}`}
          title="Drag along the outline to move this corner of the rows and columns"
          style={{
            left: x + STAND_OFF * Math.cos(heading),
            top: y + STAND_OFF * Math.sin(heading),
            rotate: `${heading + Math.PI / 4}rad`,
          }}
          onPointerDown={drag}
          onKeyDown={nudge}
        />
      );
    }),
  );
  return <div class="corner-handles">{handles}</div>;
}
