// What engine processes may take of the computer, whichever host starts them.

import { availableParallelism, totalmem } from 'node:os';

export const ENGINE_FLAGS = [
  // Left alone, V8 lets the garbage of a long batch grow to several times the memory that is in use.
  '--max-semi-space-size=4',
  '--heap-growing-percent=30',
  // A heap that starts small is collected again and again while the code loads.
  '--initial-old-space-size=32',
  // The other cores have engines of their own, so helper threads would only wait for each other.
  '--single-threaded-gc',
];

/** Each engine compiles the models for itself, and one host saves all their results, so more than this gain little. */
const MOST_ENGINES = 8;
const MEMORY_PER_ENGINE = 2 ** 30;

/** The most engines that work at once, unless the user asks for another number. */
export function usualEngineCount(threads: number = availableParallelism(), memory: number = totalmem()): number {
  return Math.max(1, Math.min(threads, MOST_ENGINES, Math.round(memory / MEMORY_PER_ENGINE)));
}
