// Drives the built playground, and the plugin in it, as a user would.
import { spawn } from 'node:child_process';
import { once } from 'node:events';

export async function startServer() {
  const server = spawn(process.execPath, ['dist/cli.js', 'serve', '--port', '0', '--no-open']);
  const [output] = await once(server.stdout, 'data');
  return { url: /http:\S+/.exec(String(output))[0], stop: () => void server.kill() };
}

/** The panel draws only the thumbnails that it can see. They take half the time of a short test. */
const NOTHING_IN_SIGHT = '<script>IntersectionObserver.prototype.observe = () => {}</script>';

export class Playground {
  errors = [];

  static async open(browser, url, { isInOneProcess = false, ...options } = {}) {
    const page = await browser.newPage({ viewport: { width: 1120, height: 720 }, ...options });
    page.setDefaultTimeout(180_000);
    const playground = Object.assign(new Playground(page), { isInOneProcess });
    await page.goto(url);
    await playground.awaitPanel();
    await playground.settle();
    await playground.run(
      ({ scene, runner }) =>
        void (window.first = {
          file: scene.snapshot(),
          page: scene.page,
          plugin: { ...runner.plugin },
          policy: runner.policy,
        }),
    );
    return playground;
  }

  /** As after loading the page again, in a fraction of the time. */
  async reset({ hasSamples = true, hasThumbnails = true } = {}) {
    this.errors = [];
    await this.run(
      ({ scene, runner }, { hasSamples, head }) => {
        const { file, page, plugin, policy } = window.first;
        runner.close();
        runner.clientStorage.clear();
        runner.quirks.pathMovesNode = false;
        Object.assign(runner, { policy, theme: 'light' }).errors.length = 0;
        Object.assign(runner.plugin, plugin, { html: plugin.html.replace('<head>', `<head>${head}`) });
        scene.showPage(page);
        scene.restore(file);
        if (!hasSamples) scene.get(page).children.forEach((id) => scene.remove(id));
        scene.forgetHistory();
      },
      { hasSamples, head: hasThumbnails ? '' : NOTHING_IN_SIGHT },
    );
    await this.reopen();
  }

  constructor(page) {
    this.page = page;
    this.ui = page.frameLocator('iframe');
    page.on('pageerror', (error) => this.errors.push(error.message));
  }

  /** Runs a function in the page, on `window.playground`. */
  run(work, argument) {
    return this.page.evaluate(`(${work})(window.playground, ${JSON.stringify(argument)})`);
  }

  button(name) {
    return this.ui.getByRole('button', { name, exact: true });
  }

  /** Picks one of a segmented control's options. */
  choose(group, option) {
    return this.ui
      .getByRole('radiogroup', { name: group, exact: true })
      .getByText(option, { exact: true })
      .click();
  }

  async type(field, text) {
    const input = this.ui.getByRole('textbox', { name: field, exact: true });
    await input.fill(text);
    await input.press('Enter');
  }

  openMeshTab() {
    return this.ui.getByRole('tab', { name: 'Mesh' }).click();
  }

  /** A frame with a process of its own shows before the browser routes the pointer to it. */
  async awaitPanel() {
    if (this.isInOneProcess) return this.ui.locator('nav').waitFor();
    const tabs = this.ui.getByRole('tablist');
    for (let tries = 0; tries < 100; tries++) {
      await tabs.hover({ position: { x: 200 + (tries % 2), y: 8 } });
      if (await tabs.evaluate((element) => element.matches(':hover'))) return;
    }
  }

  awaitThumbnails() {
    return this.ui.locator('.look canvas[width="1"]').first().waitFor({ state: 'detached' });
  }

  /** Clicks a button, and waits for what it starts. */
  async click(name) {
    await this.button(name).click();
    await this.settle();
  }

  /**
   * Cancels what `start` sets going, at its first progress, and resolves to how the panel stood then.
   * The frame itself keeps watch, so that the work cannot end first.
   */
  async cancelAtProgress(start) {
    const watch = await this.ui.getByRole('status').evaluateHandle((status) => ({
      seen: new Promise((resolve, reject) => {
        const timer = setTimeout(() => reject(new Error('No progress showed')), 120_000);
        const observer = new MutationObserver(() => {
          const progress = status.querySelector('progress[value]');
          if (!progress) return;
          observer.disconnect();
          clearTimeout(timer);
          status.querySelector('button').click();
          resolve({ share: progress.value, canApply: !document.querySelector('.actions button').disabled });
        });
        observer.observe(status, { childList: true, subtree: true, attributes: true });
      }),
    }));
    await start();
    const seen = await watch.evaluate(({ seen }) => seen);
    await this.settle();
    return seen;
  }

  async pick(menu, option) {
    await this.ui.getByRole('combobox', { name: menu, exact: true }).selectOption({ label: option });
    await this.settle();
  }

  unfold(title) {
    return this.ui.locator('summary', { hasText: title }).click();
  }

  idOf(name) {
    return this.run(
      ({ scene }, name) => scene.subtree(scene.page).findLast((id) => scene.get(id).name === name),
      name,
    );
  }

  /** Selects layers, and waits until the panel has heard of it. */
  async select(...ids) {
    await this.run(({ scene }, ids) => scene.select(ids), ids);
    await this.settle();
  }

  async selectNamed(...names) {
    await this.select(...(await Promise.all(names.map((name) => this.idOf(name)))));
  }

  /** Waits until the sandbox, the panel and the worker have all gone quiet. */
  settle() {
    // By the browser's own timers and frames, which fall behind ours on a busy machine.
    return this.page.frames()[1].evaluate(async () => {
      for (let quiet = 0; quiet < 2; quiet = document.body.ariaBusy === 'true' ? 0 : quiet + 1) {
        await new Promise((resolve) => setTimeout(resolve, 30));
        await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
      }
    });
  }

  /** Clicks a button that starts a task, and resolves to what the panel says afterwards. */
  async perform(name) {
    // Good news fades, so the frame itself keeps watch.
    const watch = await this.ui.locator('body').evaluateHandle((body) => ({
      news: new Promise((resolve) => {
        body.querySelector('.status .lines ~ [aria-label=Dismiss]')?.click();

        const observer = new MutationObserver(() => {
          const lines = body.querySelector('.status .lines');
          if (!lines) return;
          observer.disconnect();
          resolve(lines.innerText);
        });
        observer.observe(body, { childList: true, subtree: true, characterData: true });
      }),
    }));
    await this.button(name).click();
    const said = await watch.evaluate(({ news }) => news);
    await watch.dispose();
    await this.settle();
    return said.replace(/\s+/g, ' ').trim();
  }

  /** Empties the page and adds layers to it. `build` returns the id to select. */
  async start(build, argument) {
    await this.run(({ scene }) => scene.get(scene.page).children.forEach((id) => scene.remove(id)));
    const id = await this.run(build, argument);
    await this.run(({ scene }) => scene.forgetHistory());
    await this.select(...[id].flat());
    return id;
  }

  /** The whole file as plain data, with numbers rounded past the noise of composed transforms. */
  file() {
    return this.run(({ scene }) => {
      const tree = (id) => ({ id, ...scene.get(id), children: scene.get(id).children.map(tree) });
      return JSON.parse(
        // The key that drafts are filed under is no part of the design.
        JSON.stringify({ ...tree('0:0'), pluginData: undefined }, (_, value) =>
          typeof value === 'number' ? +value.toFixed(7) + 0 : value,
        ),
      );
    });
  }

  /** The page as the stand-in draws it, over a box, as straight RGBA. */
  async pixels({ x, y, width, height }, zoom = 1, samples = 1) {
    const size = { width: Math.round(width * zoom), height: Math.round(height * zoom) };
    const base64 = await this.run(
      async ({ scene, painter }, { width, height, view, samples }) => {
        const canvas = await painter.render(scene.page, width, height, view, samples);
        const blob = new Blob([canvas.getContext('2d').getImageData(0, 0, width, height).data]);
        const reader = new FileReader();
        reader.readAsDataURL(blob);
        await new Promise((resolve) => (reader.onload = resolve));
        return reader.result.split(',')[1];
      },
      { ...size, samples, view: [zoom, 0, 0, zoom, -x * zoom, -y * zoom] },
    );
    return { ...size, data: Buffer.from(base64, 'base64') };
  }

  async reopen(command = '') {
    await this.run(
      ({ runner }, command) =>
        new Promise((resolve) => {
          runner.open(command);
          runner.frame.onload = () => resolve(null);
        }),
      command,
    );
    await this.awaitPanel();
    await this.settle();
  }

  async allErrors() {
    return [...this.errors, ...(await this.run(({ runner }) => runner.errors))];
  }
}
