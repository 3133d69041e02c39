type Step = () => void;
type LaterStep = () => Promise<void>;

/** Makes a series of edits all or nothing: each notes how to take it back. */
export class Journal {
  private readonly undoSteps: Step[] = [];
  private readonly laterUndoSteps: LaterStep[] = [];
  private readonly finalSteps: Step[] = [];
  private readonly lastSteps: Step[] = [];
  private readonly laterFinalSteps: LaterStep[] = [];

  static async run<Result>(edit: (journal: Journal) => Result): Promise<Result> {
    const journal = new Journal();
    let result: Result;
    try {
      // Synchronous, so that closing the plugin cannot stop it halfway.
      result = edit(journal);
    } catch (error) {
      await runAll(journal.undoSteps.reverse(), journal.laterUndoSteps.reverse());
      throw error;
    }
    await runAll([...journal.finalSteps, ...journal.lastSteps], journal.laterFinalSteps);
    return result;
  }

  onFailure(step: Step): void {
    this.undoSteps.push(step);
  }

  /** For what cannot be taken back, such as deleting a layer. A step may be run twice. */
  onSuccess(step: Step): void {
    this.finalSteps.push(step);
  }

  /** As `onSuccess`, but after all of those. */
  atLast(step: Step): void {
    this.lastSteps.push(step);
  }

  /** These two are for what Figma only does asynchronously. They run one by one, after all the other steps. */
  afterFailure(step: LaterStep): void {
    this.laterUndoSteps.push(step);
  }

  afterSuccess(step: LaterStep): void {
    this.laterFinalSteps.push(step);
  }

  set<Node extends BaseNode, Key extends keyof Node>(node: Node, key: Key, value: Node[Key]): void {
    const old = node[key];
    if (JSON.stringify(old) === JSON.stringify(value)) return;
    node[key] = value;
    this.onFailure(() => void (node[key] = old));
  }

  /** Puts a new node at `index` among the children of `parent`. Where a layout may stir, see moves.ts. */
  move(node: SceneNode, parent: ChildrenMixin, index: number): void {
    const oldParent = node.parent as ChildrenMixin;
    const oldIndex = oldParent.children.indexOf(node);
    const transform = node.relativeTransform;
    parent.insertChild(index, node);
    this.onFailure(() => {
      oldParent.insertChild(oldIndex, node);
      node.relativeTransform = transform;
    });
  }
}

/** These finish an edit that is already decided: each gets a second try, and one that fails stops no other. */
async function runAll(steps: readonly Step[], laterSteps: readonly LaterStep[]): Promise<void> {
  const errors: unknown[] = [];
  for (const step of steps) {
    try {
      twice(step);
    } catch (error) {
      errors.push(error);
    }
  }
  for (const step of laterSteps)
    await Promise.resolve()
      .then(step)
      .catch(step)
      .catch((error: unknown) => errors.push(error));
  if (errors.length > 0) throw errors[0];
}

export function twice(step: Step): void {
  try {
    step();
  } catch {
    step();
  }
}
