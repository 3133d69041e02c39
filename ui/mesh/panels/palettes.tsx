import { IconMinusSmall24, IconPlusSmall24 } from '@create-figma-plugin/ui';
import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { mixRgba, toHex, withAlpha } from '../../../worker/colour/rgba';
import { PALETTES } from '../../../worker/mesh/looks';
import { coloursIn, MAX_PALETTE } from '../../../worker/mesh/main-colours';
import { ColourField, Swatch } from '../../controls/colour-field';
import { Chip, ToolButton } from '../../controls/fields';
import { announce, notice, reportError } from '../../state/notices';
import { applyPalette } from '../looks';
import { paletteOf } from '../spreads';
import {
  ownPalettes,
  paletteFrom,
  recallPalettes,
  replacePalette,
  selectionColours,
  textOf,
  type Palette,
} from '../own-palettes';
import type { Session } from '../session';

export function Palettes({ session }: { session: Session }): JSX.Element {
  useEffect(() => void recallPalettes(), []);
  const [edited, setEdited] = useState<Palette | undefined>(undefined);
  const present = paletteOf(session.faces.value);
  const choose = (palette: Palette, isOwn: boolean): void => {
    setEdited(isOwn ? palette : undefined);
    void applyPalette(session, palette);
  };
  const keep = (palette: Palette, old?: Palette): void => {
    replacePalette(old, palette);
    choose(palette, true);
  };
  const add = (find: () => Promise<Palette> | Palette): void =>
    void Promise.resolve().then(find).then(keep).catch(reportError);
  const remove = (palette: Palette): void => {
    replacePalette(palette, undefined);
    setEdited(undefined);
    const run = (): void => {
      replacePalette(undefined, palette);
      notice.value = undefined;
    };
    announce({ tone: 'warning', lines: ['Deleted the palette.'], action: { label: 'Restore', run } });
  };
  const button = (name: string, palette: Palette, isOwn: boolean): JSX.Element => (
    <button
      key={name}
      class="swatch round"
      aria-label={name}
      title={name}
      aria-pressed={present !== undefined && textOf(present) === textOf(palette)}
      style={{ '--paint': `linear-gradient(135deg,${palette.map(toHex).join()})` }}
      onClick={() => choose(palette, isOwn)}
    />
  );
  return (
    <>
      <div class="presets">
        {Object.entries(PALETTES).map(([name, palette]) => button(name, palette, false))}
      </div>
      {ownPalettes.value.length > 0 && (
        <div class="own-palettes">
          {ownPalettes.value.map((palette, i) => button(`My palette ${i + 1}`, palette, true))}
        </div>
      )}
      <div class="row">
        <Chip
          hint="Make a palette of your own, starting from the mesh’s colours"
          onClick={() => add(() => present ?? paletteFrom(coloursIn(session.mesh.peek())))}
        >
          New palette
        </Chip>
        <Chip
          hint="Make a palette of the selected layers’ own colours"
          disabled={!session.target.value}
          onClick={() => add(async () => paletteFrom(await selectionColours()))}
        >
          From selection
        </Chip>
      </div>
      {edited && (
        <PaletteEditor
          palette={edited}
          onChange={(palette) => keep(palette, edited)}
          onDelete={() => remove(edited)}
        />
      )}
    </>
  );
}

interface EditorProps {
  palette: Palette;
  /** At the end of a gesture. */
  onChange: (palette: Palette) => void;
  onDelete: () => void;
}

function PaletteEditor({ palette, onChange, onDelete }: EditorProps): JSX.Element {
  const [chosen, setChosen] = useState(0);
  // A typed colour is changed and done in one turn, before any state could be read back.
  const draft = useRef<Palette | undefined>(undefined);
  const [, redraw] = useState({});
  const colours = draft.current ?? palette;
  const at = Math.min(chosen, colours.length - 1);
  const insert = (): void => {
    const after = Math.min(at + 1, colours.length - 1);
    setChosen(after);
    onChange(colours.toSpliced(after, 0, mixRgba(colours[after - 1], colours[after], 0.5)));
  };
  return (
    <div class="stack" role="group" aria-label="My palette">
      <div class="own-palettes swatches">
        {colours.map((colour, i) => (
          <Swatch
            key={i}
            colour={colour}
            label={`Palette colour ${i + 1}`}
            pressed={i === at}
            onClick={() => setChosen(i)}
          />
        ))}
      </div>
      <ColourField
        value={colours[at]}
        onChange={(colour) => {
          draft.current = colours.with(at, withAlpha(colour, 1));
          redraw({});
        }}
        onDone={() => {
          if (draft.current) onChange(draft.current);
          draft.current = undefined;
        }}
      />
      <div class="row">
        <ToolButton label="Add a colour" disabled={colours.length >= MAX_PALETTE} onClick={insert}>
          <IconPlusSmall24 />
        </ToolButton>
        <ToolButton
          label="Remove this colour"
          disabled={colours.length <= 2}
          onClick={() => onChange(colours.toSpliced(at, 1))}
        >
          <IconMinusSmall24 />
        </ToolButton>
        <Chip hint="The mesh keeps its colours" onClick={onDelete}>
          Delete palette
        </Chip>
      </div>
    </div>
  );
}
