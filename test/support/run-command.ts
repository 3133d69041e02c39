// Runs a command on one input in this process, which is far quicker than starting the built one.
import { vi } from 'vitest';
import { Flags } from '../../worker/cli/command';
import { drawSvg, readPng, workspace } from './files';

export async function run(command, text, format, flags = {}) {
  const { at, read } = workspace({ input: text });
  const [said, printed] = ['error', 'log'].map((name) =>
    vi.spyOn(console, name).mockImplementation(() => {}),
  );
  try {
    const values = { output: at(`out.${format}`), json: true, ...flags };
    const status = await command.run([at('input')], new Flags(values, [new Flags(values)]));
    const content = status === 0 ? read(`out.${format}`) : undefined;
    return {
      said: said.mock.calls.join('\n'),
      report: JSON.parse(printed.mock.calls[0]?.[0] ?? '{}'),
      content,
      picture:
        content && (format === 'png' ? readPng(content) : format === 'svg' ? drawSvg(content) : undefined),
      document: content && format === 'json' ? JSON.parse(content) : undefined,
    };
  } finally {
    vi.restoreAllMocks();
  }
}
