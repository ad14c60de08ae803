import { lowerMedian, steps } from '../tally';

// Onion prices can double in a month, so only what is far beyond the series' own changes is suspect.
const USUAL_CHANGES = 8;
const SMALLEST_FACTOR = 2;
const NEIGHBOURS = 2;
/** The standard deviation of a normal law, in median absolute deviations. */
const MAD_TO_SD = 1.48;

/** 1, 2, 3, … doubles at first, but by steps of one direction and much the same size. */
function isSteady(values: number[]): boolean {
  const changes = steps(values);
  return changes.every((change) => change / changes[0] > 1 / 3 && change / changes[0] < 3);
}

/**
 * The places of values that stand far from the median of their neighbourhood, as a slipped digit does.
 * A lasting change of level is not flagged. Positive series are compared on the log scale.
 */
export function suspectOutliers(values: Float64Array): number[] {
  const isPositive = !values.some((value) => value < 0);
  const places = new Int32Array(values.length)
    .map((_, i) => i)
    .filter((i) => !Number.isNaN(values[i]) && (!isPositive || values[i] > 0));
  if (places.length < 8) return [];
  const levels = new Float64Array(places.length).map((_, i) =>
    isPositive ? Math.log(values[places[i]]) : values[places[i]],
  );
  const usual =
    lowerMedian(
      steps(levels)
        .map(Math.abs)
        .filter((change) => change > 0),
    ) || 0;
  // Where a fixed price has few changes, the slips themselves would set the scale.
  const scale = isPositive ? Math.min(usual, lowerMedian(steps(levels).map(Math.abs))) : usual;
  const limit = Math.max(USUAL_CHANGES * MAD_TO_SD * scale, isPositive ? Math.log(SMALLEST_FACTOR) : 0);
  const width = 2 * NEIGHBOURS + 1;
  const found: number[] = [];
  for (let i = 0; i < levels.length; i++) {
    if (!(Math.abs(levels[i] - levels[i - 1]) > limit / 2 || Math.abs(levels[i] - levels[i + 1]) > limit / 2)) continue;
    const start = Math.min(Math.max(0, i - NEIGHBOURS), levels.length - width);
    if (Math.abs(levels[i] - lowerMedian(levels.subarray(start, start + width))) <= limit) continue;
    if (!isSteady(Array.from(places.subarray(start, start + width), (place) => values[place]))) found.push(places[i]);
  }
  return found;
}
