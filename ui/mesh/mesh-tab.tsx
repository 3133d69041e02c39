import { Button } from '@create-figma-plugin/ui';
import { useComputed, useSignalEffect } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { Chip, Fold, Menu, Section } from '../controls/fields';
import { Problems } from '../controls/problems';
import { Status } from '../controls/status';
import { selection, type Target } from '../state/selection';
import { task } from '../state/tasks';
import { removeMeshes } from './apply';
import { Compare } from './compare';
import { convert } from './convert';
import { Editor } from './editor/editor';
import { Stage } from './editor/stage';
import { ViewButtons } from './editor/toolbar';
import { recallPresets } from './files';
import { BlendingFold, LevelSection, MovingFold } from './panels/blending';
import { ColourSection } from './panels/colour';
import { EdgeSection } from './panels/edge';
import { Library, PageChooser, SaveFold } from './panels/files';
import { LookSection } from './panels/look';
import { MeshOutput } from './panels/output';
import { BrushSection, PaintSection } from './panels/paint';
import { FitReport, LayoutFields, LayoutFold, PictureFold } from './panels/source';
import type { Session } from './session';
import {
  chosenId,
  currentSession,
  currentTarget,
  discardChanges,
  sessionOf,
  usableTargets,
} from './sessions';
import { isComparing, isPaintTool, toolName } from './settings';

export function MeshTab(): JSX.Element {
  const session = currentSession.value;
  useEffect(() => void recallPresets(), []);
  return session ? <Editing key={session} session={session} /> : <Starting target={currentTarget.value} />;
}

function Starting({ target }: { target: Target | undefined }): JSX.Element {
  const targets = selection.value ?? [];
  const results = targets.filter(({ result }) => result);
  return (
    <>
      <main class="stage">
        {target && <Silhouette target={target} />}
        <Problems targets={targets} problems={targets.filter(({ problem }) => problem)} />
        <Status />
      </main>
      <aside>
        <div class="scroller">
          <PageChooser />
          <LayerChooser />
          <Section title="From the selection">
            <LayoutFields target={target} />
          </Section>
          <Section title="Or start from">
            <Library />
          </Section>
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
              onClick={() => void convert(targets.filter((each) => !sessionOf(each)))}
            >
              Convert
            </Button>
          </div>
        </footer>
      </aside>
    </>
  );
}

function Silhouette({ target: { width, height, paths, name } }: { target: Target }): JSX.Element {
  return (
    <div class="empty">
      <svg class="silhouette" viewBox={`0 0 ${width} ${height}`} aria-hidden="true">
        {paths.map(({ data, rule }, i) => (
          <path key={i} d={data} fill-rule={rule} />
        ))}
      </svg>
      <p>Convert turns “{name}” into a mesh that you can colour and bend.</p>
    </div>
  );
}

function Editing({ session }: { session: Session }): JSX.Element {
  const editor = useMemo(() => new Editor(session), [session]);
  const target = session.target.value;
  const scroller = useRef<HTMLDivElement>(null);
  const hasPickedEdge = useComputed(() => session.picked.value.edges.length > 0).value;
  useLayoutEffect(() => void (toolName.value = 'select'), []);
  // What the selection or the brush needs comes first in the panel, so it is brought into view.
  useSignalEffect(() => {
    const { points, edges, addresses } = session.picked.value;
    if (points.length + edges.length + addresses.length > 0 || isPaintTool(toolName.value))
      scroller.current?.scrollTo(0, 0);
  });
  return (
    <>
      <ViewButtons editor={editor} />
      <main class="stage">
        {isComparing.value ? <Compare session={session} /> : <Stage editor={editor} />}
        <Status />
      </main>
      <aside>
        <div class="scroller" ref={scroller}>
          <PageChooser />
          <LayerChooser />
          <MeshChooser session={session} />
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
    </>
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

function LayerChooser(): JSX.Element | null {
  const targets = usableTargets.value;
  if (targets.length < 2) return null;
  const options = Object.fromEntries(targets.map(({ id, name }) => [id, name]));
  return (
    <div class="section">
      <Menu
        label="Layer"
        hint="Which of the selected layers to edit"
        value={currentTarget.value?.id ?? ''}
        options={options}
        onChange={(id) => (chosenId.value = id)}
      />
    </div>
  );
}

function MeshChooser({ session }: { session: Session }): JSX.Element | null {
  const { meshes } = session.history.settled.value;
  if (meshes.length < 2) return null;

  return (
    <div class="section">
      <Menu
        label="Mesh"
        hint="Which of the layer’s meshes to edit. A click on one chooses it too."
        value={String(session.active.value)}
        options={Object.fromEntries(meshes.map(({ name }, i) => [i, name ?? `Mesh ${i + 1}`]))}
        onChange={(index) => session.activate(Number(index))}
      />
    </div>
  );
}
