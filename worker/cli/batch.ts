import fs from 'node:fs';
import path from 'node:path';
import { InputError, messageOf } from '../errors';
import { FORMATS, type Format } from '../formats/export';
import { checkFileSize } from '../formats/text';
import { UsageError, type Flags, type Option } from './command';

export const OUTPUT_OPTIONS: Record<string, Option> = {
  output: { short: 'o', value: 'FILE', help: 'write one file; its extension gives the format' },
  'out-dir': { value: 'DIR', help: 'write each result here, under the base name of its input' },
  format: { value: FORMATS.join('|'), help: 'the format to write' },
  scale: { value: 'N', help: 'pixels to a unit in a PNG (1)' },
  json: { help: 'print a line of JSON for each input that worked' },
};

export interface Job {
  bytes: Uint8Array;
  format: Format;
  scale: number;
  warn: (message: string) => void;
}

export interface Result {
  /** Undefined when there is nothing to write. */
  content: string | Uint8Array | undefined;
  report: Record<string, number | string>;
}

const FILE_ERRORS: Record<string, string> = {
  ENOENT: 'There is no such file.',
  EISDIR: 'This is a folder, not a file.',
  EACCES: 'Permission is denied.',
};

/** Turns each input into a file. A bad one costs a line on stderr; the others go on. */
export async function runBatch(
  inputs: string[],
  flags: Flags,
  defaultFormat: Format,
  convert: (job: Job) => Result | Promise<Result>,
): Promise<number> {
  const { format, targetOf } = planOutputs(inputs, flags, defaultFormat);
  const scale = flags.number('scale', 0.001, 1000) ?? 1;
  const taken = new Map(inputs.map((input) => [path.resolve(input), `the input ${input}`]));
  let exitCode = 0;
  for (const input of inputs) {
    const say = (message: string): void => console.error(`${input}: ${message}`.replace(/\p{Cc}+/gu, ' '));
    try {
      const output = targetOf(input);
      const owner = taken.get(path.resolve(output));
      if (owner) throw new InputError(`The result would overwrite ${owner}. Choose another name or folder.`);
      const { content, report } = await convert({
        bytes: read(input),
        format,
        scale,
        warn: (text) => say(`warning: ${text}`),
      });
      if (content !== undefined) write(output, content);
      taken.set(path.resolve(output), `the result of ${input}`);
      if (flags.has('json'))
        console.log(JSON.stringify({ input, ...(content !== undefined && { output }), ...report }));
    } catch (error) {
      say(messageOf(error));
      exitCode = 1;
    }
  }
  return exitCode;
}

function planOutputs(
  inputs: string[],
  flags: Flags,
  defaultFormat: Format,
): { format: Format; targetOf: (input: string) => string } {
  const [file, folder] = [flags.text('output'), flags.text('out-dir')];
  const stated = flags.choice('format', FORMATS);
  if (inputs.length === 0) throw new UsageError('Name at least one input file.');
  if (folder !== undefined && file === undefined) {
    const format = stated ?? defaultFormat;
    return { format, targetOf: (input) => path.join(folder, `${path.parse(input).name}.${format}`) };
  }
  if (file === undefined || folder !== undefined)
    throw new UsageError('Say where to write: either -o FILE or --out-dir DIR.');
  if (inputs.length > 1) throw new UsageError('-o takes one input. For several, use --out-dir.');
  const format = stated ?? FORMATS.find((name) => file.toLowerCase().endsWith(`.${name}`));
  if (!format)
    throw new UsageError(`The format of "${file}" is not known. End it in .svg, .png, .pdf or .json.`);
  return { format, targetOf: () => file };
}

function read(file: string): Uint8Array {
  try {
    checkFileSize(fs.statSync(file).size);
    return fs.readFileSync(file);
  } catch (error) {
    throw new InputError(FILE_ERRORS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error));
  }
}

function write(file: string, content: string | Uint8Array): void {
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, content);
  } catch (error) {
    throw new InputError(`Cannot write ${file}: ${messageOf(error)}`);
  }
}
