// Least squares on lagged series without a design matrix. The cross-product of two lags follows from that of the
// lags before them, so k lags of n values cost n·k rather than n·k², and a million values stay practical.

import { isNote, type Note } from '@shared/notes';
import { cholesky, choleskySolve, dot, zeroMatrix, type Matrix } from '../math/matrix';
import { countPresent } from './standardise';
import { REASONS, tooFew } from './test-result';

/** The regressor values(t − lag). */
export interface Term {
  values: Float64Array;
  lag: number;
}

export interface LagRegression {
  count: number;
  coefficients: Float64Array;
  /** Element m is the residual sum of squares with only the first m terms. */
  nestedSquares: Float64Array;
  /** The residual variance, corrected for degrees of freedom. */
  variance: number;
  se(term: number): number;
  tRatio(term: number): number;
  /** Aligned with the response; NaN where a value is missing. */
  residuals(): Float64Array;
}

/** Rows from `start` up to but not including `end`. */
interface Run {
  start: number;
  end: number;
}

const LEAST_DEGREES_OF_FREEDOM = 5;
/** A term or response of which less than this share is left unexplained is collinear with the terms before it. */
const EXACT_FIT = 1e-12;

export function lagTerms(values: Float64Array, lags: number): Term[] {
  return Array.from({ length: lags }, (_, k) => ({ values, lag: k + 1 }));
}

export function constantTerm(length: number): Term {
  return { values: new Float64Array(length).fill(1), lag: 0 };
}

export function trendTerm(length: number): Term {
  return { values: new Float64Array(length).map((_, t) => t / length - 0.5), lag: 0 };
}

function completeRuns(terms: Term[], length: number): Run[] {
  const incomplete = new Uint8Array(length + 1).fill(1, length);
  let gaps: number[] = [];
  terms.forEach(({ values, lag }, i) => {
    if (values !== terms[i - 1]?.values) {
      gaps = [];
      for (let t = 0; t < length; t++) if (Number.isNaN(values[t])) gaps.push(t);
    }
    incomplete.fill(1, 0, lag);
    for (const gap of gaps) incomplete[Math.min(length, gap + lag)] = 1;
  });
  const runs: Run[] = [];
  for (let start = incomplete.indexOf(0); start >= 0;) {
    const end = incomplete.indexOf(1, start);
    runs.push({ start, end });
    start = incomplete.indexOf(0, end);
  }
  return runs;
}

function crossProduct({ values: a, lag: i }: Term, { values: b, lag: j }: Term, runs: Run[]): number {
  let total = 0;
  for (const { start, end } of runs) for (let t = start; t < end; t++) total += a[t - i] * b[t - j];
  return total;
}

/** What a cross-product gains when both of its terms move back by one period. */
function shiftGain({ values: a, lag: i }: Term, { values: b, lag: j }: Term, runs: Run[]): number {
  let gain = 0;
  for (const { start, end } of runs) gain += a[start - i] * b[start - j] - a[end - i] * b[end - j];
  return gain;
}

/** The lower triangle. */
function crossProducts(terms: Term[], runs: Run[]): Matrix {
  const follows = terms.map(({ values, lag }, i) => values === terms[i - 1]?.values && lag === terms[i - 1].lag + 1);
  const products = zeroMatrix(terms.length);
  for (let i = 0; i < terms.length; i++) {
    for (let j = 0; j <= i; j++) {
      products[i][j] =
        follows[i] && follows[j]
          ? products[i - 1][j - 1] + shiftGain(terms[i], terms[j], runs)
          : crossProduct(terms[i], terms[j], runs);
    }
  }
  return products;
}

/** Uses the rows that have no gap, or returns the reason why it cannot. The series should be of moderate size. */
export function regressOnLags(response: Float64Array, terms: Term[]): LagRegression | Note {
  const size = terms.length;
  const all = [...terms, { values: response, lag: 0 }];
  const runs = completeRuns(all, response.length);
  const count = runs.reduce((total, { start, end }) => total + end - start, 0);
  const needed = size + LEAST_DEGREES_OF_FREEDOM;
  if (count < needed) return tooFew(needed, 'lagged', count);
  const products = crossProducts(all, runs);
  const factor = cholesky(products);
  if (!factor || factor.some((row, i) => row[i] ** 2 < EXACT_FIT * products[i][i])) return REASONS.exact;

  const lower = factor.slice(0, size);
  const coefficients = choleskySolve(lower, products[size].subarray(0, size));
  const nestedSquares = factor[size].map((_, m, row) => dot(row.subarray(m), row.subarray(m)));
  const variance = nestedSquares[size] / (count - size);
  const unit = (term: number): Float64Array => coefficients.map((_, i) => Number(i === term));
  const se = (term: number): number => Math.sqrt(variance * choleskySolve(lower, unit(term))[term]);
  const residuals = (): Float64Array => {
    const left = response.slice();
    terms.forEach(({ values, lag }, i) => {
      left.fill(NaN, 0, lag);
      for (let t = lag; t < left.length; t++) left[t] -= coefficients[i] * values[t - lag];
    });
    return left;
  };
  return {
    count,
    coefficients,
    nestedSquares,
    variance,
    se,
    tRatio: (term) => coefficients[term] / se(term),
    residuals,
  };
}

/** R² of a regression whose first term is the constant. */
export function rSquared({ nestedSquares }: LagRegression): number {
  return 1 - nestedSquares[nestedSquares.length - 1] / nestedSquares[1];
}

/** The number of lags of the response, up to `most`, that minimises BIC on one sample beside the `kept` terms. */
export function lagsByBic(response: Float64Array, kept: Term[], most: number): number {
  const half = countPresent(response) / 2;
  for (let lags = most; lags > 0; lags = Math.floor(0.7 * lags)) {
    const fit = regressOnLags(response, [...kept, ...lagTerms(response, lags)]);
    // Each lag costs a row at every gap, and a choice made on a small remnant would mean little.
    if (isNote(fit) || fit.count < half) continue;
    const bic = fit.nestedSquares
      .subarray(kept.length)
      .map((squares, order) => fit.count * Math.log(squares) + order * Math.log(fit.count));
    return bic.indexOf(Math.min(...bic));
  }
  return 0;
}
