import type { JSX } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import { staysInFill } from '../../worker/document/contour';
import { Chip, Fold, PercentSlider } from '../controls/fields';
import { OneShape } from '../controls/one-shape';
import { OutputSection } from '../controls/output-section';
import { Picture, useSize } from '../controls/picture';
import { Problems } from '../controls/problems';
import { Status } from '../controls/status';
import { refreshPage } from '../refresh-page';
import { removeFrom } from '../state/apply';
import { selection } from '../state/selection';
import { applyContour, exportSvg, isStale, refresh } from './actions';
import './contour.css';
import { RampEditor } from './ramp-editor';
import { EffectFolds, ShapeSection } from './shape-sections';
import { underSettings } from './shapes';
import { StageControls } from './stage-controls';
import { change, look, settings } from './state';
import { usePreview } from './use-preview';
import { VectorControls } from './vector-controls';

export function ContourTab(): JSX.Element {
  const stage = useRef<HTMLElement>(null);
  const selected = selection.value;
  const document = settings.value;
  const targets = useMemo(
    () => selected?.map((target) => underSettings(target, document)) ?? [],
    [selected, document.on, staysInFill(document)],
  );
  const usable = useMemo(() => targets.filter((target) => !target.problem), [targets]);
  const preview = usePreview(usable, document, look.value, useSize(stage));
  const reported = preview?.reports.map((report, i) => ({ ...report, target: usable[i] })) ?? [];
  const estimates = reported.flatMap((report) =>
    report.problem === undefined ? [{ ...report, imageOnly: report.target.imageOnly }] : [],
  );
  const problems = [...targets, ...reported.map(({ target, problem }) => ({ ...target, problem }))].filter(
    ({ problem }) => problem,
  );
  const hasStale = targets.some(isStale);

  return (
    <>
      <main class="stage" ref={stage}>
        <Picture picture={preview?.picture} label="Preview" />
        {estimates.length > 0 && <StageControls transform={usable[0].transform} />}
        {selected && <Problems targets={targets} problems={problems} />}
        <Status />
      </main>
      <aside>
        <div class="scroller">
          <OneShape />
          <RampEditor on={document.on} ramp={document.ramp} onChange={(ramp) => change({ ramp })} />
          <ShapeSection automatic={estimates.at(0)?.deepest} />
          <EffectFolds />
          <Fold title="Quality and more">
            <PercentSlider
              label="Quality"
              hint="How finely curves are followed. Finer takes more layers."
              value={document.quality}
              onChange={(quality) => change({ quality })}
            />
            <div class="row">
              <Chip
                hint="Download the gradient of one selected layer as an SVG file"
                disabled={usable.length !== 1}
                onClick={() => void exportSvg(usable[0])}
              >
                Export SVG
              </Chip>
              <Chip hint="Bring every gradient on this page up to date" onClick={() => void refreshPage()}>
                Refresh page
              </Chip>
            </div>
          </Fold>
        </div>
        <OutputSection
          output={document.output}
          onChange={(output) => change({ output })}
          targets={targets}
          estimates={estimates}
          isEstimating={usable.length > 0 && !preview}
          remark={hasStale ? 'Out of date.' : ''}
          aside={
            hasStale && (
              <Chip
                hint="Make the gradient again for the layer as it is now"
                onClick={() => void refresh(selected ?? [])}
              >
                Refresh
              </Chip>
            )
          }
          onApply={() => void applyContour(selected ?? [])}
          onRemove={(results) => void removeFrom(results)}
        >
          <VectorControls
            document={document}
            estimates={estimates.filter(({ imageOnly }) => !imageOnly)}
            onChange={change}
          />
        </OutputSection>
      </aside>
    </>
  );
}
