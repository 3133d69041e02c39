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
  const { values, positionals } = parse(command, args.slice(named ? 1 : 0));
  return command.run(positionals, new Flags(values));
}

function parse(
  command: Command,
  args: string[],
): { values: Record<string, string | boolean | undefined>; positionals: string[] } {
  const options = Object.entries(command.options).map(
    ([name, { value, short }]) =>
      [name, { type: value ? 'string' : 'boolean', ...(short && { short }) }] as const,
  );
  try {
    return parseArgs({ args, options: Object.fromEntries(options), allowPositionals: true });
  } catch (error) {
    throw new UsageError(
      `${messageOf(error)
        .split(/\.\s|\n/)[0]
        .replace(/\.$/, '')}.`,
    );
  }
}

try {
  process.exitCode = await main(process.argv.slice(2));
} catch (error) {
  console.error(`isoline: ${messageOf(error)}${error instanceof UsageError ? ' See isoline --help.' : ''}`);
  process.exitCode = 1;
}
