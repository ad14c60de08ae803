// Evidence from a whole column, for choosing between readings of its dates.
import { distinctAscending, lowerMedian, steps } from '../tally';

/** How fully the dates fill their span at their usual spacing, from 0 to 1. */
export function coverage(times: ArrayLike<number>): number {
  const sorted = distinctAscending(times);
  if (sorted.length < 2) return 1;
  return Math.min(1, ((sorted.length - 1) * lowerMedian(steps(sorted))) / (sorted[sorted.length - 1] - sorted[0]));
}

/** The sum of the absolute steps between dates in file order, in days. A wrong reading makes it large. */
export function totalVariation(times: number[]): number {
  return steps(times.filter((time) => !Number.isNaN(time))).reduce((total, step) => total + Math.abs(step), 0);
}
