// A running native driver, and the turns that we take with it. driver.h is its other side.
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { median } from '../timing';
import { compile } from './compile';

const PATIENCE_MS = 20_000;

export class Driver {
  constructor(program) {
    this.program = program;
    this.start();
  }

  start() {
    this.child = spawn(this.program, { stdio: ['pipe', 'pipe', 'inherit'] });
    // A driver that has died is noticed by its silence.
    this.child.stdin.on('error', () => {});
    this.lines = createInterface({ input: this.child.stdout })[Symbol.asyncIterator]();
  }

  stop() {
    this.child.kill();
  }

  /** Each argument is a number or a list of them. A driver that crashes or hangs is started afresh, and this throws. */
  async ask(request, ...args) {
    const words = args.map((arg) => (typeof arg === 'number' ? arg : `${arg.length} ${arg.join(' ')}`));
    this.child.stdin.write(`${request} ${words.join(' ')}\n`);
    const timer = setTimeout(() => this.stop(), PATIENCE_MS);
    const { value, done } = await this.lines.next();
    clearTimeout(timer);
    if (!done) return value.split(' ').slice(0, -1).map(Number);
    this.start();
    throw new Error(`${this.program} gave no answer to "${request}"`);
  }
}

/** The figures that `measure` takes with the peer's driver, or the reason for skipping it. */
export async function withDriver(peer, measure) {
  const { program, skipped } = compile(peer);
  if (skipped) return { skipped };
  const driver = new Driver(program);
  try {
    return await measure(driver);
  } finally {
    driver.stop();
  }
}

/** In ms: by the clock, and the processor time of all our threads, the garbage collector's among them. */
export const timesOf = (runs, work) =>
  Array.from({ length: runs }, () => {
    const [before, start] = [process.cpuUsage(), performance.now()];
    work();
    const [clockMs, { user, system }] = [performance.now() - start, process.cpuUsage(before)];
    return { clockMs, processorMs: (user + system) / 1000 };
  });

/**
 * Each side gives the times of a few runs. They alternate, so that a change in the machine's speed reaches both,
 * and the ratio is the median of the turns' own.
 */
export async function takeTurns(ours, theirs, { turns, warmUps }) {
  const rows = [];
  for (let turn = -warmUps; turn < turns; turn++) {
    const times = ours();
    const [oursMs, processorMs] = ['clockMs', 'processorMs'].map((key) =>
      median(times.map((run) => run[key])),
    );
    const peerMs = median(await theirs());
    if (turn >= 0) rows.push({ oursMs, processorMs, peerMs, timesAsFast: peerMs / oursMs });
  }
  return Object.fromEntries(Object.keys(rows[0]).map((key) => [key, median(rows.map((row) => row[key]))]));
}
