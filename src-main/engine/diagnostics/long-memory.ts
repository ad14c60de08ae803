// Estimates of the order of integration d from the lowest frequencies of the periodogram, which need no model of the
// short run: the regression of Geweke and Porter-Hudak (1983), and the local Whittle estimate (Robinson 1995).

import type { Note } from '@shared/notes';
import { dot } from '../math/matrix';
import { normalPValue } from '../math/special';
import { mean } from '../math/statistics';
import { countMissing, firstObserved, interpolateGaps, lastObserved } from '../series/gaps';
import { diagnosticNote } from './notes';
import { standardise } from './standardise';
import { blankTest, REASONS, tooFew, type TestResult } from './test-result';

const LEAST_VALUES = 50;
/** Of a longer series, only the latest values are used. */
export const MOST_VALUES = 20_000;
const MOST_MISSING = 0.25;
/** Each uses the lowest n to this power of the Fourier frequencies. */
export const BANDWIDTHS = { gph: 0.5, localWhittle: 0.65 };

/** With the z test of d = 0. */
export interface MemoryEstimate extends TestResult {
  d: number;
  se: number;
  frequencies: number;
}

export type MemoryEstimates = Record<keyof typeof BANDWIDTHS, MemoryEstimate>;

/** At the Fourier frequencies 1 to `count`, up to a constant factor. */
function periodogram(values: Float64Array, count: number): Float64Array {
  const n = values.length;
  const [cosines, sines] = [Math.cos, Math.sin].map((wave) => values.map((_, t) => wave((2 * Math.PI * t) / n)));
  return new Float64Array(count).map((_, j) => {
    let [real, imaginary] = [0, 0];
    for (let t = 0, at = 0; t < n; t++, at = (at + j + 1) % n) {
      real += values[t] * cosines[at];
      imaginary += values[t] * sines[at];
    }
    return real * real + imaginary * imaginary;
  });
}

function centred(values: Float64Array): Float64Array {
  const centre = mean(values);
  return values.map((value) => value - centre);
}

function estimate(d: number, se: number, frequencies: number): MemoryEstimate {
  return { d, se, frequencies, statistic: d / se, pValue: normalPValue(d / se) };
}

function gph(ordinates: Float64Array, n: number): MemoryEstimate {
  const x = centred(ordinates.map((_, j) => -2 * Math.log(2 * Math.sin((Math.PI * (j + 1)) / n))));
  return estimate(dot(x, ordinates.map(Math.log)) / dot(x, x), Math.PI / Math.sqrt(6 * dot(x, x)), x.length);
}

/** The objective is convex, so its slope is bisected. The error is that of m frequencies; its limit is 1 / (2√m). */
function localWhittle(ordinates: Float64Array): MemoryEstimate {
  const x = centred(ordinates.map((_, j) => 2 * Math.log(j + 1)));
  let [low, high] = [-5, 5];
  while (high - low > 1e-10) {
    const d = (low + high) / 2;
    if (
      dot(
        x,
        ordinates.map((ordinate, j) => ordinate * Math.exp(d * x[j])),
      ) > 0
    )
      high = d;
    else low = d;
  }
  return estimate(low, 1 / Math.sqrt(dot(x, x)), x.length);
}

function blank(reason: Note): MemoryEstimates {
  const none = { ...blankTest(reason), d: NaN, se: NaN, frequencies: 0 };
  return { gph: none, localWhittle: none };
}

/** Gaps are bridged by straight lines, which leaves the lowest frequencies much as they were. */
export function memoryEstimates(all: Float64Array): MemoryEstimates {
    const values = all
    .subarray(Math.max(0, firstObserved(all)), lastObserved(all) + 1)
    .subarray(-MOST_VALUES);
  const [n, missing] = [values.length, countMissing(values)];
  if (n - missing < LEAST_VALUES) return blank(tooFew(LEAST_VALUES));
  if (missing > MOST_MISSING * n) return blank(diagnosticNote('untested-too-gappy'));
  const deviations = standardise(interpolateGaps(values));
  if (!deviations) return blank(REASONS.constant);
  const countOf = (power: number): number => Math.floor(n ** power + 1e-9);
  const ordinates = periodogram(deviations, countOf(BANDWIDTHS.localWhittle));
  // A series that repeats exactly has nothing but rounding error between its own frequencies.
  if (ordinates.some((ordinate) => ordinate < 1e-20 * n)) return blank(REASONS.exact);
  return { gph: gph(ordinates.subarray(0, countOf(BANDWIDTHS.gph)), n), localWhittle: localWhittle(ordinates) };
}
