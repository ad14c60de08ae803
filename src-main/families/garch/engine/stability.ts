// An EGARCH divides each shock by its own estimate of σ, so an error in one variance feeds the next. Where such errors
// grow, the filter is not invertible (Wintenberger 2013), and the likelihood is erratic, with high spurious maxima.

import type { VarianceFilter } from './variance-filter';

/** The factor by which an error may grow over the whole sample. An unstable filter usually exceeds it many times over. */
const MOST_GROWTH = 10;

/** Whether an error in the first log variance stays small. The filter must have the log link, and have been run. */
export function isStable({ weights, standardised, seen, lead }: VarianceFilter, start: number): boolean {
  const { up, down, beta } = weights;
  const errors = new Float64Array(seen.length + lead).with(start, 1);
  for (let t = start; t < seen.length; t++) {
    const z = seen[t] ? standardised[t] : 0;
    for (let i = 0; i < lead; i++) {
      const news = z * (z < 0 ? -(down[i] ?? 0) : (up[i] ?? 0));
      errors[t + 1 + i] += ((beta[i] ?? 0) - news / 2) * errors[t];
    }
  }
  return errors.subarray(seen.length).every((error) => Math.abs(error) < MOST_GROWTH);
}
