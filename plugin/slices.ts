/** Long work yields to Figma this often, so that the editor keeps answering. */
const SLICE_MS = 10;

export class Slices {
  private start = Date.now();

  get isSpent(): boolean {
    return Date.now() - this.start > SLICE_MS;
  }

  async next(): Promise<void> {
    await new Promise<void>((resolve) => setTimeout(resolve, 0));
    this.start = Date.now();
  }
}
