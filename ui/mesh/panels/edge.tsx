import type { JSX } from 'preact';
import { traitsOf } from '../../../worker/document/interpolants';
import { CREASE, type Edge, type Mesh } from '../../../worker/document/mesh';
import { NONE } from '../../../worker/geometry/half-edges';
import { mapCorners, softenEdges } from '../../../worker/mesh/colours';
import { addLine, removeLine } from '../../../worker/mesh/grid-lines';
import { editEdges } from '../../../worker/mesh/move';
import { isPainted } from '../../../worker/mesh/paint';
import { cornerAt, isCut } from '../../../worker/mesh/queries';
import { MIDPOINT_REACH } from '../../../worker/mesh/slopes';
import { stitch } from '../../../worker/mesh/stitch';
import { topologyOf } from '../../../worker/mesh/topology';
import { Chip, Choice, Section, Slider } from '../../controls/fields';
import { addStructure } from '../editor/add-structure';
import { deletePicked, rework } from '../editor/commands';
import { midpointOf, withMidpoints } from '../editor/midpoints';
import type { Session } from '../session';

type Kind = 'smooth' | 'crease' | 'hard';

function kindOf(mesh: Mesh, index: number): Kind {
  const { isHard, sharpness } = mesh.edges[index];
  return isHard || (!isPainted(mesh) && isCut(mesh, topologyOf(mesh).sideOf[index]))
    ? 'hard'
    : sharpness
      ? 'crease'
      : 'smooth';
}

function withKind(mesh: Mesh, indices: readonly number[], kind: Kind): Mesh {
  if (kind === 'hard') return editEdges(mesh, indices, (edge) => ({ ...edge, isHard: true }));
  const { faceOf, sideOf } = topologyOf(mesh);
  const joined = editEdges(softenEdges(mesh, indices), indices, ({ sharpness: _, ...edge }) =>
    kind === 'crease' ? { ...edge, sharpness: CREASE } : edge,
  );
  return stitch(
    joined,
    indices.map((index) => faceOf[sideOf[index]]),
  );
}

export function EdgeSection({ session }: { session: Session }): JSX.Element | null {
  const indices = session.pickedEdges();
  if (indices.length === 0) return null;
  const mesh = session.mesh.value;
  const topology = topologyOf(mesh);
  const [first] = indices;
  if (first >= mesh.edges.length) return null;
  const { showsRibbons, showsSpread } = traitsOf(mesh);
  const showsCreases = traitsOf(mesh).showsCreases(mesh.blending);
  const kind = kindOf(mesh, first);
  const commit = (): void => session.history.commit();
  const set = (changes: Partial<Edge>): void =>
    session.show(editEdges(mesh, indices, (edge) => ({ ...edge, ...changes })));
  const halvesOn = (side: 0 | 1): number[] =>
    indices
      .map((index) => (side === 0 ? topology.sideOf[index] : topology.twinOf[topology.sideOf[index]]))
      .filter((half) => half !== NONE);
  const midpointSlider = (side: 0 | 1): JSX.Element | false =>
    halvesOn(side).length > 0 && (
      <Slider
        label={`Midpoint ${'AB'[side]}`}
        hint="Where along the edge the colour on this side is half way. Its diamond on the stage does the same."
        value={Math.round(100 * midpointOf(mesh, halvesOn(side)[0]))}
        min={Math.ceil(50 - 100 * MIDPOINT_REACH)}
        max={Math.floor(50 + 100 * MIDPOINT_REACH)}
        unit="%"
        onChange={(percent) => session.show(withMidpoints(mesh, halvesOn(side), percent / 100))}
        onDone={commit}
      />
    );
  const spreadSlider = (side: 0 | 1): JSX.Element | null => {
    const halves = halvesOn(side);
    const corners = new Set(halves.flatMap((half) => [half, topology.next(half)]));
    const setSpread = (spread: number): void =>
      session.show(mapCorners(mesh, (corner, half) => (corners.has(half) ? { ...corner, spread } : corner)));
    const hint = 'How far the colour on this side of the edge reaches into its face';
    return halves.length > 0 ? (
      <Slider
        label={`Spread ${'AB'[side]}`}
        hint={hint}
        value={cornerAt(mesh, halves[0]).spread ?? 1}
        min={0.1}
        max={1.8}
        step={0.05}
        onChange={setSpread}
        onDone={commit}
      />
    ) : null;
  };
  return (
    <Section title={indices.length > 1 ? `${indices.length} edges` : 'Edge'}>
      <Choice
        label="Across"
        hint="Smooth: colour flows over it. Crease: colour meets at a ridge. Hard: each side has its own colour or paint."
        value={kind}
        options={{ smooth: 'Smooth', crease: 'Crease', hard: 'Hard' }}
        onChange={(chosen) => session.edit((now) => withKind(now, indices, chosen))}
      />
      {kind === 'crease' && showsCreases === 'graded' && (
        <Slider
          label="Sharpness"
          value={mesh.edges[first].sharpness ?? 0}
          min={0.25}
          max={CREASE}
          step={0.25}
          onChange={(sharpness) => set({ sharpness })}
          onDone={commit}
        />
      )}
      {kind === 'crease' && showsCreases === 'never' && (
        <p class="note">This interpolant shows no creases.</p>
      )}
      {kind !== 'crease' && showsRibbons && (
        <Slider
          label="Ribbon"
          hint="Ribbon scale: how far the edge’s colour reaches to both sides"
          value={mesh.edges[first].ribbon ?? 1}
          min={0}
          max={3}
          step={0.05}
          onChange={(ribbon) => set({ ribbon })}
          onDone={commit}
        />
      )}
      {kind === 'hard' && !isPainted(mesh) && [midpointSlider(0), midpointSlider(1)]}
      {kind === 'hard' && showsSpread && [spreadSlider(0), spreadSlider(1)]}
      {session.picked.value.edges.length === 1 && (
        <div class="row">
          <Chip
            hint="Add a row or column across the middle of this edge (R)"
            onClick={() =>
              void addStructure(session, (now) => (now === mesh ? addLine(now, first, 0.5) : undefined))
            }
          >
            Add line
          </Chip>
          <Chip
            hint="Remove the row or column that this edge is part of"
            onClick={() => rework(session, (now) => removeLine(now, first))}
          >
            Remove line
          </Chip>
          <Chip hint="Merge the two faces beside this edge (Delete)" onClick={() => deletePicked(session)}>
            Dissolve
          </Chip>
        </div>
      )}
    </Section>
  );
}
