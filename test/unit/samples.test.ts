import { expect, test } from 'vitest';
import { readDocument, writeDocument } from '../../worker/document/document';
import { sampleDocument } from '../../worker/samples/samples';
import { surfaceOf } from '../../worker/surface/create-surface';

test.each(['Fruit', 'Word', 'Leaf', 'Pentagon', 'Concave pair', 'Small hexagon', 'High valence'])(
  'the %s sample is valid, has no folds, and keeps its proportions on a wide layer',
  (name) => {
    for (const mesh of readDocument(writeDocument(sampleDocument(name, { width: 960, height: 120 })))
      .meshes) {
      expect(surfaceOf(mesh, 1).foldedFaces()).toEqual([]);
      expect(mesh.placement).toEqual([0.5, 0, 0, 0.5, 420, 0]);
    }
  },
);
