import { batch, computed, signal, type Signal } from '@preact/signals';
import { readDocument, writeDocument } from '../../worker/document/document';
import { traitsOf } from '../../worker/document/interpolants';
import { edgeKey, type Address, type Mesh, type MeshDocument } from '../../worker/document/mesh';
import { followLayer } from '../../worker/mesh/follow-layer';
import { onLayer } from '../../worker/mesh/on-layer';
import { changed, topologyOf } from '../../worker/mesh/topology';
import type { Target } from '../state/selection';
import { History } from '../state/history';

/** What is selected in the mesh, by id, so that it outlasts edits. */
export interface Picked {
  points: readonly number[];
  /** By `edgeKey`. */
  edges: readonly number[];
  faces: readonly number[];
  /** Points of the level that is shown. */
  addresses: readonly Address[];
  /** Of a single point: the one corner to colour, as a face's id, or at a finer level as a sector. */
  corner?: number;
}

const NOTHING: Picked = { points: [], edges: [], faces: [], addresses: [] };

/** Reading puts the fields in one order, so equal documents have equal texts. */
const textOf = (document: MeshDocument): string => writeDocument(readDocument(writeDocument(document)));

/** The editing of one layer's mesh. Without a target, it is a mesh that is on no layer yet. */
export class Session {
  readonly history: History<MeshDocument>;
  readonly target: Signal<Target | undefined>;
  /** The step that is on the layer. Of several layers converted together, each starts as if it were. */
  readonly applied: Signal<MeshDocument | undefined>;

  /** Counts the times that the whole document has given way to another, or changed size. */
  readonly openings = signal(0);
  /** The mesh as it was converted, while only its look has changed since. Changing the layout then converts again. */
  fresh: { mesh: Mesh; step: MeshDocument } | undefined;
  private readonly activeIndex = signal(0);
  private readonly chosen = signal(NOTHING);
  private readonly chosenLevel = signal(0);

  readonly active = computed(() =>
    Math.min(this.activeIndex.value, this.history.present.value.meshes.length - 1),
  );
  readonly mesh = computed(() => this.history.present.value.meshes[this.active.value]);
  /** The mesh as of the last finished gesture, for whatever need not follow a drag. */
  readonly settledMesh = computed(
    () => this.history.settled.value.meshes[this.active.value] ?? this.history.settled.value.meshes[0],
  );
  readonly level = computed(() =>
    traitsOf(this.settledMesh.value).showsLevels ? this.chosenLevel.value : 0,
  );
  readonly isUnapplied = computed(() => this.history.settled.value !== this.applied.value);
  // These follow a slider's drag, but not a drag on the stage.
  readonly blending = computed(() => this.mesh.value.blending);
  readonly faces = computed(() => this.mesh.value.faces);
  readonly grain = computed(() => this.history.present.value.grain);
  readonly quality = computed(() => this.history.present.value.quality);
  private readonly topology = computed(() => topologyOf(this.mesh.value));

  /** Without whatever an edit or an undo has taken away. */
  readonly picked = computed((): Picked => {
    const { vertexIndex, edgeIndex, faceIndex } = this.topology.value;
    const { points, edges, faces, addresses, corner } = this.chosen.value;
    const isInFace = ({ face, vertex }: Address): boolean =>
      this.mesh.peek().faces[faceIndex.get(face) ?? -1]?.corners.some((each) => each.vertex === vertex);
    if (this.level.value > 0) return { ...NOTHING, addresses: addresses.filter(isInFace), corner };
    return {
      ...NOTHING,
      points: points.filter((id) => vertexIndex.has(id)),
      edges: edges.filter((key) => edgeIndex.has(key)),
      faces: faces.filter((id) => faceIndex.has(id)),
      corner,
    };
  });

  constructor(target: Target | undefined, document: MeshDocument, isApplied: boolean) {
    this.target = signal(target);
    const first = this.fitted(document);
    this.history = new History(first);
    this.applied = signal(isApplied ? first : undefined);
  }

  pick(picked: Partial<Picked>): void {
    this.chosen.value = { ...NOTHING, ...picked };
  }

  activate(index: number): void {
    batch(() => {
      this.activeIndex.value = index;
      this.pick({});
    });
  }

  showLevel(level: number): void {
    batch(() => {
      this.chosenLevel.value = level;
      this.pick({});
    });
  }

  /** Part of a gesture. */
  show(mesh: Mesh, index = this.active.peek()): void {
    const document = this.history.present.peek();
    if (mesh !== document.meshes[index])
      this.history.show({ ...document, meshes: document.meshes.with(index, mesh) });
  }

  /** One whole undo step. */
  edit(change: (mesh: Mesh) => Mesh): void {
    this.show(change(this.mesh.peek()));
    this.history.commit();
  }

  /** What the worker makes of the mesh. It would undo any edit or resize that came meanwhile, so then this throws. */
  async workOn<Outcome>(work: (mesh: Mesh) => Promise<Outcome>): Promise<Outcome> {
    const before = this.mesh.peek();
    const outcome = await work(before);
    if (this.mesh.peek() !== before)
      throw new Error('The mesh changed meanwhile, so it stays as it is. Try again.');
    return outcome;
  }

  editBlending(changes: Partial<Mesh['blending']>): void {
    this.setBlending(changes);
    this.history.commit();
  }

  /** Part of a gesture. */
  setBlending(changes: Partial<Mesh['blending']>): void {
    this.show(changed(this.mesh.peek(), { blending: { ...this.mesh.peek().blending, ...changes } }));
  }

  /** An undo step, but no reason to rewrite a layer that has only been converted. */
  setOutput(changes: Partial<Pick<MeshDocument, 'output' | 'quality'>>): void {
    const isAsConverted = !this.isUnapplied.peek() && !this.target.peek()?.result;
    batch(() => {
      if (!isAsConverted) return this.history.commit({ ...this.history.settled.peek(), ...changes });
      this.rewrite((document) => ({ ...document, ...changes }));
    });
  }

  /** Another document in place of this one, as an undo step. How it is output stays, unless `output` says. */
  replace(
    document: MeshDocument,
    { output, quality }: Pick<MeshDocument, 'output' | 'quality'> = this.history.present.peek(),
  ): void {
    batch(() => {
      this.history.commit({ ...this.fitted(document), output, quality });
      this.activate(0);
      this.openings.value++;
    });
  }

  /** Follows the layer when it has been resized or reshaped. */
  retarget(target: Target): void {
    const old = this.target.peek();
    batch(() => {
      this.target.value = target;
      if (target.revision === old?.revision && target.isOnStroke === old.isOnStroke) return;
      this.rewrite((document) => followLayer(document, target));
      this.openings.value++;
    });
  }

  /** Something else than Apply, such as Figma's undo, has changed the layer's mesh or taken it off. */
  adopt(stored: MeshDocument | undefined): void {
    const { history } = this;
    const [wasApplied, settled] = [!this.isUnapplied.peek(), history.settled.peek()];
    const document = stored && this.fitted(stored);
    const isSame = document && textOf(document) === textOf(settled);
    batch(() => {
      this.applied.value = isSame ? settled : document;
      if (!document || isSame || !wasApplied) return;
      // With no step to take back, Ctrl+Z is Figma's, and must stay so.
      if (history.past.peek().length === 0) history.precede(document);
      else history.commit(document);
      this.openings.value++;
    });
  }

  /** Changes every step alike, the one on the layer too. */
  rewrite(change: (document: MeshDocument) => MeshDocument): void {
    batch(() => {
      const [applied, rewritten] = [this.applied.peek(), this.history.rewrite(change)];
      this.applied.value = applied && rewritten(applied);
    });
  }

  private fitted(document: MeshDocument): MeshDocument {
    const target = this.target.peek();
    return target ? onLayer(document, target) : document;
  }

  /** Indices of the selected edges, and of those between selected points. */
  pickedEdges(): number[] {
    const { edges, points } = this.picked.value;
    const [keys, ids] = [new Set(edges), new Set(points)];
    if (keys.size === 0 && ids.size < 2) return [];
    return this.settledMesh.value.edges.flatMap(({ a, b }, i) =>
      keys.has(edgeKey(a, b)) || (ids.has(a) && ids.has(b)) ? [i] : [],
    );
  }
}
