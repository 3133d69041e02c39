import type { Mesh } from '../../../worker/document/mesh';
import { Rim } from '../../../worker/mesh/rim';
import type { Editor } from '../editor/editor';
import type { Pointer } from './tool';

/** Returns a way to show a drag's edits with the mesh's rim kept on the layer's outline, unless Alt frees it. */
export function holdingRim({ session, marks }: Editor): (edited: Mesh, pointer: Pointer) => void {
  const rim = new Rim(session.mesh.peek());
  return (edited, { alt }) => {
    const mesh = alt ? edited : rim.hold(edited);
    marks.value = { ...marks.peek(), isHeld: mesh !== edited };
    session.show(mesh);
  };
}
