// W = (Σ aᵢ x₍ᵢ₎)² / Σ (xᵢ − x̄)², with the weights and the law of W approximated as in Royston (1995).

import { dot } from '../math/matrix';
import { normalCdf, normalQuantile } from '../math/special';
import { present } from '../math/statistics';
import { diagnosticNote } from './notes';
import { standardise } from './standardise';
import { blankTest, REASONS, tooFew, type TestResult } from './test-result';

const LEAST_VALUES = 8;
/** The approximation was fitted up to here. */
export const MOST_FOR_SHAPIRO_WILK = 5000;

/** Corrections to the two outermost weights, as polynomials in 1/√n. */
const OUTER = [
  [0, 0.221157, -0.147981, -2.07119, 4.434685, -2.706056],
  [0, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633],
];

const polynomial = (coefficients: number[], x: number): number =>
  coefficients.reduceRight((total, each) => total * x + each);

function weights(n: number): Float64Array {
  const scores = Float64Array.from({ length: n }, (_, i) => normalQuantile((i + 0.625) / (n + 0.25)));
  const total = dot(scores, scores);
  const outer = OUTER.map((terms, i) => scores[n - 1 - i] / Math.sqrt(total) + polynomial(terms, 1 / Math.sqrt(n)));
  const innerShare = (total - 2 * scores[0] ** 2 - 2 * scores[1] ** 2) / (1 - 2 * dot(outer, outer));
  const all = scores.map((score) => score / Math.sqrt(innerShare));
  outer.forEach((weight, i) => ([all[i], all[n - 1 - i]] = [-weight, weight]));
  return all;
}

function pValueOf(w: number, n: number): number {
  const y = Math.log1p(-w);
  if (n > 11) {
    const mean = polynomial([-1.5861, -0.31082, -0.083751, 0.0038915], Math.log(n));
    return normalCdf((mean - y) / Math.exp(polynomial([-0.4803, -0.082676, 0.0030302], Math.log(n))));
  }
  const mean = polynomial([0.544, -0.39978, 0.025054, -0.0006714], n);
  const sd = Math.exp(polynomial([1.3822, -0.77857, 0.062767, -0.0020322], n));
  return normalCdf((mean + Math.log(0.459 * n - 2.273 - y)) / sd);
}

export function shapiroWilk(values: Float64Array): TestResult {
  const kept = present(values);
  const n = kept.length;
  if (n < LEAST_VALUES) return blankTest(tooFew(LEAST_VALUES));
  if (n > MOST_FOR_SHAPIRO_WILK) return blankTest(diagnosticNote('untested-too-many', { most: MOST_FOR_SHAPIRO_WILK }));
  const sorted = standardise(kept)?.sort();
  if (!sorted) return blankTest(REASONS.constant);
  const statistic = Math.min(1, dot(weights(n), sorted) ** 2 / n);
  return { statistic, pValue: pValueOf(statistic, n) };
}
