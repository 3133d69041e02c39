import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { boxPaths } from '../../../worker/geometry/path';
import { withEngine } from '../../bridge/engine';
import { latestOnly } from '../../bridge/latest';
import { PercentSlider, Tick } from '../../controls/fields';
import { OutputSection } from '../../controls/output-section';
import { reportError } from '../../state/notices';
import { selection } from '../../state/selection';
import { applyMeshes, makeOwnLayer, removeMeshes } from '../apply';
import type { Session } from '../session';
import { isLive } from '../settings';

/** Counting a vector result takes the worker a while, so it waits for a pause in the editing. */
const PAUSE_MS = 250;

export function MeshOutput({ session }: { session: Session }): JSX.Element {
  const { history } = session;
  const [document, target] = [history.settled.value, session.target.value];
  const [estimate, setEstimate] = useState({ layers: 0, error: 0, imageScale: 4 });
  const request = useMemo(() => latestOnly(reportError), []);
  const isVector = document.output.kind === 'vector' && !target?.imageOnly;
  useEffect(() => {
    const { width, height } = document.canvas;
    const paths = target?.paths ?? boxPaths(width, height);
    // An image needs nothing of the meshes.
    const subject = isVector ? document : { ...document, meshes: [] };
    const timer = setTimeout(
      () =>
        request(async () =>
          setEstimate(await withEngine((engine) => engine.mesh.estimate(subject, paths, isVector))),
        ),
      isVector ? PAUSE_MS : 0,
    );
    return () => clearTimeout(timer);
  }, [document, target, isVector]);

  const targets = target ? (selection.value ?? []) : [];
  return (
    <OutputSection
      output={document.output}
      onChange={(output) => history.commit({ ...document, output })}
      targets={targets}
      estimates={[{ ...estimate, imageOnly: target?.imageOnly }]}
      remark={
        !isVector
          ? undefined
          : estimate.layers > 0
            ? `Off by ${estimate.error.toFixed(1)} of 255.${document.grain > 0 ? ' No grain.' : ''}`
            : 'Counting…'
      }
      onApply={() => void (target ? applyMeshes(targets) : makeOwnLayer(session))}
      onRemove={(results) => void removeMeshes(results)}
      aside={
        target && (
          <Tick
            label="Live"
            hint="Update the layer after every change"
            value={isLive.value}
            onChange={(value) => (isLive.value = value)}
          />
        )
      }
    >
      {isVector && <Quality session={session} />}
    </OutputSection>
  );
}

function Quality({ session: { history, quality } }: { session: Session }): JSX.Element {
  return (
    <PercentSlider
      label="Quality"
      hint="Higher is closer to the mesh, and takes more layers"
      value={quality.value}
      onChange={(value) => history.show({ ...history.present.peek(), quality: value })}
      onDone={() => history.commit()}
    />
  );
}
