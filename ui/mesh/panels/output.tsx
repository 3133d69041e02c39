import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { boxPaths } from '../../../worker/geometry/path';
import { LIMITS } from '../../../worker/limits';
import { withEngine } from '../../bridge/engine';
import { latestOnly } from '../../bridge/latest';
import { Chip, PercentSlider, Tick } from '../../controls/fields';
import { OutputSection, type Estimate } from '../../controls/output-section';
import { applyTo } from '../../state/apply';
import { plural, reportError } from '../../state/notices';
import { applyMeshes, makeOwnLayer, remakeMesh, removeMeshes } from '../apply';
import { inOneTurn } from '../../state/history';
import type { Session } from '../session';
import { dueSessions, meshTargets, selectedSessions } from '../sessions';
import { isLive } from '../settings';
import { shortfalls } from '../shortfalls';

/** Counting a vector result takes the worker a while, so it waits for a pause in the editing. */
const PAUSE_MS = 250;

type Cost = Estimate & { error: number };

function costOf(session: Session): Promise<Cost> {
  const [document, target] = [session.history.settled.peek(), session.target.peek()];
  const isVector = document.output.kind === 'vector' && !target?.imageOnly;
  const paths = target?.paths ?? boxPaths(document.canvas.width, document.canvas.height);
  // An image needs nothing of the meshes.
  const subject = isVector ? document : { ...document, meshes: [] };
  return withEngine(async (engine) => ({
    ...(await engine.mesh.estimate(subject, paths, isVector)),
    imageOnly: target?.imageOnly,
  }));
}

const setOutput = (changes: Parameters<Session['setOutput']>[0]): void =>
  inOneTurn(() => selectedSessions.peek().forEach((session) => session.setOutput(changes)));

export function MeshOutput({ session }: { session: Session }): JSX.Element {
  const [document, target] = [session.history.settled.value, session.target.value];
  const due = dueSessions.value;
  const [costs, setCosts] = useState<Cost[]>([]);
  const request = useMemo(() => latestOnly(reportError), []);
  const isVector = document.output.kind === 'vector' && !target?.imageOnly;
  useEffect(() => {
    const count = (): void => request(async () => setCosts(await Promise.all(due.map(costOf))));
    const timer = setTimeout(count, isVector ? PAUSE_MS : 0);
    return () => clearTimeout(timer);
  }, [document, target, isVector, due]);

  const error = Math.max(0, ...costs.map((cost) => cost.error));
  const kept = meshTargets.value.length - due.length;
  const stale = meshTargets.value.filter(
    ({ result, document }) => result?.isStale && document?.kind === 'mesh',
  );
  const remarks = [
    stale.length > 0 && 'Out of date.',
    isVector &&
      due.length > 0 &&
      (costs.some(({ layers }) => layers > 0) ? `Off by ${error.toFixed(1)} of 255.` : 'Counting…'),
    isVector &&
      costs.some(({ layers }) => layers > LIMITS.comfortableLayers) &&
      'A lower quality is lighter too.',
    isVector && document.grain > 0 && 'No grain.',
    target &&
      kept > 0 &&
      (due.length > 0
        ? `${plural(kept, 'layer stays as it is', 'layers stay as they are')}.`
        : 'No shape has been changed.'),
  ];
  return (
    <>
      <Shortfalls />
      <OutputSection
        output={document.output}
        onChange={(output) => setOutput({ output })}
        targets={target ? meshTargets.value : []}
        estimates={due.length > 0 ? costs : []}
        isEstimating={due.length > 0 && costs.length === 0}
        remark={remarks.filter(Boolean).join(' ')}
        onApply={() =>
          void (target ? applyMeshes(due.flatMap((each) => each.target.peek() ?? [])) : makeOwnLayer(session))
        }
        onRemove={(results) => void removeMeshes(results)}
        aside={
          stale.length > 0 ? (
            <Chip
              hint="Make the applied mesh again for the layer and its variables as they are now"
              onClick={() => void applyTo(stale, remakeMesh)}
            >
              Refresh
            </Chip>
          ) : (
            target && (
              <Tick
                label="Live"
                hint="Update the layer after every change"
                value={isLive.value}
                onChange={(value) => (isLive.value = value)}
              />
            )
          )
        }
      >
        {isVector && <Quality session={session} />}
      </OutputSection>
    </>
  );
}

/** It lies over Apply, where no scrolling hides it. */
function Shortfalls(): JSX.Element | null {
  if (!shortfalls.value) return null;
  return (
    <p
      class="note shortfalls"
      role="note"
      aria-label="Not shown"
      title="Nothing is lost. Blending has the other methods."
    >
      {shortfalls.value}
    </p>
  );
}

function Quality({ session: { history, quality } }: { session: Session }): JSX.Element {
  return (
    <PercentSlider
      label="Quality"
      hint="Higher is closer to the mesh, and takes more layers"
      value={quality.value}
      onChange={(value) => history.show({ ...history.present.peek(), quality: value })}
      onDone={() => setOutput({ quality: quality.peek() })}
    />
  );
}
