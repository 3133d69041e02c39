import { parseArgs } from 'node:util';
import { version } from '../../package.json';
import { messageOf } from '../errors';
import { Flags, helpFor, UsageError, type Command } from './command';
import { contourCommand } from './contour';
import { meshCommand } from './mesh';
import { renderCommand } from './render';
import { serveCommand } from './serve';

const COMMANDS = new Map<string, Command>([
  ['serve', serveCommand],
  ['contour', contourCommand],
  ['mesh', meshCommand],
  ['render', renderCommand],
]);

function overview(): string {
  const entries = [...COMMANDS.values()].map(({ usage, summary }) => `  isoline ${usage}\n      ${summary}`);
  return `Isoline ${version}\n\n${entries.join('\n')}\n\nAdd --help to a command for its options.`;
}

async function main(args: string[]): Promise<number> {
  const named = COMMANDS.get(args[0]);
  const command = named ?? serveCommand;
  if (args.includes('--help') || args.includes('-h') || args[0] === 'help') {
    console.log(named ? helpFor(named) : overview());
    return 0;
  }
  if (args[0] === '--version') {
    console.log(version);
    return 0;
  }
  if (!named && args.length > 0 && !args[0].startsWith('-'))
    throw new UsageError(`"${args[0]}" is not a command.`);
  const { flags, inputs } = parse(command, args.slice(named ? 1 : 0));
  return command.run(inputs, flags);
}

function parse(command: Command, given: string[]): { flags: Flags; inputs: string[] } {
  const options = Object.entries(command.options).map(
    ([name, { value, short }]) =>
      [name, { type: value ? 'string' : 'boolean', ...(short && { short }) }] as const,
  );
  try {
    const args = withNegativeValues(given, command);
    const parsed = parseArgs({
      args,
      options: Object.fromEntries(options),
      allowPositionals: true,
      tokens: true,
    });
    const groups: Record<string, string | boolean>[] = [{}];
    for (const token of parsed.tokens) {
      if (token.kind !== 'option') continue;
      if (token.name === 'and') groups.push({});
      else groups[groups.length - 1][token.name] = token.value ?? true;
    }
    return {
      flags: new Flags(
        parsed.values,
        groups.map((values) => new Flags(values)),
      ),
      inputs: parsed.positionals,
    };
  } catch (error) {
    throw new UsageError(
      `${messageOf(error)
        .split(/\.\s|\n/)[0]
        .replace(/\.$/, '')}.`,
    );
  }
}

/** Node's parser takes `--skew -1,0` for two options, unless they are joined. */
function withNegativeValues(args: readonly string[], { options }: Command): string[] {
  const takesValue = new Set(
    Object.keys(options).flatMap((name) => (options[name].value ? [`--${name}`] : [])),
  );
  const joined: string[] = [];
  for (const arg of args) {
    if (/^-[\d.]/.test(arg) && takesValue.has(joined[joined.length - 1]))
      joined[joined.length - 1] += `=${arg}`;
    else joined.push(arg);
  }
  return joined;
}

try {
  process.exitCode = await main(process.argv.slice(2));
} catch (error) {
  console.error(`isoline: ${messageOf(error)}${error instanceof UsageError ? ' See isoline --help.' : ''}`);
  process.exitCode = 1;
}
