/** Starts workers. The page's first script starts one before the panel is even unpacked, and hands it over. */

export interface Launch {
  worker: Worker;
  url: string;
  /** Resolves on the worker's first error, which may come before anyone listens. */
  failure: Promise<unknown>;
}

interface HeadStart {
  engineScript: string;
  /** Until it is taken. */
  launched?: Launch;
}

/** The two scripts are bundled apart, so they meet in the global object. */
export const page = globalThis as unknown as { headStart: HeadStart };

/** Never revoked: a restart needs it again. */
export const blobUrl = (script: string): string =>
  URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));

export const dataUrl = (script: string): string =>
  `data:text/javascript;charset=utf-8,${encodeURIComponent(script)}`;

/** Undefined if the browser refuses outright. */
export function launch(url: string): Launch | undefined {
  try {
    const worker = new Worker(url);
    return { worker, url, failure: new Promise((resolve) => (worker.onerror = resolve)) };
  } catch {
    return undefined;
  }
}
