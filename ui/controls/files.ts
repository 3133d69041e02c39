import { LIMITS } from '../../worker/limits';

/** Long enough for any browser to have begun saving. */
const LINK_LIFE_MS = 60_000;

export async function bytesOf(file: File): Promise<Uint8Array> {
  if (file.size > LIMITS.fileBytes)
    throw new Error(`${file.name} is over the limit of ${LIMITS.fileBytes / 1e6} MB.`);
  return new Uint8Array(await file.arrayBuffer());
}

export function chooseFile(accept: string, receive: (file: File) => void): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept });
  input.onchange = () => input.files?.[0] && receive(input.files[0]);
  input.click();
}

export function download(name: string, content: string | Uint8Array<ArrayBuffer>): void {
  const href = URL.createObjectURL(new Blob([content]));
  Object.assign(document.createElement('a'), {
    href,
    download: name.replace(/[\\/:*?"<>|\p{Cc}]/gu, '-'),
  }).click();
  setTimeout(() => URL.revokeObjectURL(href), LINK_LIFE_MS);
}

/** The frame has no origin, so the newer clipboard API is closed to it. */
export function copyText(text: string): void {
  const onCopy = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
  };
  document.addEventListener('copy', onCopy);
  const isCopied = document.execCommand('copy');
  document.removeEventListener('copy', onCopy);
  if (!isCopied) throw new Error('The browser would not let Isoline copy. Try again.');
}
