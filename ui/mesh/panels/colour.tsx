import { useComputed } from '@preact/signals';
import type { JSX } from 'preact';
import { toHex, withAlpha, type Rgba } from '../../../worker/colour/rgba';
import type { ColourVariable, LinkedColour } from '../../../worker/document/variable';
import { isSameColour, recolour, swatchesOf } from '../../../worker/mesh/colours';
import { isPainted } from '../../../worker/mesh/paint';
import { link, sharedVariable } from '../../../worker/mesh/variables';
import { ColourField, Swatch } from '../../controls/colour-field';
import { Chip, Section } from '../../controls/fields';
import {
  colourPicked,
  linkPicked,
  pickedColours,
  pickedVariable,
  selectSameColour,
} from '../editor/colouring';
import type { Editor } from '../editor/editor';
import type { Session } from '../session';
import { replacesThroughout } from '../settings';
import { AdjustFold } from './adjust';

export function Swatches({
  session,
  onPick,
}: {
  session: Session;
  onPick: (colour: Rgba) => void;
}): JSX.Element {
  return (
    <div class="row swatches" role="group" aria-label="The mesh’s colours">
      {swatchesOf(session.settledMesh.value, 9).map((colour, i) => (
        <Swatch key={i} colour={colour} label={`Use ${toHex(colour)}`} onClick={() => onPick(colour)} />
      ))}
    </div>
  );
}

export const ColourSection = ({ editor }: { editor: Editor }): JSX.Element => (
  <>
    <PickedColour editor={editor} />
    <AdjustFold editor={editor} />
  </>
);

function PickedColour({ editor }: { editor: Editor }): JSX.Element | null {
  const { session } = editor;
  // As text, so that dragging a point, which changes no colour, renders nothing.
  const summary = useComputed(() => {
    const colours = pickedColours(editor);
    return JSON.stringify(
      colours.length > 0 && {
        colour: colours[0],
        variable: pickedVariable(editor),
        isMixed: colours.some((other) => !isSameColour(other, colours[0])),
      },
    );
  });
  const shown = JSON.parse(summary.value) as false | (LinkedColour & { isMixed: boolean });
  const hasPaint = isPainted(session.settledMesh.value);
  if (!shown) return hasPaint ? null : <ShapeColour session={session} />;
  const commit = (): void => session.history.commit();
  const set = (colour: Rgba, part: 'rgb' | 'alpha' | 'both', variable?: ColourVariable): void => {
    colourPicked(editor, (old) =>
      part === 'both' ? colour : part === 'rgb' ? withAlpha(colour, old[3]) : withAlpha(old, colour[3]),
    );
    // Paint takes a variable's colour, but cannot follow it.
    linkPicked(editor, { colour, variable: hasPaint ? undefined : variable });
  };
  return (
    <Section title={session.picked.value.corner === undefined ? 'Colour' : 'Colour of one corner'}>
      <ColourField
        value={shown.colour}
        variable={shown.variable}
        layerId={session.target.peek()?.id}
        isMixed={shown.isMixed}
        onChange={set}
        onDone={commit}
      />
      <Swatches
        session={session}
        onPick={(colour) => {
          set(colour, 'both');
          commit();
        }}
      />
      <div class="row">
        <Chip hint="Select every point of this colour (Shift+A)" onClick={() => selectSameColour(editor)}>
          Select same
        </Chip>
        <Chip
          hint="While this is on, a change reaches this colour wherever it is used"
          pressed={replacesThroughout.value}
          onClick={() => (replacesThroughout.value = !replacesThroughout.value)}
        >
          Replace throughout
        </Chip>
      </div>
    </Section>
  );
}

/** A flat shape is recoloured as a whole, with nothing selected. */
function ShapeColour({ session }: { session: Session }): JSX.Element | null {
  const faces = session.faces.value;
  const { colour } = faces[0].corners[0];
  if (faces.some(({ corners }) => corners.some((corner) => !isSameColour(corner.colour, colour))))
    return null;
  return (
    <Section title="Colour of the shape">
      <ColourField
        value={colour}
        variable={sharedVariable(session.settledMesh.value, colour)}
        layerId={session.target.peek()?.id}
        onChange={(chosen, _, variable) =>
          session.show(
            link(
              recolour(session.mesh.peek(), () => chosen),
              { colour: chosen, variable },
            ),
          )
        }
        onDone={() => session.history.commit()}
      />
    </Section>
  );
}
