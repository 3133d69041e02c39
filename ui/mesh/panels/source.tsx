/** Where a mesh comes from: the layer's shape, or a picture. */
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { formatCount } from '../../../worker/limits';
import { chooseFile } from '../../controls/files';
import { Chip, Choice, Fold, Menu, NumberField, PercentSlider, reveal, Row } from '../../controls/fields';
import type { Target } from '../../state/selection';
import { convert, fitReport, layoutFor, takePicture } from '../convert';
import { PICTURE_FILES } from '../files';
import { isFresh } from '../looks';
import type { Session } from '../session';
import { budgetAt, layout, pictureQuality } from '../settings';

const ABOUT = {
  outline: 'Lines that flow with the shape.',
  follow: 'Rows and columns that bend with the shape. Drag their four corners along its outline.',
  grid: 'Straight rows and columns, clipped by the shape.',
  lines: 'The filled regions of a vector become the faces.',
  picture: 'A mesh that is fitted to the layer as it looks.',
};

function Quality({ onDone }: { onDone?: () => void }): JSX.Element {
  const hint = `Up to ${formatCount(budgetAt(pictureQuality.value))} colour samples`;
  return (
    <PercentSlider
      label="Fidelity"
      hint={hint}
      value={pictureQuality.value}
      onChange={(value) => (pictureQuality.value = value)}
      onDone={onDone}
    />
  );
}

/** `onDone` follows each finished change. */
export function LayoutFields({
  target,
  onDone,
}: {
  target: Target | undefined;
  onDone?: () => void;
}): JSX.Element {
  const name = layoutFor(target);
  const { detail, rows, columns } = layout.value;
  const set = (changes: Partial<typeof layout.value>): void =>
    void (layout.value = { ...layout.peek(), ...changes });
  const choose = (changes: Partial<typeof layout.value>): void => {
    set(changes);
    onDone?.();
  };
  return (
    <>
      <Menu
        label="Layout"
        value={name}
        options={{
          outline: 'Outline',
          follow: 'Rows and columns',
          grid: 'Grid',
          lines: 'My lines',
          picture: 'Picture',
        }}
        onChange={(value) => choose({ name: value })}
      />
      <p class="note">{ABOUT[name]}</p>
      {name === 'outline' && (
        <PercentSlider
          label="Detail"
          hint="How many faces there are"
          value={detail}
          onChange={(value) => set({ detail: value })}
          onDone={onDone}
        />
      )}
      {name === 'picture' && <Quality onDone={onDone} />}
      {(name === 'grid' || name === 'follow') && (
        <Row label="Size" hint="Rows by columns">
          <NumberField
            label="Rows"
            value={rows}
            min={1}
            max={100}
            onChange={(value) => choose({ rows: Math.round(value), isSizeChosen: true })}
          />
          ×
          <NumberField
            label="Columns"
            value={columns}
            min={1}
            max={100}
            onChange={(value) => choose({ columns: Math.round(value), isSizeChosen: true })}
          />
        </Row>
      )}
    </>
  );
}

export function LayoutFold({ session, target }: { session: Session; target: Target }): JSX.Element {
  const layOut = (): void => void convert([target], { keepsPalette: true });
  return (
    <Fold title="Layout">
      <LayoutFields target={target} onDone={isFresh(session) ? layOut : undefined} />
      <div class="row">
        <Chip
          hint="Start again from the layer’s own paint. Undo takes that back."
          onClick={() => void convert([target])}
        >
          Convert again
        </Chip>
      </div>
    </Fold>
  );
}

export function PictureFold({ session }: { session: Session }): JSX.Element {
  const [method, setMethod] = useState<Parameters<typeof takePicture>[1]>('fit');
  return (
    <Fold title="From a picture">
      <Choice
        label="Use"
        hint="Sample: read the picture at this mesh’s samples. Fit: find the best colours and resolutions for it. New: make a mesh to suit."
        value={method}
        options={{ sample: 'Sample', fit: 'Fit', remake: 'New' }}
        onChange={setMethod}
      />
      {method !== 'sample' && <Quality />}
      <div class="row">
        <Chip
          hint="Take the layer as it looks without Isoline’s result"
          disabled={!session.target.value}
          onClick={() => void takePicture(session, method)}
        >
          From the layer
        </Chip>
        <Chip
          hint="Take a PNG, JPEG, WebP or GIF file"
          onClick={() => chooseFile(PICTURE_FILES, (file) => void takePicture(session, method, file))}
        >
          From a file…
        </Chip>
      </div>
    </Fold>
  );
}

export function FitReport({ session }: { session: Session }): JSX.Element | null {
  const report = fitReport.value;
  return report?.step === session.history.settled.value ? (
    <p ref={reveal} class="section note" aria-label="Fit report">
      {report.text}
    </p>
  ) : null;
}
