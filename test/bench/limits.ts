import { OVER_LIMITS, runCapped } from '../support/over-limits';

/** The processor time that the whole command takes to refuse. Its baseline is the refusal of an empty file. */
export function limits() {
  const cases = { 'empty file': ['render', () => ''], ...OVER_LIMITS };
  return Object.fromEntries(
    Object.entries(cases).map(([name, [command, make]]) => {
      const { cpuMs, megabytes } = runCapped(command, make());
      return [name, { cpuMs, megabytes }];
    }),
  );
}
