import type { JSX } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import { parseTypedNumber } from '../../worker/document/typed-number';
import { Chip, Choice, Row, Section, TextField } from '../controls/fields';
import { OutputSection } from '../controls/output-section';
import { Picture, useSize } from '../controls/picture';
import { Problems } from '../controls/problems';
import { Status } from '../controls/status';
import { removeFrom } from '../state/apply';
import { selection } from '../state/selection';
import { RampEditor } from './ramp-editor';
import { applyContour, change, settings } from './state';
import { usePreview } from './use-preview';

export function ContourTab(): JSX.Element {
  const stage = useRef<HTMLElement>(null);
  const targets = selection.value;
  const document = settings.value;
  const usable = useMemo(() => targets?.filter((target) => !target.problem) ?? [], [targets]);
  const preview = usePreview(usable, document, useSize(stage));
  const reported = preview?.reports.map((report, i) => ({ ...report, target: usable[i] })) ?? [];
  const estimates = reported.flatMap((report) =>
    report.problem === undefined ? [{ ...report, imageOnly: report.target.imageOnly }] : [],
  );
  const problems = [
    ...(targets ?? []),
    ...reported.map(({ target, problem }) => ({ ...target, problem })),
  ].filter(({ problem }) => problem);

  return (
    <>
      <main class="stage" ref={stage}>
        <Picture picture={preview?.picture} label="Preview" />
        {targets && <Problems targets={targets} problems={problems} />}
        <Status />
      </main>
      <aside>
        <div class="scroller">
          <RampEditor ramp={document.ramp} onChange={(ramp) => change({ ramp })} />
          <Section title="Shape">
            <DepthField automatic={estimates.at(0)?.depth} />
            <Choice
              label="Corners"
              hint="How the colour turns round the shape’s inner corners"
              value={document.corners}
              options={{ round: 'Round', mitre: 'Mitred' }}
              onChange={(corners) => change({ corners })}
            />
          </Section>
        </div>
        <OutputSection
          output={document.output}
          onChange={(output) => change({ output })}
          targets={targets ?? []}
          estimates={estimates}
          onApply={() => void applyContour(targets ?? [])}
          onRemove={(results) => void removeFrom(results)}
        />
      </aside>
    </>
  );
}

const MIN_DEPTH = 0.01;

function DepthField({ automatic = 10 }: { automatic: number | undefined }): JSX.Element {
  const { depth } = settings.value;
  const shown = depth === 'auto' ? Number(automatic.toPrecision(3)) : depth;
  const set = (value: number | undefined): void => {
    if (value !== undefined && value > 0) change({ depth: Math.max(MIN_DEPTH, value) });
  };
  const hint = 'How far in the ramp ends. Auto is the deepest point.';
  return (
    <Row label="Depth" hint={hint}>
      <TextField
        label="Depth"
        hint={hint}
        value={depth === 'auto' ? '' : `${Number(depth.toFixed(2))} px`}
        placeholder={`${shown} px`}
        onChange={(text) =>
          /^\s*(auto)?\s*$/i.test(text) ? change({ depth: 'auto' }) : set(parseTypedNumber(text))
        }
        onStep={(steps) => set(Math.round(shown) + steps)}
      />
      <Chip
        hint={hint}
        pressed={depth === 'auto'}
        onClick={() => change({ depth: depth === 'auto' ? Math.max(MIN_DEPTH, shown) : 'auto' })}
      >
        Auto
      </Chip>
    </Row>
  );
}
