// y(t) = a + Σ φ(j) y(t−j) + g(w(t−1)) + v(t), where w are the recursive residuals of the autoregression, followed by
// ARCH-LM on v (Lumsdaine and Ng 1999). What the autoregression misses shows in w, and so is not taken for ARCH.
// Here g is linear in w, w² and the running sum of w.

import { isNote } from '@shared/notes';
import { addScaled, zeroMatrix } from '../math/matrix';
import { archTests } from './arch-tests';
import { constantTerm, lagsByBic, lagTerms, regressOnLags, type Term } from './lag-regression';
import { countPresent, standardise } from './standardise';
import { blankTest, REASONS, tooFew, type TestResult } from './test-result';

const LEAST_VALUES = 30;
const MOST_ORDER = 4;

/**
 * Each one-step error of least squares on the rows before it, scaled to the variance of a shock (Brown, Durbin and
 * Evans 1975). A Givens rotation of each new row into the triangular factor leaves exactly this in its last place.
 */
export function recursiveResiduals(response: Float64Array, terms: Term[]): Float64Array {
  const size = terms.length;
  const factor = zeroMatrix(size, size + 1);
  const row = new Float64Array(size + 1);
  return response.map((value, t) => {
    let total = (row[size] = value);
    for (let i = 0; i < size; i++) total += row[i] = t < terms[i].lag ? NaN : terms[i].values[t - terms[i].lag];
    if (Number.isNaN(total)) return NaN;
    for (let i = 0; i < size; i++) {
      const upper = factor[i];
      if (upper[i] === 0) {
        if (Math.abs(row[i]) < 1e-10) continue;
        // This row only identifies a coefficient, and so has no forecast.
        addScaled(upper, Math.sign(row[i]), row.fill(0, 0, i));
        return NaN;
      }
      const radius = Math.sqrt(upper[i] ** 2 + row[i] ** 2);
      const cos = upper[i] / radius;
      const sin = row[i] / radius;
      for (let j = i; j <= size; j++) {
        const above = upper[j];
        upper[j] = cos * above + sin * row[j];
        row[j] = cos * row[j] - sin * above;
      }
    }
    return row[size];
  });
}

/** The order of the autoregression is chosen by BIC, from 1 to 4. */
export function lumsdaineNg(values: Float64Array, lags: number): TestResult {
  if (countPresent(values) < LEAST_VALUES) return blankTest(tooFew(LEAST_VALUES));
  const y = standardise(values);
  if (!y) return blankTest(REASONS.constant);
  const constant = constantTerm(y.length);
  const terms = [constant, ...lagTerms(y, Math.max(1, lagsByBic(y, [constant], MOST_ORDER)))];
  const w = recursiveResiduals(y, terms);
  let total = 0;
  const proxies = [w, w.map((value) => value * value), w.map((value) => (total += value || 0))];
  const fit = regressOnLags(y, [...terms, ...proxies.map((proxy) => ({ values: proxy, lag: 1 }))]);
  return isNote(fit) ? blankTest(fit) : archTests(fit.residuals(), lags).archLm;
}
