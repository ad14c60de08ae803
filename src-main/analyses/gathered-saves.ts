import type { Run } from './kind';

/** The most work that a crash can lose, and so the longest that a finished member waits to be saved. */
const GATHERING_MS = 200;

type Save = Run<unknown>['save'];

/**
 * Gives `work` a `save` whose writes share a transaction when they come close together. A transaction waits for the
 * disk, which takes longer than a simple model takes to fit. All are saved by the end, however the work ends.
 */
export async function withGatheredSaves(save: Save, work: (gathering: Save) => Promise<unknown>): Promise<void> {
  const waiting: (() => void)[] = [];
  let timer: NodeJS.Timeout | undefined;
  let failure: { error: unknown } | undefined;
  let ended = false;
  const flush = (): void => {
    const writes = waiting.splice(0);
    timer = undefined;
    if (writes.length === 0) return;
    try {
      save(() => writes.forEach((write) => write()));
    } catch (error) {
      failure ??= { error };
    }
    if (!ended) timer = setTimeout(flush, GATHERING_MS);
  };
  try {
    await work((write) => {
      waiting.push(write);
      if (!timer) flush();
      if (failure) throw failure.error;
    });
  } finally {
    ended = true;
    clearTimeout(timer);
    flush();
  }
  if (failure) throw failure.error;
}
