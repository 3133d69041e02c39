/** Which of several shapes is in the editor. */
import type { JSX } from 'preact';
import { Menu } from '../../controls/fields';
import { editLayer } from '../convert';
import type { Session } from '../session';
import { usableTargets } from '../sessions';

export function ShapeChooser({ session }: { session: Session }): JSX.Element | null {
  const targets = usableTargets.value;
  const { meshes } = session.history.settled.value;
  if (targets.length < 2 && meshes.length < 2) return null;
  return (
    <div class="section">
      {targets.length > 1 && (
        <Menu
          label="Layer"
          hint="Which of the selected layers to edit. A click on one chooses it too."
          value={session.target.value?.id ?? ''}
          options={Object.fromEntries(targets.map(({ id, name }, i) => [id, `${i + 1}. ${name}`]))}
          onChange={(chosen) => targets.forEach((target) => target.id === chosen && void editLayer(target))}
        />
      )}
      {meshes.length > 1 && (
        <Menu
          label="Mesh"
          hint="Which of the layer’s meshes to edit. A click on one chooses it too."
          value={String(session.active.value)}
          options={Object.fromEntries(meshes.map(({ name }, i) => [i, name ?? `Mesh ${i + 1}`]))}
          onChange={(index) => session.activate(Number(index))}
        />
      )}
    </div>
  );
}
