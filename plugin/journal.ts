type Step = () => void | Promise<void>;

/** Makes a series of edits all or nothing: each notes how to take it back. */
export class Journal {
  private readonly undoSteps: Step[] = [];
  private readonly finalSteps: Step[] = [];

  static async run<Result>(edit: (journal: Journal) => Result): Promise<Result> {
    const journal = new Journal();
    let result: Result;
    try {
      // Synchronous, so that closing the plugin cannot stop it halfway.
      result = edit(journal);
    } catch (error) {
      await runAll(journal.undoSteps.reverse());
      throw error;
    }
    await runAll(journal.finalSteps);
    return result;
  }

  onFailure(step: Step): void {
    this.undoSteps.push(step);
  }

  /** For what cannot be taken back, such as deleting a layer, and for what Figma only does asynchronously. */
  onSuccess(step: Step): void {
    this.finalSteps.push(step);
  }

  set<Node extends BaseNode, Key extends keyof Node>(node: Node, key: Key, value: Node[Key]): void {
    const old = node[key];
    if (JSON.stringify(old) === JSON.stringify(value)) return;
    node[key] = value;
    this.onFailure(() => void (node[key] = old));
  }

  /** Puts a node at `index` among the children of `parent`. */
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

  remove(node: BaseNode): void {
    this.onSuccess(() => {
      if (!node.removed) node.remove();
    });
  }
}

/** Starts every step at once, and gives each a second try: these finish an edit that is already decided. */
async function runAll(steps: readonly Step[]): Promise<void> {
  const attempt = async (step: Step): Promise<void> => step();
  await Promise.all(steps.map((step) => attempt(step).catch(step)));
}
