/** The four corners of rows and columns that follow a shape, which can be moved until the mesh is edited. */
import type { Mesh } from '../../worker/document/mesh';
import type { FollowReport } from '../../worker/engine/engine';
import type { Point } from '../../worker/geometry/matrix';
import type { Session } from './session';

type GridCorners = FollowReport['corners'];

export interface Following {
  rows: number;
  columns: number;
  corners: GridCorners;
}

/** By the mesh as it was laid out, so that they follow undo. */
const followings = new WeakMap<Mesh, Following>();

export function noteFollowing(mesh: Mesh, following: Following): void {
  followings.set(mesh, following);
}

/** Undefined for another layout, and once more than the look has changed. */
export function followingOf(session: Session | undefined): Following | undefined {
  if (!session) return undefined;
  const { fresh, mesh, history } = session;
  return (
    followings.get(mesh.value) ??
    (fresh?.step === history.settled.value ? followings.get(fresh.mesh) : undefined)
  );
}

export const pointsOf = (corners: GridCorners): Point[][] =>
  corners.map((four) => four.map(({ point }) => point));
