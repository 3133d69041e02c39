import { computed } from '@preact/signals';
import { Button } from '@create-figma-plugin/ui';
import type { JSX } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import { Chip, Fold, PercentSlider } from '../controls/fields';
import { OneShape } from '../controls/one-shape';
import { OutputSection } from '../controls/output-section';
import { Picture, useSize } from '../controls/picture';
import { Problems } from '../controls/problems';
import { Status } from '../controls/status';
import { refreshPage } from '../refresh-page';
import { removeFrom } from '../state/apply';
import { plural } from '../state/notices';
import { selection, type Target } from '../state/selection';
import { task } from '../state/tasks';
import { applyContour, exportSvg, isStale, refresh } from './actions';
import './contour.css';
import { EffectList } from './effect-list';
import { bindShared, currentEffect, currentIndex } from './effects';
import { LightSection } from './light-section';
import { LooksShelf } from './looks-shelf';
import { bindSheer, PaintSection } from './paint-section';
import { RampEditor } from './ramp-editor';
import { PatternFold, ShapeSection } from './shape-sections';
import { underSettings } from './shapes';
import { StageControls } from './stage-controls';
import { allSettings, change, edit, revert, sessionOf, settings, settingsOf } from './state';
import { UndoControls } from './undo-controls';
import { usePreview } from './use-preview';
import { VectorControls } from './vector-controls';
import { backdrop } from './view';
import { cssBackdrop, panWithPointer, ViewControls, zoomWithWheel } from './view-controls';

const choices = computed(() =>
  (selection.value ?? []).map((target) => {
    const document = settingsOf(target);
    return { target: underSettings(target, document), document };
  }),
);

export function ContourTab(): JSX.Element {
  const stage = useRef<HTMLElement>(null);
  const selected = selection.value;
  const targets = choices.value.map(({ target }) => target);
  const usable = useMemo(() => choices.value.filter(({ target }) => !target.problem), [choices.value]);
  const preview = usePreview(usable, useSize(stage));
  const reported = preview?.reports.map((report, i) => ({ ...report, ...usable[i] })) ?? [];
  const estimates = reported.flatMap((report) =>
    report.problem === undefined
      ? [
          {
            ...report,
            imageOnly: report.target.imageOnly,
            output: report.document.output,
            images: report.deepestOf.length,
          },
        ]
      : [],
  );
  const problems = [...targets, ...reported.map(({ target, problem }) => ({ ...target, problem }))].filter(
    ({ problem }) => problem,
  );
  const stale = targets.filter(isStale);
  const isUnapplied = targets.some(({ id, result }) => result && sessionOf(id).isDraft);
  const { on, direction, isLightOnly, feather } = currentEffect.value;
  const { output } = settings.value;
  const deepest = estimates.at(0)?.deepestOf;

  return (
    <>
      <div class="easel" style={{ '--backdrop': cssBackdrop(backdrop.value) }}>
        {stale.length > 0 && <OutOfDate stale={stale} />}
        <main class="stage" ref={stage} onWheel={zoomWithWheel} onPointerDown={panWithPointer}>
          <Picture picture={preview?.picture} label="Preview" />
          {preview && estimates.length > 0 && (
            <>
              <StageControls transform={usable[0].target.transform} />
              <ViewControls scale={preview.scale / devicePixelRatio} />
            </>
          )}
          {selected && <Problems targets={targets} problems={problems} />}
          <Status />
        </main>
        <LooksShelf
          isPreviewed={selected !== undefined && (usable.length === 0 || preview?.choices === usable)}
        />
      </div>
      <UndoControls />
      <aside>
        <div class="scroller">
          <OneShape />
          <EffectList deepest={deepest?.at(0)} />
          {!isLightOnly && feather !== 'fill' && (
            <RampEditor on={on} isAlong={Boolean(direction)} {...bindSheer('ramp')} />
          )}
          <LightSection />
          <ShapeSection automatic={deepest?.at(currentIndex.value)} />
          <PaintSection />
          <PatternFold />
          <MoreFold exportable={usable.length === 1 ? usable[0].target : undefined} />
        </div>
        <OutputSection
          output={output}
          mixed={(['kind', 'scale'] as const).filter((key) =>
            allSettings.value.some((document) => document.output[key] !== output[key]),
          )}
          onChange={(_, changes) => edit((own) => ({ ...own, output: { ...own.output, ...changes } }))}
          targets={targets}
          estimates={estimates}
          isEstimating={usable.length > 0 && !preview}
          remark={[stale.length > 0 && 'Out of date.', isUnapplied && 'Not applied yet.']
            .filter(Boolean)
            .join(' ')}
          aside={
            isUnapplied && (
              <Chip hint="Go back to the settings that are on the canvas" onClick={revert}>
                Revert
              </Chip>
            )
          }
          onApply={() => void applyContour(selected ?? [])}
          onRemove={(results) => void removeFrom(results)}
        >
          <VectorControls
            document={settings.value}
            isMixed={bindShared('bands').isMixed || bindShared('gradients').isMixed}
            estimates={estimates.filter(({ imageOnly }) => !imageOnly)}
            onChange={change}
          />
        </OutputSection>
      </aside>
    </>
  );
}

function OutOfDate({ stale }: { stale: readonly Target[] }): JSX.Element {
  const subject = stale.length === 1 ? stale[0].name : plural(stale.length, 'layer');
  return (
    <div class="toast warning out-of-date" role="alert">
      <p class="lines">
        <b>Out of date.</b> {subject} changed after the gradient was made.
      </p>
      <Button
        title="Make the gradient again for the layer as it is now"
        disabled={Boolean(task.value)}
        onClick={() => void refresh(selection.peek() ?? [])}
      >
        Refresh
      </Button>
    </div>
  );
}

function MoreFold({ exportable }: { exportable: Target | undefined }): JSX.Element {
  return (
    <Fold title="Quality and more">
      <PercentSlider
        label="Quality"
        hint="How finely curves are followed. Finer takes more layers."
        {...bindShared('quality')}
      />
      <div class="row">
        <Chip
          hint="Download the gradient of one selected layer as an SVG file"
          disabled={!exportable}
          onClick={() => exportable && void exportSvg(exportable)}
        >
          Export SVG
        </Chip>
        <Chip hint="Bring every gradient on this page up to date" onClick={() => void refreshPage()}>
          Refresh page
        </Chip>
      </div>
    </Fold>
  );
}
