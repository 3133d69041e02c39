import { Button } from '@create-figma-plugin/ui';
import { useComputed, useSignalEffect } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { boundsOf } from '../../worker/geometry/box';
import { IDENTITY, transformPoints, type Matrix } from '../../worker/geometry/matrix';
import { ringOf } from '../../worker/geometry/polygon';
import { Chip, Fold, Section } from '../controls/fields';
import { OneShape } from '../controls/one-shape';
import { Problems } from '../controls/problems';
import { Status } from '../controls/status';
import { refreshPage } from '../refresh-page';
import type { Target } from '../state/selection';
import { task } from '../state/tasks';
import { removeMeshes } from './apply';
import { Compare } from './compare';
import { convert } from './convert';
import { Camera } from './editor/camera';
import { Editor } from './editor/editor';
import { listenToUndoKeys } from './editor/shortcuts';
import { Stage } from './editor/stage';
import { ViewButtons } from './editor/toolbar';
import { recallPresets } from './files';
import { BlendingFold, LevelSection, MovingFold } from './panels/blending';
import { ColourSection } from './panels/colour';
import { EdgeSection } from './panels/edge';
import { Library, PageChooser, SaveFold } from './panels/files';
import { LookSection } from './panels/look';
import { OutlineChanged } from './panels/outline-changed';
import { MeshOutput } from './panels/output';
import { BrushSection, PaintSection } from './panels/paint';
import { ShapeChooser } from './panels/shapes';
import { FitReport, LayoutFields, LayoutFold, PictureFold } from './panels/source';
import type { Session } from './session';
import {
  currentSession,
  currentTarget,
  discardChanges,
  lastDiscarded,
  meshTargets,
  usableTargets,
} from './sessions';
import { isComparing, isPaintTool, toolName } from './settings';
import { undo } from './undo';

export function MeshTab(): JSX.Element {
  const session = currentSession.value;
  useEffect(() => void recallPresets(), []);
  const shown = meshTargets.value.map(({ id }) => id).join();
  return session ? <Editing key={shown} session={session} /> : <Starting />;
}

function Starting(): JSX.Element {
  const [targets, target] = [meshTargets.value, currentTarget.value];
  const results = targets.filter(({ result }) => result);
  useEffect(listenToUndoKeys, []);
  return (
    <>
      <main class="stage">
        {target && <Silhouette targets={usableTargets.value} />}
        <Problems targets={targets} problems={targets.filter(({ problem }) => problem)} />
        <Status />
      </main>
      <aside>
        <div class="scroller">
          <PageChooser />
          <OneShape />
          <Section title="From the selection">
            <LayoutFields target={target} />
          </Section>
          <Section title="Or start from">
            <Library />
          </Section>
          <div class="section row">
            <Chip hint="Bring every gradient on this page up to date" onClick={() => void refreshPage()}>
              Refresh page
            </Chip>
          </div>
          {lastDiscarded.value && (
            <div class="row spread discard">
              <span class="note">A mesh was discarded.</span>
              <Chip hint="Undo the discarding" onClick={undo}>
                Bring it back
              </Chip>
            </div>
          )}
        </div>
        <footer class="section">
          <div class="row actions">
            {results.length > 0 && (
              <Button
                secondary
                fullWidth
                title="Give the layer back as it was"
                onClick={() => void removeMeshes(results)}
              >
                Remove
              </Button>
            )}
            <Button
              fullWidth
              title="Turn the selection into a mesh that looks like it"
              disabled={!target || Boolean(task.value)}
              onClick={() => void convert(targets)}
            >
              Convert
            </Button>
          </div>
        </footer>
      </aside>
    </>
  );
}

/** Several layers are shown as they lie on the page, each a little darker than what is under it. */
function Silhouette({ targets }: { targets: readonly Target[] }): JSX.Element {
  const [first] = targets;
  const placeOf = ({ transform }: Target): Matrix => (targets.length > 1 ? transform : IDENTITY);
  const { x, y, width, height } = boundsOf(
    targets.map((target) => transformPoints(placeOf(target), ringOf({ ...target, x: 0, y: 0 }))),
  );
  return (
    <div class="empty">
      <svg class="silhouette" viewBox={`${x} ${y} ${width} ${height}`} aria-hidden="true">
        {targets.flatMap((target) =>
          target.paths.map(({ data, rule }) => (
            <path d={data} fill-rule={rule} transform={`matrix(${placeOf(target).join()})`} />
          )),
        )}
      </svg>
      <p>
        Convert turns {targets.length > 1 ? `each of these ${targets.length} shapes` : `“${first.name}”`} into
        a mesh that you can colour and bend.
      </p>
    </div>
  );
}

function Editing({ session }: { session: Session }): JSX.Element {
  const camera = useMemo(() => new Camera(), []);
  const editor = useMemo(() => new Editor(session, camera), [session]);
  useLayoutEffect(() => void (toolName.value = 'select'), []);
  return (
    <>
      <ViewButtons editor={editor} />
      <main class="stage">
        {isComparing.value ? <Compare session={session} /> : <Stage editor={editor} />}
        <Status />
      </main>
      <Sidebar key={session} editor={editor} />
    </>
  );
}

function Sidebar({ editor }: { editor: Editor }): JSX.Element {
  const { session } = editor;
  const target = session.target.value;
  const scroller = useRef<HTMLDivElement>(null);
  const hasPickedEdge = useComputed(() => session.picked.value.edges.length > 0).value;
  // What the selection or the brush needs comes first in the panel, so it is brought into view.
  useSignalEffect(() => {
    const { points, edges, addresses } = session.picked.value;
    if (points.length + edges.length + addresses.length > 0 || isPaintTool(toolName.value))
      scroller.current?.scrollTo(0, 0);
  });
  return (
    <aside>
      <div class="scroller" ref={scroller}>
        <PageChooser />
        <OneShape />
        <ShapeChooser session={session} />
        <OutlineChanged session={session} />
        <FitReport session={session} />
        <LevelSection session={session} />
        <BrushSection session={session} />
        {hasPickedEdge && <EdgeSection session={session} />}
        <ColourSection editor={editor} />
        {!hasPickedEdge && <EdgeSection session={session} />}
        <PaintSection session={session} />
        <LookSection session={session} />
        {target && <LayoutFold session={session} target={target} />}
        <BlendingFold session={session} />
        <MovingFold />
        <PictureFold session={session} />
        <Fold title="Samples, presets and files">
          <Library />
        </Fold>
        <SaveFold session={session} />
        <Discard session={session} />
      </div>
      <MeshOutput session={session} />
    </aside>
  );
}

function Discard({ session }: { session: Session }): JSX.Element | null {
  if (!session.isUnapplied.value) return null;
  return (
    <div class="row spread discard">
      <span class="note">Not applied yet.</span>
      <Chip hint="Go back to what is on the layer" onClick={() => discardChanges(session)}>
        Discard
      </Chip>
    </div>
  );
}
