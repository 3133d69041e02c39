// The long run, outside CI: npm run fuzz [-- COUNT [FIRST_SEED]]. A failure prints its rings, for test/data/hard-outlines.json.
import { resolve } from '../worker/geometry/booleans';
import { MITRED, raiseRoof } from '../worker/skeleton/skeleton';
import { hostileOutline } from './support/outlines';
import { roofFlaw } from './support/roof-check';

const [count = 50_000, first = 0] = process.argv.slice(2).map(Number);
const ROUND = (turn) => Math.ceil(turn / 0.1746) - 1;

const kinds = {};
for (let seed = first; seed < first + count; seed++) {
  const { kind, rings } = hostileOutline(seed);
  const row = (kinds[kind] ??= { outlines: 0, retried: 0, fellBack: 0, failed: 0, slowestMs: 0 });
  row.outlines++;
  const start = performance.now();
  try {
    // In runs, so that every kind gets both corners.
    const isRound = Math.floor(seed / 30) % 2 === 1;
    const { faces, retries, usedFallback } = isRound
      ? raiseRoof(resolve(rings, 'evenodd'), ROUND)
      : raiseRoof(rings, MITRED);
    row.slowestMs = Math.max(row.slowestMs, Math.round(performance.now() - start));
    row.retried += Number(retries > 0);
    row.fellBack += Number(usedFallback);
    const flaw = rings.length > 0 && roofFlaw(rings, faces, 4);
    if (flaw) throw new Error(flaw);
  } catch (error) {
    row.failed++;
    process.exitCode = 1;
    console.log(`Seed ${seed} (${kind}): ${error.message}\n${JSON.stringify(rings)}`);
  }
}
console.table(kinds);
