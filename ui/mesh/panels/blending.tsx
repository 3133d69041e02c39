import type { JSX } from 'preact';
import { TRAITS } from '../../../worker/document/interpolants';
import type { Interpolant } from '../../../worker/document/mesh';
import { LIMITS } from '../../../worker/limits';
import { resetLevel } from '../../../worker/mesh/details';
import { Chip, Choice, Fold, Menu, PercentSlider, Section, Tick } from '../../controls/fields';
import { plural } from '../../state/notices';
import { deletePicked } from '../editor/commands';
import type { Session } from '../session';
import { snaps, softRadius, toolName } from '../settings';

const LEVELS = Object.fromEntries(
  Array.from({ length: LIMITS.detailLevels + 1 }, (_, level) => [level, String(level)]),
);
const METHODS = Object.fromEntries(
  Object.entries(TRAITS).map(([name, { label }]) => [name, label]),
) as Record<Interpolant, string>;

export function BlendingFold({ session }: { session: Session }): JSX.Element {
  const { blending, faces } = session.settledMesh.value;
  const { interpolant, space, quadGeometry, quadColour, gradients } = blending;
  const { settings, showsPaint } = TRAITS[interpolant];
  const set = (changes: Partial<typeof blending>): void => session.editBlending(changes);
  return (
    <Fold title="Blending">
      <Menu
        label="Method"
        hint="How colour fills the faces. Switching loses nothing; Compare shows them all."
        value={interpolant}
        options={METHODS}
        onChange={(value) => set({ interpolant: value })}
      />
      {!showsPaint && faces.some(({ grid }) => grid) && (
        <p class="note">The paint is kept, and shows with Quads.</p>
      )}
      {settings.includes('quadGeometry') && (
        <Menu
          label="Shape"
          hint="How a quad’s inside follows its edges"
          value={quadGeometry}
          options={{ coons: 'Coons', ferguson: 'Ferguson', tensor: 'Tensor', gregory: 'Gregory' }}
          onChange={(value) => set({ quadGeometry: value })}
        />
      )}
      {settings.includes('quadColour') && (
        <Menu
          label="Colour"
          hint="Smooth flows across edges; Eased lingers at each point"
          value={quadColour}
          disabled={quadGeometry === 'gregory'}
          options={{ smooth: 'Smooth', linear: 'Linear', eased: 'Eased' }}
          onChange={(value) => set({ quadColour: value })}
        />
      )}
      {settings.includes('gradients') && (
        <Menu
          label="Edges"
          hint="Fitted is smooth at points too, but moves the edges a little"
          value={gradients}
          options={{ handles: 'Keep handles', fitted: 'Fitted gradient' }}
          onChange={(value) => set({ gradients: value })}
        />
      )}
      <Menu
        label="Space"
        hint="The colour space that points blend in"
        value={space}
        options={{ srgb: 'sRGB', linear: 'Linear RGB', oklab: 'OKLab', cielab: 'CIELAB' }}
        onChange={(value) => set({ space: value })}
      />
    </Fold>
  );
}

export function LevelSection({ session }: { session: Session }): JSX.Element | null {
  const { blending, details } = session.settledMesh.value;
  if (!TRAITS[blending.interpolant].showsLevels) return null;
  const level = session.level.value;
  const edits = details.filter((detail) => detail.level === level).length;
  const showLevel = (chosen: string): void => {
    toolName.value = 'select';
    session.showLevel(Number(chosen));
  };
  return (
    <Section title="Detail" tools={level > 0 && <span class="note">{plural(edits, 'edit')}</span>}>
      <Choice
        label="Level"
        hint="Each level has twice the points of the last. Detail follows when a coarser level changes. (0 to 5)"
        value={String(level)}
        options={LEVELS}
        onChange={showLevel}
      />
      {level > 0 && (
        <>
          <Choice
            label="Colours"
            hint="Blend over: the coarser colour still shows between edits. Replace: it does not."
            value={blending.detailColour}
            options={{ blend: 'Blend over', replace: 'Replace' }}
            onChange={(detailColour) => session.editBlending({ detailColour })}
          />
          {blending.detailColour === 'blend' && <Peak session={session} />}
          <div class="row">
            <Chip
              hint="Take back the edits of the selected points (Delete)"
              disabled={session.picked.value.addresses.length === 0}
              onClick={() => deletePicked(session)}
            >
              Reset points
            </Chip>
            <Chip
              hint="Take back every edit of this level"
              disabled={edits === 0}
              onClick={() => session.edit((mesh) => resetLevel(mesh, level))}
            >
              Reset level
            </Chip>
          </div>
        </>
      )}
    </Section>
  );
}

function Peak({ session }: { session: Session }): JSX.Element {
  return (
    <PercentSlider
      label="Peak"
      hint="How pointed a spot of colour is"
      value={session.blending.value.peak}
      onChange={(peak) => session.setBlending({ peak })}
      onDone={() => session.history.commit()}
    />
  );
}

export function MovingFold(): JSX.Element {
  return (
    <Fold title="Moving points">
      <PercentSlider
        label="Falloff"
        hint="Points this near, as a share of the mesh, follow a drag softly"
        value={softRadius.value}
        onChange={(value) => (softRadius.value = value)}
      />
      <Tick
        label="Snap to other points"
        hint="Hold Ctrl to drag without snapping"
        value={snaps.value}
        onChange={(value) => (snaps.value = value)}
      />
    </Fold>
  );
}
