import { parseTypedNumber } from '../document/typed-number';
import { InputError } from '../errors';

/** The command line is wrong, rather than a file. */
export class UsageError extends InputError {}

export interface Option {
  /** Stands for the value in the help. An option without one is a switch. */
  value?: string;
  short?: string;
  help: string;
}

export interface Command {
  usage: string;
  summary: string;
  options: Record<string, Option>;
  /** Resolves to the exit code. */
  run(inputs: string[], flags: Flags): Promise<number> | number;
}

/** The options given, read with a check. */
export class Flags {
  constructor(
    private readonly values: Record<string, string | boolean | undefined>,
    /** The same options, cut apart at each `--and`. */
    readonly groups: readonly Flags[] = [],
  ) {}

  has(name: string): boolean {
    return this.values[name] !== undefined;
  }

  text(name: string): string | undefined {
    const value = this.values[name];
    return typeof value === 'string' ? value : undefined;
  }

  choice<Choice extends string>(
    name: string,
    choices: readonly Choice[],
    spellings: Record<string, string | undefined> = {},
  ): Choice | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const choice = choices.find((candidate) =>
      [text.toLowerCase(), spellings[text.toLowerCase()]].includes(candidate),
    );
    if (choice === undefined) throw new UsageError(`--${name} takes ${choices.join(' or ')}, not "${text}".`);
    return choice;
  }

  number(name: string, low: number, high: number): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const value = parseTypedNumber(text);
    if (value === undefined || value < low || value > high) {
      throw new UsageError(`--${name} takes a number from ${low} to ${high}, not "${text}".`);
    }
    return value;
  }

  integer(name: string, low: number, high: number): number | undefined {
    const text = this.text(name);
    if (text !== undefined && !/^\d+$/.test(text))
      throw new UsageError(`--${name} takes a whole number, not "${text}".`);
    return this.number(name, low, high);
  }
}

export function helpFor({ usage, summary, options }: Command): string {
  const rows = Object.entries(options).map(([name, { value, short, help }]) => {
    const spelling = `${short ? `-${short}, ` : ''}--${name}${value ? ` ${value}` : ''}`;
    return `  ${spelling.padEnd(26)} ${help}`;
  });
  return `Usage: isoline ${usage}\n\n${summary}\n\n${rows.join('\n')}`;
}
