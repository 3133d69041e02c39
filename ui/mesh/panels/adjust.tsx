import type { JSX } from 'preact';
import { adjuster, isNeutral, type Adjustment } from '../../../worker/colour/adjust';
import { hex, type Rgba } from '../../../worker/colour/rgba';
import type { Mesh } from '../../../worker/document/mesh';
import { ColourField } from '../../controls/colour-field';
import { Chip, Fold, PercentSlider, Slider } from '../../controls/fields';
import { adjustPicked, pickedColours } from '../editor/colouring';
import type { Editor } from '../editor/editor';

const NEUTRAL: Adjustment = { hue: 0, saturation: 0, lightness: 0, tint: 0, tintColour: hex('#ff8a3d') };

/** The sliders act on the mesh as they found it, so that going back to 0 loses nothing. */
interface Adjusting {
  start: Mesh;
  shown: Rgba[];
  selection: string;
  adjustment: Adjustment;
}

/** By the mesh that it made, so that the sliders follow undo, and start afresh after any other edit. */
const adjustings = new WeakMap<Mesh, Adjusting>();

export const AdjustFold = ({ editor }: { editor: Editor }): JSX.Element => (
  <Fold title="Adjust colours">
    <Sliders editor={editor} />
  </Fold>
);

function Sliders({ editor }: { editor: Editor }): JSX.Element {
  const { session } = editor;
  const picked = session.picked.value;
  const selection = JSON.stringify(picked);
  const adjustingOf = (mesh: Mesh): Adjusting | undefined =>
    adjustings.get(mesh)?.selection === selection ? adjustings.get(mesh) : undefined;
  const now = adjustingOf(session.mesh.value)?.adjustment ?? NEUTRAL;
  const commit = (): void => session.history.commit();
  const set = (changes: Partial<Adjustment>): void => {
    const mesh = session.mesh.peek();
    const before = adjustingOf(mesh) ?? {
      start: mesh,
      shown: pickedColours(editor),
      selection,
      adjustment: NEUTRAL,
    };
    const { start, shown } = before;
    const adjustment = { ...before.adjustment, ...changes };
    if (isNeutral(adjustment)) return session.show(start);
    const adjusted = adjustPicked(start, picked, shown, adjuster(adjustment));
    adjustings.set(adjusted, { ...before, adjustment });
    session.show(adjusted);
  };
  const signed = (name: 'saturation' | 'lightness', label: string): JSX.Element => (
    <Slider
      label={label}
      value={Math.round(100 * now[name])}
      min={-100}
      max={100}
      unit="%"
      onChange={(percent) => set({ [name]: percent / 100 })}
      onDone={commit}
    />
  );
  const { points, edges, faces, addresses } = picked;
  const scope =
    faces.length > 0
      ? 'The selected faces'
      : points.length + edges.length + addresses.length > 0
        ? 'The selected points'
        : 'The whole mesh';
  return (
    <>
      <Slider
        label="Hue"
        value={now.hue}
        min={-180}
        max={180}
        unit="°"
        onChange={(hue) => set({ hue })}
        onDone={commit}
      />
      {signed('saturation', 'Saturation')}
      {signed('lightness', 'Lightness')}
      <PercentSlider
        label="Tint"
        hint="Toward one colour, keeping light and dark"
        value={now.tint}
        onChange={(tint) => set({ tint })}
        onDone={commit}
      />
      {now.tint > 0 && (
        <ColourField value={now.tintColour} onChange={(tintColour) => set({ tintColour })} onDone={commit} />
      )}
      <div class="row spread">
        <span class="note">{scope}</span>
        <Chip
          hint="Take the adjustment back"
          disabled={isNeutral(now)}
          onClick={() => {
            set(NEUTRAL);
            commit();
          }}
        >
          Reset
        </Chip>
      </div>
    </>
  );
}
