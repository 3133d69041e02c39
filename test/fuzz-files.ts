// The sessions of test/unit/random-files.test.ts, for as many seeds as are asked for: npm run fuzz:files -- COUNT [FIRST]
import { runSession } from './support/random-sessions';

const [count = 2000, first = 1] = process.argv.slice(2).map(Number);
const tally = { sessions: 0, failed: 0 };
for (let seed = first; seed < first + count; seed++) {
  for (const hasFaults of [false, true]) {
    tally.sessions++;
    await runSession(seed, hasFaults, tally).catch(({ message }) => {
      tally.failed++;
      // The steps, and the first of the lines that differ.
      const [steps, ...lines] = message.split('\n');
      console.log(
        [steps, lines[0], ...lines.filter((line) => /^[+-] {2}/.test(line)).slice(0, 12)].join('\n'),
      );
    });
  }
}
console.log(tally);
process.exitCode = tally.failed > 0 ? 1 : 0;
