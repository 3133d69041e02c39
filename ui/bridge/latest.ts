/**
 * Runs one job at a time. A job that is still waiting when a newer one comes is dropped, so a burst of
 * requests costs two runs and ends on the last.
 */
export function latestOnly(
  onError: (error: unknown) => void,
): (job: (isStale: () => boolean) => Promise<void>) => void {
  let next: ((isStale: () => boolean) => Promise<void>) | undefined;
  let isRunning = false;
  const drain = async (): Promise<void> => {
    isRunning = true;
    for (let job = next; job; job = next) {
      next = undefined;
      await job(() => next !== undefined).catch(onError);
    }
    isRunning = false;
  };
  return (job) => {
    next = job;
    if (!isRunning) void drain();
  };
}
