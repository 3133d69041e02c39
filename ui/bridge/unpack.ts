/**
 * The text of a script that the build packed. The browser's own decoder is far quicker than a library that has
 * not warmed up, and feeding it by hand needs no turn of the event loop, so the worker is launched as early as ever.
 */
export async function unpackScript(base64: string): Promise<string> {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  const source = new ReadableStream<BufferSource>({
    start(controller): void {
      controller.enqueue(bytes);
      controller.close();
    },
  });
  const reader = source.pipeThrough(new DecompressionStream('gzip')).getReader();
  const decoder = new TextDecoder();
  let text = '';
  for (let piece = await reader.read(); !piece.done; piece = await reader.read())
    text += decoder.decode(piece.value, { stream: true });
  return text;
}

/** As an inline script, which needs no leave that the page's own did not. */
export function runScript(text: string): void {
  document.head.appendChild(Object.assign(document.createElement('script'), { text })).remove();
}
