import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { TRAITS } from '../../worker/document/interpolants';
import type { Blending, Interpolant } from '../../worker/document/mesh';
import type { CompareOptions, EditorPicture } from '../../worker/engine/editor-service';
import { latestOnly } from '../bridge/latest';
import { inDevicePixels, Picture, useSize } from '../controls/picture';
import { plural, reportError } from '../state/notices';
import { withMeshes } from './editor/mirror';
import { listenToUndoKeys } from './editor/shortcuts';
import type { Session } from './session';
import { showShortfalls } from './shortfalls';

const VARIANTS = (Object.keys(TRAITS) as Interpolant[]).flatMap((interpolant) =>
  TRAITS[interpolant].variants.map(({ name, settings }) => ({
    name,
    blending: { ...settings, interpolant },
  })),
);

const TOGGLES = { bands: 'Iso-bands', network: 'Curves', folds: 'Folds' };
const options = signal<CompareOptions>({ bands: false, network: false, folds: true });

/** The mesh under every interpolant. A click picks one. */
export function Compare({ session }: { session: Session }): JSX.Element {
  useEffect(listenToUndoKeys, []);
  return (
    <div class="compare">
      <div class="row">
        {(Object.keys(TOGGLES) as (keyof CompareOptions)[]).map((key) => (
          <button
            key={key}
            class="chip"
            title={`Show ${TOGGLES[key].toLowerCase()}`}
            aria-pressed={options.value[key]}
            onClick={() => (options.value = { ...options.value, [key]: !options.value[key] })}
          >
            {TOGGLES[key]}
          </button>
        ))}
      </div>
      <div class="cards">
        {VARIANTS.map((variant) => (
          <Card key={variant.name} session={session} {...variant} />
        ))}
      </div>
    </div>
  );
}

function Card({ session, name, blending }: { session: Session } & (typeof VARIANTS)[number]): JSX.Element {
  const frame = useRef<HTMLDivElement>(null);
  const size = useSize(frame);
  const [drawn, setDrawn] = useState<Omit<EditorPicture, 'level'>>();
  const request = useMemo(() => latestOnly(reportError), []);
  const [{ meshes }, active, shown] = [session.history.present.value, session.active.value, options.value];
  useEffect(() => {
    if (size)
      request(async () =>
        setDrawn(
          await withMeshes(meshes, (worker) => worker.variant(active, blending, inDevicePixels(size), shown)),
        ),
      );
  }, [meshes, active, shown, size]);

  const mesh = meshes[active];
  const isChosen = Object.entries(blending).every(
    ([key, value]) => mesh.blending[key as keyof Blending] === value,
  );
  const shortfalls = drawn?.shortfalls ?? [];
  useEffect(() => void (isChosen && drawn && showShortfalls(drawn.shortfalls)), [isChosen, drawn]);
  const remark = [
    drawn?.folds.length && plural(drawn.folds.length, 'fold'),
    shortfalls.length > 0 && 'in part',
  ]
    .filter(Boolean)
    .join(', ');
  return (
    <button
      class="card"
      aria-label={name}
      title={[`Use ${name}`, ...shortfalls].join('\n')}
      aria-pressed={isChosen}
      onClick={() => session.editBlending(blending)}
    >
      <div ref={frame}>
        <Picture picture={drawn?.picture} label={`${name} preview`} />
      </div>
      <span>
        {name} <small>{remark}</small>
      </span>
    </button>
  );
}
