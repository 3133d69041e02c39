import { batch } from '@preact/signals';
import type { Rgba } from '../../worker/colour/rgba';
import type { Mesh, Shading } from '../../worker/document/mesh';
import { IDENTITY } from '../../worker/geometry/matrix';
import { isSameColour } from '../../worker/mesh/colours';
import { coloursIn, mainColours } from '../../worker/mesh/main-colours';
import { kindsOf, meanColourOf, sharesOf } from '../../worker/mesh/palette-shares';
import { changed } from '../../worker/mesh/topology';
import { withEngine } from '../bridge/engine';
import { tell } from '../state/notices';
import { afterTasks, runTask } from '../state/tasks';
import { convertRest } from './convert';
import { inOneTurn } from '../state/history';
import type { Session } from './session';
import { selectedSessions } from './sessions';
import { looksActOnAll } from './settings';
import { spreads, type Spread } from './spreads';

/** The first puts a palette's light end where the light first comes from. In shadow it would look soiled. */
let seed = 0;
/** Kept while the strength is 0, when the mesh has no shading to hold it. */
let lastLight: Shading = { angle: 315, strength: 0 };

export const lightOf = ({ shading }: Mesh): Shading => shading ?? { ...lastLight, strength: 0 };

export const isFresh = (session: Session): boolean => session.fresh?.step === session.history.settled.value;

const sessionsInScope = (current: Session): readonly Session[] =>
  looksActOnAll.peek() ? selectedSessions.peek() : [current];

interface Shape {
  session: Session;
  index: number;
  mesh: Mesh;
}

/** The meshes that a look acts on. */
function meshesInScope(current: Session): Shape[] {
  return sessionsInScope(current)
    .flatMap((session) =>
      session.history.present.peek().meshes.map((mesh, index) => ({ session, index, mesh })),
    )
    .filter(({ index }) => looksActOnAll.peek() || index === current.active.peek());
}

function inOneStep(sessions: readonly Session[], change: () => void): void {
  inOneTurn(() => {
    const fresh = sessions.filter(isFresh);
    change();
    for (const { history } of sessions) history.commit();
    for (const session of fresh) if (session.fresh) session.fresh.step = session.history.settled.peek();
  });
}

/** Ends a gesture as one undo step. Selected layers that have no mesh yet get one, and then `change` too. */
export async function commitLook(current: Session, change: () => void): Promise<void> {
  if (looksActOnAll.peek()) await convertRest();
  inOneStep(sessionsInScope(current), change);
}

/** Once a mesh has several colours, only its layer's paint still tells which shapes were meant to match. */
function ownColourOf({ session, mesh }: Shape): Rgba {
  const [first, ...others] = coloursIn(mesh);
  const isAlone = session.history.present.peek().meshes.length === 1;
  const paint = isAlone ? session.target.peek()?.paints?.fill : undefined;
  const isFlat = others.every((colour) => isSameColour(colour, first));
  return spreads.get(mesh.faces)?.ownColour ?? (paint && !isFlat ? paint.colour : meanColourOf(mesh));
}

/** So that lines do not pile up from one palette to the next. */
function withoutAddedLines(mesh: Mesh): Mesh {
  const { before, after } = spreads.get(mesh.faces) ?? {};
  if (!before || after?.vertices !== mesh.vertices || after.edges !== mesh.edges) return mesh;
  const { vertices, edges, faces, layout } = before;
  return changed(mesh, { vertices, edges, faces, layout });
}

type Plan = Pick<Spread, 'palette' | 'colours'> | undefined;

/** `plansFor` has the colours for each shape, or none to leave it. */
async function spread(
  current: Session,
  plansFor: (meshes: Mesh[], ownColours: Rgba[]) => Plan[],
): Promise<void> {
  await afterTasks();
  if (looksActOnAll.peek()) await convertRest();
  await runTask('Colouring', async () => {
    const shapes = meshesInScope(current);
    const ownColours = shapes.map(ownColourOf);
    const [kinds, plans] = [
      kindsOf(ownColours),
      plansFor(
        shapes.map(({ mesh }) => mesh),
        ownColours,
      ),
    ];
    const jobs = shapes.flatMap((shape, i) => {
      const plan = plans[i];
      return plan
        ? [
            {
              ...shape,
              ...plan,
              kind: kinds[i],
              ownColour: ownColours[i],
              before: withoutAddedLines(shape.mesh),
            },
          ]
        : [];
    });
    if (jobs.length === 0)
      return tell('There is only one colour to shuffle. Pick a palette, or colour some points.');
    const wanted = jobs.map(({ session, before, kind, colours }) => ({
      mesh: before,
      transform: (jobs.length > 1 && session.target.peek()?.transform) || IDENTITY,
      kind,
      colours,
    }));
    const coloured = await withEngine((engine) => engine.meshLook.spreadPalette(wanted, seed));
    if (jobs.some(({ session, index, mesh }) => session.history.present.peek().meshes[index] !== mesh))
      throw new Error('The mesh was changed while it was being coloured. Pick the palette again.');
    inOneStep([...new Set(jobs.map(({ session }) => session))], () =>
      jobs.forEach(({ session, index, mesh, palette, colours, ownColour, before }, i) => {
        const after = { ...coloured[i], placement: mesh.placement, clip: mesh.clip };
        const alike = wanted.filter(({ kind }, k) => k !== i && kind === wanted[i].kind);
        const run = { shapes: [wanted[i], ...alike], seed };
        spreads.set(after.faces, { palette, colours, ownColour, before, after, run });
        session.show(after, index);
      }),
    );
  });
}

export const applyPalette = (current: Session, palette: readonly Rgba[]): Promise<void> =>
  spread(current, (_, ownColours) => sharesOf(palette, ownColours).map((colours) => ({ palette, colours })));

/** Lays the colours that are there in another way. Shapes that were of one colour do so together. */
export function shuffle(current: Session): Promise<void> {
  seed++;
  return spread(current, (meshes, ownColours) => {
    const kinds = kindsOf(ownColours);
    const plans = new Map(
      [...new Set(kinds)].map((kind): [number, Plan] => {
        const own = meshes.filter((_, i) => kinds[i] === kind);
        const [known, ...others] = own.map(({ faces }) => spreads.get(faces));
        if (known && others.every((other) => other?.colours.join() === known.colours.join()))
          return [kind, { palette: known.palette, colours: known.colours }];
        const colours = mainColours(own.flatMap(coloursIn));
        return [kind, colours.length > 1 ? { colours } : undefined];
      }),
    );
    return kinds.map((kind) => plans.get(kind));
  });
}

/** Part of a gesture. All the shapes are lit alike. */
export function setLight(current: Session, changes: Partial<Shading> = {}): void {
  const { material, ...rest } = { ...lightOf(current.mesh.peek()), ...changes };
  lastLight = material && material !== 'matte' ? { ...rest, material } : rest;
  const shading = lastLight.strength > 0 ? lastLight : undefined;
  batch(() => {
    for (const { session, index, mesh } of meshesInScope(current))
      if (JSON.stringify(mesh.shading) !== JSON.stringify(shading))
        session.show(changed(mesh, { shading }), index);
  });
}

/** Part of a gesture. */
export function setGrain(current: Session, grain = current.grain.peek()): void {
  batch(() => {
    for (const { history } of sessionsInScope(current))
      if (history.present.peek().grain !== grain) history.show({ ...history.present.peek(), grain });
  });
}
